"""Text put together from pieces of other text, in which every character still knows its origin.

Dialects whose macros are textual expand into this rather than into a string.
"""

from bisect import bisect_right

from gosen.source.origins import NOWHERE, with_width, within


class TracedText:
    def __init__(self, text: str = "", origin: int = NOWHERE) -> None:
        self.length = 0
        self._parts: list[str] = []
        self._starts: list[int] = []
        self._origins: list[int] = []
        self._copied: list[bool] = []
        self._recent = 0
        self.append(text, origin)

    def text(self) -> str:
        if len(self._parts) != 1:
            self._parts = ["".join(self._parts)]
        return self._parts[0]

    def pieces(self) -> int:
        return len(self._starts)

    def append(self, text: str, origin: int) -> None:
        """Add text that stands, character for character, in a file from `origin` on."""
        self._add(text, origin, True)

    def append_generated(self, text: str, origin: int) -> None:
        """Add text that stands in no file. All of it is put down to `origin`."""
        self._add(text, origin, False)

    def extend(self, other: "TracedText", start: int, end: int, call: int = -1) -> None:
        """Add a slice of `other`; with `call`, as the body of the macro call of that number."""
        text = other.text()
        while start < end:
            piece = other._piece_at(start)
            stop = min(end, other._end_of(piece))
            origin = other._origins[piece]
            if other._copied[piece]:
                origin += start - other._starts[piece]
            self._add(
                text[start:stop], origin if call < 0 else within(origin, call), other._copied[piece]
            )
            start = stop

    def slice(self, start: int, end: int) -> "TracedText":
        part = TracedText()
        part.extend(self, start, end)
        return part

    def origin(self, start: int, end: int) -> int:
        """The origin of `text()[start:end]`, cut to the piece in which it starts."""
        if not self._starts:
            return NOWHERE
        piece = self._piece_at(start)
        if not self._copied[piece]:
            return self._origins[piece]
        width = min(end, self._end_of(piece)) - start
        return with_width(self._origins[piece] + start - self._starts[piece], max(width, 1))

    def copied_until(self, start: int) -> int:
        """How far from `start` each character's origin is that of the one before, plus one."""
        piece = self._piece_at(start)
        return self._end_of(piece) if self._copied[piece] else start

    def _add(self, text: str, origin: int, copied: bool) -> None:
        if text:
            self._parts.append(text)
            self._starts.append(self.length)
            self._origins.append(origin)
            self._copied.append(copied)
            self.length += len(text)

    def _end_of(self, piece: int) -> int:
        return self._starts[piece + 1] if piece + 1 < len(self._starts) else self.length

    def _piece_at(self, at: int) -> int:
        # Readers move forward, so the piece is nearly always the last one found, or the next.
        piece = self._recent
        if at >= self._end_of(piece) and piece + 1 < len(self._starts):
            piece += 1
        if not self._starts[piece] <= at < self._end_of(piece):
            piece = bisect_right(self._starts, at) - 1
        self._recent = piece
        return piece
