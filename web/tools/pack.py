"""Run in Pyodide by python.mjs, with the project at /project. It leaves its files in /tmp.

Compiling modules is most of Pyodide's start, so those that Gosen uses are packed as bytecode.
"""

import importlib
import json
import marshal
import sys
import zipfile
from importlib.util import MAGIC_NUMBER
from pathlib import Path

SOURCE = Path("/project/src")
EXAMPLES = Path("/project/examples")
OUTPUT = Path("/tmp")

NOT_IN_A_BROWSER = {"__main__.py", "bundle", "cli", "lsp", "studio"}
DATA = {".mml", ".mugene", ".def", ".po"}
# Left out, but for any module of theirs that Pyodide or Gosen is seen to use.
NEVER_NEEDED = {
    "_pyrepl", "doctest", "email", "http", "imaplib", "mailbox", "multiprocessing", "pdb", "pydoc",
    "unittest", "wsgiref", "xmlrpc", "pickletools", "smtplib", "ftplib", "_pyio", "_pydatetime",
    "argparse", "asyncio", "ctypes", "dbm", "logging", "optparse", "sqlite3", "ssl", "tarfile",
}  # fmt: skip


def bytecode(source: bytes, name: str, optimize: int) -> bytes:
    """A .pyc file that is never compared with its source."""
    return (
        MAGIC_NUMBER + bytes(12) + marshal.dumps(compile(source, name, "exec", optimize=optimize))
    )


def gosen_files() -> dict[str, bytes]:
    files = {}
    for path in sorted((SOURCE / "gosen").rglob("*")):
        name = path.relative_to(SOURCE)
        if name.parts[1] in NOT_IN_A_BROWSER:
            continue
        if path.suffix == ".py":
            files[f"{name}c"] = bytecode(path.read_bytes(), str(name), optimize=2)
        elif path.suffix in DATA:
            files[str(name)] = path.read_bytes()
    return files


def write_archive(files: dict[str, bytes]) -> None:
    index = json.dumps({name: len(data) for name, data in files.items()})
    (OUTPUT / "gosen.archive").write_bytes(b"".join([index.encode(), b"\n", *files.values()]))


def write_standard_library() -> None:
    """Call it once Gosen has been used, to see which modules that takes."""
    used = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    path = next(entry for entry in sys.path if entry.endswith(".zip"))
    with zipfile.ZipFile(path) as whole, zipfile.ZipFile(OUTPUT / "stdlib.zip", "w") as packed:
        for name in whole.namelist():
            data = whole.read(name)
            if f"{path}/{name}" in used:
                # Pyodide's own modules build on their docstrings.
                name, data = f"{name}c", bytecode(data, name, 0 if "pyodide" in name else 2)
            elif name.partition("/")[0].removesuffix(".py") in NEVER_NEEDED:
                continue
            packed.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 9)


def examples() -> list[dict[str, object]]:
    """The song that the site opens on, and then a piece in each dialect."""
    import gosen
    from gosen import dialects, pipeline
    from gosen.dialects.context import Options
    from gosen.page import document, reference

    first = {"name": "song.mml", "text": reference.first_song(dialects.NAMES[0])}
    found = [(gosen.compile(first["text"]).title, [first], dialects.NAMES[0])]
    pieces = {}
    for path in sorted(EXAMPLES.glob("*.m[mu]*")) + sorted(EXAMPLES.glob("*.smml")):
        outcome = pipeline.compile_file(str(path), Options())
        if outcome.score and outcome.score.notes():
            files = [
                {"name": Path(f.name).name, "text": f.text} for f in document.own_files(outcome)
            ]
            title = outcome.score.title or path.stem.capitalize()
            pieces[outcome.dialect] = (title, files, outcome.dialect)
    found += [pieces[dialect] for dialect in dialects.NAMES]
    return [  # left to be detected, since a visitor may well paste a song of their own over one
        {"title": title, "dialect": dialect, "content": {"files": files, "dialect": None}}
        for title, files, dialect in found
    ]


def examples_by_language() -> dict[str, object]:
    from gosen.system import language

    found = {}
    for code in language.LANGUAGES:
        with language.speaking(code):
            found[code] = examples()
    return found


def main() -> None:
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(SOURCE))
    importlib.import_module("gosen.page.service")
    (OUTPUT / "examples.json").write_text(json.dumps(examples_by_language()))
    write_archive(gosen_files())
    write_standard_library()


if __name__ == "__main__":
    main()
