"""What a request is answered from, and the translation of columns to and from the editor's units.

Editors count columns in UTF-16 units unless they and the server agree on another encoding.
"""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from itertools import accumulate
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.workspace import PositionCodec

from gosen import dialects
from gosen.dialects.commands import Command
from gosen.lsp.pages import Line, Page, Place
from gosen.lsp.reading import Reading
from gosen.lsp.songs import Document


class Editor:
    """How the editor names files and places."""

    def __init__(self, codec: PositionCodec, documents: Mapping[str, Document]) -> None:
        self._codec = codec
        self._documents = documents

    def uri(self, path: str) -> str:
        document = self._documents.get(path)
        return document.uri if document else Path(path).as_uri()

    def units(self, text: str) -> Sequence[int]:
        """The editor's number for each column of a line, and for its end."""
        if text.isascii():
            return range(len(text) + 1)
        return list(accumulate(map(self._codec.client_num_units, text), initial=0))

    def column(self, text: str, unit: int) -> int:
        return bisect_right(self.units(text), unit) - 1

    def range(self, place: Place) -> types.Range:
        units = self.units(place.text)
        return types.Range(
            types.Position(place.line, units[place.start]),
            types.Position(place.line, units[place.end]),
        )

    def location(self, place: Place) -> types.Location:
        return types.Location(self.uri(place.path), self.range(place))


class View:
    """An open file as part of its song."""

    def __init__(self, editor: Editor, document: Document, song: str, reading: Reading) -> None:
        self.editor = editor
        self.path = document.path
        self.song = song
        self.reading = reading
        self.page = reading.pages.get(document.path) or Page(document.text)

    @property
    def commands(self) -> Mapping[str, Command[Any]]:
        dialect = self.reading.dialect
        return dialects.command_table(dialect).rows if dialect else {}

    def cursor(self, position: types.Position) -> tuple[Line, int]:
        """The line and column of a position. Past the end of the file is an empty line."""
        lines = self.page.lines
        line = lines[position.line] if position.line < len(lines) else Line("")
        return line, self.editor.column(line.text, position.character)

    def range(self, line: int, start: int, end: int) -> types.Range:
        text = self.page.lines[line].text if line < len(self.page.lines) else ""
        return self.editor.range(Place(self.path, line, text, start, end))
