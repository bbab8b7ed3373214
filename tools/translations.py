"""Bring the Japanese catalogues up to date with the source, and list what they lack.

    python tools/translations.py            then fill in each empty msgstr, and run it again
    python tools/translations.py --check    write nothing

Either fails while a translation is missing or does not fit its English. docs/translating.md has
the terms to use.
"""

import json
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from string import Formatter
from typing import NamedTuple

from babel.messages import Catalog, Message
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from gosen import dialects
from gosen.dialects.table import Argument
from gosen.page import reference
from gosen.score import general_midi
from gosen.source import index
from gosen.system import language

ROOT = Path(__file__).resolve().parent.parent

_EXTENSION = "editors/vscode"
_HEADER = """\
# Gosen in Japanese. A model made this translation, with the terms of the five original manuals.
# Edit only the msgstr lines; `python tools/translations.py` keeps the rest."""
_BRACES, _PERCENT = "python-brace-format", "python-format"

# What Python and the operating system say in English, and Gosen passes on.
_ARGPARSE = (
    "options",
    "positional arguments",
    "show this help message and exit",
    "argument %(argument_name)s: %(message)s",
    "expected one argument",
    "ignored explicit argument %r",
    "invalid choice: %(value)r (choose from %(choices)s)",
    "the following arguments are required: %s",
    "unrecognized arguments: %s",
)
_SYSTEM = (
    *("bad file descriptor", "broken pipe", "device or resource busy", "disk quota exceeded"),
    *("file exists", "file name too long", "file too large", "input/output error"),
    *("invalid argument", "no space left on device", "no such device or address"),
    *("no such file or directory", "not a directory", "operation not permitted"),
    *("permission denied", "read-only file system", "too many levels of symbolic links"),
    *("too many open files", "address already in use"),
)


class Text(NamedTuple):
    english: str
    source: str  # a file or a table, but no line, which would change with every edit
    format: str = ""


def _calls(method: str, pattern: str, keywords: dict, format: str = "") -> Iterator[Text]:
    for path in sorted(ROOT.glob(pattern)):
        options = {"parse_template_string": True, "jsx": False}
        for _, english, _, _ in extract_from_file(method, path, keywords, options=options):
            yield Text(english, path.relative_to(ROOT).as_posix(), format)


def _kinds_of(base: type) -> Iterator[str]:
    yield base.__name__
    for kind in base.__subclasses__():
        yield from _kinds_of(kind)


def _of_python() -> Iterator[Text]:
    for name in dialects.NAMES:
        with language.speaking(language.ENGLISH):
            first_song = reference.first_song(name)
        yield Text(first_song, name)
        for row in dialects.named(name).command_table().rows.values():
            for english in (row.topic, row.help, *(each.name for each in row.arguments)):
                yield Text(english, name)
    # These make a Phrase of an argument. The tables above have loaded every kind of Argument.
    nouns = dict.fromkeys(["Phrase", *_kinds_of(Argument)]) | {"integer_in": (2,)}
    yield from _calls("python", "src/gosen/**/*.py", nouns)
    yield from _calls("python", "src/gosen/**/*.py", {"Message": None}, _BRACES)
    yield from (
        Text(kind, "index") for kind in (index.TRACK, index.MACRO, index.VARIABLE, index.MARKER)
    )
    yield from (Text(family, "General-MIDI") for family in general_midi.FAMILIES)
    yield from (Text(words, "argparse", _PERCENT if "%" in words else "") for words in _ARGPARSE)
    yield from (Text(reason, "errno") for reason in _SYSTEM)


def _of_page() -> Iterator[Text]:
    return _calls("javascript", "web/page/**/*.ts", {"t": None, "tn": (2,)}, _BRACES)


def _manifest_words() -> dict[str, str]:
    return json.loads((ROOT / _EXTENSION / "package.nls.json").read_text("utf-8"))


def _of_extension() -> Iterator[Text]:
    yield from _calls("javascript", f"{_EXTENSION}/src/*.ts", {"t": None}, _BRACES)
    yield from (Text(english, "package.nls.json") for english in _manifest_words().values())


def _for_vs_code(catalogue: Catalog) -> dict[str, str]:
    """VS Code reads only JSON: the files that it needs, with their text."""
    files = {
        "package.nls.ja.json": {key: catalogue[id].string for key, id in _manifest_words().items()},
        "l10n/bundle.l10n.ja.json": {
            each.id: each.string for each in catalogue if _BRACES in each.flags
        },
    }
    return {
        f"{_EXTENSION}/{name}": json.dumps(words, ensure_ascii=False, indent=2) + "\n"
        for name, words in files.items()
    }


CATALOGUES: dict[str, Callable[[], Iterator[Text]]] = {
    "src/gosen/locale/ja.po": _of_python,
    "web/page/locale/ja.po": _of_page,
    f"{_EXTENSION}/l10n/ja.po": _of_extension,
}


def refreshed(name: str) -> Catalog:
    """What the source says now, with the translations that the file has for it."""
    with open(ROOT / name, "rb") as file:
        known = read_po(file, abort_invalid=True)
    catalogue = Catalog("ja", header_comment=_HEADER, fuzzy=False)
    for english, source, format in CATALOGUES[name]():
        if english not in catalogue:
            old = known.get(english)
            catalogue.add(english, old.string if old and not old.fuzzy else "").flags.clear()
        entry = catalogue[english]
        entry.locations = sorted({*entry.locations, (source, None)})
        entry.flags |= {format} - {""}
    return catalogue


def faults(entry: Message) -> Iterator[str]:
    if not entry.string:
        yield "no translation"
        return
    if _BRACES in entry.flags and _fields(entry.string) != _fields(entry.id):
        yield "the arguments differ"
    if _PERCENT in entry.flags:
        yield from map(str, entry.check())
    if sorted(re.findall("`.+?`", entry.string)) != sorted(re.findall("`.+?`", entry.id)):
        yield "the code in backquotes differs"
    # A Windows console or pipe in Japan has only these characters.
    lost = {each for each in entry.string if not each.encode("cp932", "ignore")} - set(entry.id)
    if lost:
        yield f"code page 932 has no {' '.join(sorted(lost))}"


def _fields(template: str) -> set[tuple[str | None, ...]] | None:
    try:
        return {tuple(field) for _, *field in Formatter().parse(template) if field[0] is not None}
    except ValueError:
        return None


def _write(name: str, catalogue: Catalog) -> None:
    """Babel's own header would carry the time of each run."""
    with open(ROOT / name, "wb") as file:
        fields = '"Language: ja\\n"\n"Content-Type: text/plain; charset=utf-8\\n"'
        file.write(f'{_HEADER}\nmsgid ""\nmsgstr ""\n{fields}\n\n'.encode())
        write_po(file, catalogue, width=0, omit_header=True, sort_output=True)


def main(words: list[str]) -> int:
    if words not in ([], ["--check"]):
        sys.exit(__doc__)
    found = []
    for name in CATALOGUES:
        catalogue = refreshed(name)
        entries = [entry for entry in catalogue if entry.id]
        found += [f"{name}: {fault}: {entry.id!r}" for entry in entries for fault in faults(entry)]
        if not words:
            _write(name, catalogue)
        for path, text in _for_vs_code(catalogue).items() if name.startswith(_EXTENSION) else ():
            if not words:
                (ROOT / path).write_bytes(text.encode())
            elif (ROOT / path).read_text("utf-8") != text:
                found.append(f"{path}: out of date")
    print("\n".join(found) or "Everything is translated.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
