"""The only way from a front end to the file system: finding and reading what a song names."""

import os
import sys

from gosen.source.limits import MAX_SOURCE_BYTES
from gosen.source.messages import Message, Phrase
from gosen.system import storage
from gosen.system.typing import Mapping, Sequence


class Resolver:
    """Finds files as DOS would have, and remembers what it was asked for.

    `buffers` maps real paths to an editor's unsaved text, which stands in for the file on disk.
    """

    def __init__(
        self, include_dirs: Sequence[str] = (), buffers: Mapping[str, str] | None = None
    ) -> None:
        self.include_dirs = list(include_dirs)
        self.buffers = buffers or {}
        self.read_paths: set[str] = set()  # real paths of the song's inputs
        self.missing_paths: set[str] = set()  # where a file was sought in vain

    def find(self, name: str, folders: Sequence[str]) -> str | None:
        """The first file called `name` in `folders` or the include folders; "" is the working one.

        Backslashes and yen signs separate folders, and letter case is ignored if it has to be.
        """
        name = name.encode("utf-8", "replace").decode("utf-8")
        if "\0" in name:
            return None
        portable = with_slashes(name)
        candidates = [
            os.path.join(folder, spelling)
            for folder in [*folders, *self.include_dirs]
            for spelling in dict.fromkeys([name, portable])
        ]
        for path in candidates:
            found = _on_disk(path)
            if os.path.isfile(found) or (self.buffers and os.path.realpath(found) in self.buffers):
                return found
        for path in candidates:
            found = _ignoring_case(_on_disk(path))
            if os.path.isfile(found):
                return found
        self.missing_paths.update(os.path.abspath(path) for path in candidates)
        return None

    def consulted(self) -> set[str]:
        """Every file that was read, or looked for in vain."""
        return {*self.read_paths, *self.missing_paths}

    def read(self, path: str) -> bytes:
        """The file's bytes, up to one more than the source limit. May raise OSError."""
        real = os.path.realpath(path)
        self.read_paths.add(real)
        if real in self.buffers:
            return self.buffers[real].encode("utf-8", "replace")
        with storage.patiently(lambda: open(path, "rb"), path) as file:
            size = os.fstat(file.fileno()).st_size
            return file.read() if 0 < size <= MAX_SOURCE_BYTES else file.read(MAX_SOURCE_BYTES + 1)


def with_slashes(name: str) -> str:
    return name.replace("\\", "/").replace("\xa5", "/")


def _on_disk(path: str) -> str:
    """The path as the system wants it: in an ASCII locale, Japanese names are UTF-8 bytes."""
    try:
        os.fsencode(path)
    except UnicodeEncodeError:
        return os.fsdecode(path.encode("utf-8", "surrogateescape"))
    return path


def _ignoring_case(path: str) -> str:
    """The existing path that differs from `path` in letter case alone, or else a missing one."""
    missing: list[str] = []
    while path and not os.path.exists(path):
        path, name = os.path.split(path)
        if not name:
            return ""
        missing.append(name.casefold())
    while missing:
        wanted = missing.pop()
        try:
            matches = [entry for entry in os.listdir(path or ".") if entry.casefold() == wanted]
        except OSError:
            return ""
        if not matches:
            return ""
        path = os.path.join(path, min(matches))
    return path


def explain(error: OSError) -> Message | str:
    """Why a file could not be read or written, as the end of a sentence."""
    if isinstance(error, storage.FileInUse):
        return Message("another program has it open; close it there and try again")
    path = error.filename if isinstance(error.filename, str) else ""
    is_denied = sys.platform == "win32" and isinstance(error, PermissionError)
    if isinstance(error, IsADirectoryError) or (is_denied and os.path.isdir(path)):
        return Message("it is a folder")
    if sys.platform == "win32" and set(os.path.splitdrive(path)[1]) & set('*?"<>|'):
        return Message('there is no such file, and on Windows no name can hold * ? " < > or |')
    reason = error.strerror or str(error)
    return Phrase(reason[:1].lower() + reason[1:])  # the catalogue has the usual ones
