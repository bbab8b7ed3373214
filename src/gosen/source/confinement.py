"""Which files a song may read without a word: those in its own folders that are not hidden.

A song can copy what it includes into its output, so one from a stranger could carry off a key or a
password when that output is passed on.
"""

import os
from collections.abc import Sequence

_HIDDEN_ON_WINDOWS = 0x2
_HIDDEN_ON_MACOS = 0x8000


def is_within(path: str, folders: Sequence[str]) -> bool:
    """Whether `path` is below one of the folders, and not hidden there. Links are followed."""
    try:
        real = os.path.normcase(os.path.realpath(path))
    except (OSError, ValueError):  # a drive that cannot be read, or a name that no file can have
        return False
    roots = {os.path.normcase(os.path.realpath(folder)) for folder in folders}
    while True:
        parent = os.path.dirname(real)
        if parent == real or _is_hidden(real):
            return False
        if parent in roots:
            return True
        real = parent


def is_foreign_share(name: str, folders: Sequence[str]) -> bool:
    """Whether `name` is a network path outside the folders, judged by its spelling alone.

    Even to ask whether such a file exists makes Windows offer the user's credentials to its server.
    """
    if not name.startswith(("//", "/??/")):
        return False
    spellings = [*map(os.path.abspath, folders), *map(os.path.realpath, folders)]
    return not _comparable(name).startswith(tuple(map(_comparable, spellings)))


def _comparable(path: str) -> str:
    return os.path.normcase(os.path.normpath(path)).strip(os.sep) + os.sep


def _is_hidden(path: str) -> bool:
    if os.path.basename(path).startswith("."):
        return True
    try:
        status = os.lstat(path)
    except OSError:
        return False
    return bool(
        getattr(status, "st_file_attributes", 0) & _HIDDEN_ON_WINDOWS
        or getattr(status, "st_flags", 0) & _HIDDEN_ON_MACOS
    )
