"""How the editor names files and places.

Editors count columns in UTF-16 units unless they and the server agree on another encoding.
"""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from itertools import accumulate
from pathlib import Path

from lsprotocol import types
from pygls.workspace import PositionCodec

from gosen.editing.pages import Place
from gosen.lsp.songs import Document


class Editor:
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
