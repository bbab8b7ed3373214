"""From a compilation's addresses to the files, lines and columns that an editor shows."""

import os
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from gosen.editing.pages import Place
from gosen.source.file import SourceFile
from gosen.source.origins import address_of, width_of
from gosen.source.sources import Sources

_BYTE_ORDER_MARK = "\ufeff"


class FileLines:
    """One file, as the editor has it if it is open: with any byte-order mark and Ctrl-Z."""

    def __init__(self, file: SourceFile, path: str, buffer: str | None) -> None:
        self.file = file
        self.path = path
        self.is_open = buffer is not None
        self.text = file.text
        base = file.base
        if buffer is not None and buffer.removeprefix(_BYTE_ORDER_MARK).startswith(file.text):
            self.text = buffer
            base -= buffer.startswith(_BYTE_ORDER_MARK)
        self._lines = self.text.split("\n")
        self._starts = list(accumulate([len(line) + 1 for line in self._lines[:-1]], initial=base))

    def stretch(self, address: int, length: int) -> tuple[int, int, int]:
        """The line, first column and end column of a text, cut at the end of its first line."""
        line = bisect_right(self._starts, address) - 1
        start, room = address - self._starts[line], len(self._lines[line])
        return line, min(start, room), min(start + length, room)

    def stretches(self, address: int, length: int) -> Iterator[tuple[int, int, int]]:
        """The same for each line that has any of the text."""
        stop = address + length
        while address < stop:
            line, start, end = self.stretch(address, stop - address)
            if start < end:
                yield line, start, end
            address += end - start + 1

    def place(self, address: int, length: int) -> Place:
        line, start, end = self.stretch(address, length)
        return Place(self.path, line, self._lines[line], start, end)


class Layout:
    """A sheet for each file of a compilation. Paths are real paths."""

    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self.sheets: dict[SourceFile | None, FileLines] = {}
        for file in sources.files:
            path = os.path.realpath(file.path) if file.path else ""
            self.sheets[file] = FileLines(file, path, sources.resolver.buffers.get(path))

    def sheet_at(self, origin: int) -> FileLines | None:
        return self.sheets.get(self._sources.file_at(origin))

    def place(self, origin: int) -> Place | None:
        """None for what stands in no file that an editor could open."""
        sheet = self.sheet_at(origin)
        if sheet is None or not sheet.path:
            return None
        return sheet.place(address_of(origin), max(1, width_of(origin)))
