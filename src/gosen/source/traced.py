"""Text put together from pieces of other text, in which every character still knows its origin.

Dialects whose macros are textual expand into this rather than into a string.
"""

from gosen.source.origins import MAX_WIDTH, NOWHERE, ONE_WIDER, with_width, within
from gosen.system.typing import Final, final

_NEAR: Final = 6  # pieces


@final
class TracedText:
    def __init__(self, text: str = "", origin: int = NOWHERE) -> None:
        self.length = 0
        self._parts: list[str] = []
        self._starts: list[int] = []
        self._origins: list[int] = []  # of no width, for the pieces that are copied
        self._copied: list[bool] = []
        # The piece that was last asked about. Readers move forward, so most ask about it again.
        self._recent = self._start = self._end = 0
        self._origin = NOWHERE
        self._is_copied = False
        self.append(text, origin)

    def text(self) -> str:
        if len(self._parts) != 1:
            self._parts = ["".join(self._parts)]
        return self._parts[0]

    def pieces(self) -> int:
        return len(self._starts)

    def append(self, text: str, origin: int) -> None:
        """Add text that stands, character for character, in a file from `origin` on."""
        self._add(text, with_width(origin, 0), True)

    def append_generated(self, text: str, origin: int) -> None:
        """Add text that stands in no file. All of it is put down to `origin`."""
        self._add(text, origin, False)

    def extend(self, other: "TracedText", start: int, end: int, call: int = -1) -> None:
        """Add a slice of `other`; with `call`, as the body of the macro call of that number."""
        text = other.text()
        while start < end:
            other._find(start)
            stop, is_copied = min(end, other._end), other._is_copied
            origin = other._origin + (start - other._start if is_copied else 0)
            self._add(text[start:stop], origin if call < 0 else within(origin, call), is_copied)
            start = stop

    def slice(self, start: int, end: int) -> "TracedText":
        part = TracedText()
        part.extend(self, start, end)
        return part

    def origin(self, start: int, end: int) -> int:
        """The origin of `text()[start:end]`, cut to the piece in which it starts."""
        if not self._start <= start < self._end:
            self._find(start)
        if not self._is_copied:
            return self._origin
        width = (end if end < self._end else self._end) - start
        if not 0 < width <= MAX_WIDTH:
            width = MAX_WIDTH if width > 0 else 1
        return self._origin + (start - self._start) + width * ONE_WIDER

    def copied_until(self, start: int) -> int:
        """How far from `start` each character's origin is that of the one before, plus one."""
        self._find(start)
        return self._end if self._is_copied else start

    def _add(self, text: str, origin: int, copied: bool) -> None:
        if text:
            self._parts.append(text)
            self._starts.append(self.length)
            self._origins.append(origin)
            self._copied.append(copied)
            self.length += len(text)

    def _find(self, at: int) -> None:
        """Turn to the piece that holds `at`, or past the end to the last."""
        starts = self._starts
        if self._start <= at < self._end or not starts:
            return
        # Readers move on, or back to the start of a loop, so the piece is nearly always close by.
        piece, last, start, end = self._recent, len(starts) - 1, self._start, self._end
        if start == end:  # nothing has been asked yet
            end = starts[1] if last else self.length
        for _ in range(_NEAR):
            if at >= end and piece < last:
                piece += 1
                start, end = end, starts[piece + 1] if piece < last else self.length
            elif at < start and piece:
                piece -= 1
                start, end = starts[piece], start
            else:
                break
        else:
            import bisect

            piece = bisect.bisect_right(starts, at) - 1
            start, end = starts[piece], starts[piece + 1] if piece < last else self.length
        self._recent, self._start, self._end = piece, start, end
        self._origin, self._is_copied = self._origins[piece], self._copied[piece]
