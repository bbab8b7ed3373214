"""The list file: the source as it is read, with each bar's ticks and the MML that was generated."""

from gosen.source.cursor import Cursor


class Listing:
    """Follows the readers, and copies what they have passed whenever it has something to add."""

    def __init__(self, wanted: bool = True, with_generated: bool = True) -> None:
        self._running = wanted
        self._with_generated = with_generated
        self._parts: list[str] = []
        self._cursors: list[Cursor] = []  # the song's, then those of generated texts
        self._copied: list[int] = []

    def text(self) -> str:
        return "".join(self._parts)

    def begin(self, cursor: Cursor) -> None:
        self._cursors.append(cursor)
        self._copied.append(0)

    def bar(self, ticks: int) -> None:
        self._insert(f"<{ticks}>")

    def begin_generated(self, cursor: Cursor) -> None:
        self._insert("{" if self._with_generated else "")
        self.begin(cursor)

    def end_generated(self) -> None:
        self._insert("}")
        self._cursors.pop()
        self._copied.pop()

    def stop(self) -> None:
        """End the listing where reading has got to."""
        self._insert("")
        self._running = False

    def _insert(self, text: str) -> None:
        if self._running and (self._with_generated or len(self._cursors) == 1):
            cursor = self._cursors[-1]
            self._parts += [cursor.text[self._copied[-1] : cursor.at], text]
            self._copied[-1] = cursor.at
