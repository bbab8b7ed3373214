"""One decoded file, and its lines."""

from gosen.source.characters import fold


class SourceFile:
    """A text at its place in the address space: `base + i` is the origin of `text[i]`.

    `code` is the text with full-width and typographic characters folded to ASCII. Read syntax from
    `code`, and the contents of strings from `text`.
    """

    def __init__(self, name: str, text: str, base: int) -> None:
        self.name = name
        self.text = text
        self.code = fold(text)
        self.base = base
        self.path: str | None = None
        self.data = b""
        self.encoding = "utf-8"
        self.is_library = False  # shipped with Gosen, so that its caller is blamed for a fault
        self._line_starts: list[int] = []
        self._marker_offsets: list[int] = []
        self._markers: list[tuple[str, int]] = []
        self._spellings: dict[str, bytes] | None = None

    def __reduce__(self) -> tuple[object, ...]:
        """Compiled, a class cannot be pickled or copied without this."""
        return SourceFile, (self.name, "", self.base), self.__getstate__()

    def line_starts(self) -> list[int]:
        if not self._line_starts:
            start = 0
            for line in self.text.split("\n"):
                self._line_starts.append(start)
                start += len(line) + 1
        return self._line_starts

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column of `text[offset]`, both from 1."""
        import bisect

        starts = self.line_starts()
        line = bisect.bisect_right(starts, offset)
        return line, offset - starts[line - 1] + 1

    def line_text(self, line: int) -> str:
        starts = self.line_starts()
        end = starts[line] - 1 if line < len(starts) else len(self.text)
        return self.text[starts[line - 1] : end]

    def renumber(self, offset: int, name: str, line: int) -> None:
        """Obey a preprocessor's line marker: the line at `offset` is `line` of the file `name`."""
        if not self._marker_offsets or offset > self._marker_offsets[-1]:
            self._marker_offsets.append(offset)
            self._markers.append((name, line - self.position(offset)[0]))

    def reported_line(self, offset: int) -> tuple[str, int]:
        """The file name and line number that a message gives for `text[offset]`."""
        import bisect

        marker = bisect.bisect_right(self._marker_offsets, offset)
        name, shift = self._markers[marker - 1] if marker else (self.name, 0)
        return name, self.position(offset)[0] + shift

    def as_saved(self, text: str) -> bytes:
        """The bytes that a piece of this file's text had on disk (UTF-8 for UTF-16 files)."""
        if self.encoding == "cp932":
            if self._spellings is None:
                from gosen.source.legacy import original_spellings

                self._spellings = original_spellings(self.data)
            spellings = self._spellings
            return b"".join(
                [spellings.get(c) or c.encode("cp932", "surrogateescape") for c in text]
            )
        wide = self.encoding.startswith(("utf-16", "utf-32"))
        return text.encode("utf-8" if wide else self.encoding, "surrogateescape")
