"""A song that is open in the page, and its compilation."""

import os
from collections.abc import Sequence
from typing import NamedTuple

import gosen
from gosen import pipeline
from gosen.dialects.context import Options, Outcome
from gosen.source.resolver import Resolver, with_slashes

_PACKAGE = os.path.dirname(os.path.abspath(gosen.__file__)) + os.sep
_BANKS = (".fmb", ".pmb")


class Song(NamedTuple):
    """`files` has the text in the editor by path. A song that is not `on_disk` has no others."""

    main: str
    files: dict[str, str]
    dialect: str | None = None
    on_disk: bool = False

    def path_of(self, path: str) -> str:
        """What the page calls a file that the compiler read."""
        real = os.path.realpath(path)
        return next((own for own in self.files if os.path.realpath(own) == real), real)


def compile_song(song: Song, options: Options, indexed: bool = False) -> Outcome:
    buffers = {os.path.realpath(path): text for path, text in song.files.items()}
    if song.on_disk:
        options = options.replace(dialect=song.dialect or options.dialect)
        return pipeline.compile_file(song.main, options, buffers, indexed)
    options, text = options.replace(dialect=song.dialect, confine=False), song.files[song.main]
    resolver = _OwnFiles(list(song.files), buffers, options.include_dirs)
    return pipeline.compile_content(text, song.main, song.main, options, resolver, indexed)


class _OwnFiles(Resolver):
    """Finds the song's own files by name alone. On disk it finds only libraries and voice banks."""

    def __init__(self, names: list[str], buffers: dict[str, str], banks: Sequence[str]) -> None:
        super().__init__((), buffers)
        self._names = {name.casefold(): name for name in names}
        self._bank_folders = banks

    def find(self, name: str, folders: Sequence[str]) -> str | None:
        last = with_slashes(name).rpartition("/")[2]
        if last.lower().endswith(_BANKS):
            return super().find(last, self._bank_folders)
        libraries = [folder for folder in folders if os.path.abspath(folder).startswith(_PACKAGE)]
        return self._names.get(last.casefold()) or super().find(last, libraries)
