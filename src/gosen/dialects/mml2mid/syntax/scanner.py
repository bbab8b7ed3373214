"""The first pass over a file: comments, strings and continued lines.

Each is overwritten with blanks, leaving only a string's opening quote to stand for it. The result
has the length of the file, so positions need no mapping, and no later pass has to know that a
bracket or a dollar sign may be quoted.
"""

from gosen.dialects.context import Context
from gosen.source import index
from gosen.source.characters import closing_quotes
from gosen.source.cursor import MARK, CharacterSet
from gosen.source.file import SourceFile
from gosen.source.messages import Fault, Message
from gosen.source.origins import address_of, with_width
from gosen.system.typing import Final

_SPECIAL: Final = ';"/\\'
_STRING_STEPS: Final = 8
_ESCAPE: Final = r"(?s)\\(x[0-9A-Fa-f]{0,2}|[0-7]{1,3}|.)"
_CONTROLS: Final = {"a": 7, "b": 8, "t": 9, "n": 10, "v": 11, "f": 12, "r": 13, "e": 27}


class Scanner:
    def __init__(self, context: Context, old_comments: bool) -> None:
        self._context = context
        self._old_comments = old_comments
        self._codes: dict[int, str] = {}
        self._strings: dict[int, str] = {}

    def code(self, file: SourceFile) -> str:
        if file.base not in self._codes:
            self._codes[file.base] = self._blank_out(file)
        return self._codes[file.base]

    def written(self, quote: int) -> str:
        """The string whose opening quote has this origin, as it was written."""
        return self._strings[address_of(quote)]

    def string(self, quote: int) -> bytes:
        """Its bytes for a text event or an exclusive message."""
        written = self.written(quote)
        self._context.budget.spend(len(written) // 4, quote)  # a loop counted it as one character
        pieces = _unescape(written)
        encode = self._context.encode_text
        return b"".join([encode(p, quote) if isinstance(p, str) else bytes([p]) for p in pieces])

    def file_name(self, quote: int) -> str:
        return "".join(
            [p if isinstance(p, str) else chr(p) for p in _unescape(self.written(quote))]
        )

    def _blank_out(self, file: SourceFile) -> str:
        code = file.code
        special = CharacterSet(_SPECIAL + " \t" if self._old_comments else _SPECIAL)
        marks = special.marks(code)
        parts = []
        at = 0
        start = -1
        while (start := marks.find(MARK, max(start + 1, at))) >= 0:
            if not _opens_something(code, start):
                continue
            parts.append(code[at:start])
            mark = code[start]
            if mark == '"':
                at = self._string_end(file, start)
                parts.append('"'.ljust(at - start))
            elif mark == "\\":
                at = start + 2
                parts.append("  ")
            else:
                at = self._block_end(file, start) if mark == "/" else _line_end(code, start)
                parts.append("\n".join([" " * len(line) for line in code[start:at].split("\n")]))
            if self._context.index is not None and mark != "\\":
                kind = index.STRING if mark == '"' else index.COMMENT
                self._context.index.token(file.base + start, kind, length=at - start)
        parts.append(code[at:])
        return "".join(parts)

    def _block_end(self, file: SourceFile, start: int) -> int:
        end = file.code.find("*/", start + 2)
        if end >= 0:
            return end + 2
        if not self._old_comments:
            origin = with_width(file.base + start, 2)
            self._context.report.error(
                Fault(origin, Message("this comment is never closed with '*/'"))
            )
        return len(file.code)

    def _string_end(self, file: SourceFile, start: int) -> int:
        text = file.text
        stops = closing_quotes(text[start]) + "\n"
        at = start + 1
        while at < len(text) and text[at] not in stops:
            at += 2 if text[at] == "\\" else 1
        self._context.budget.spend(_STRING_STEPS, file.base + start)
        self._strings[file.base + start] = text[start + 1 : at]
        if at < len(text) and text[at] != "\n":
            return at + 1
        at = min(at, len(text))
        origin = with_width(file.base + start, at - start)
        curly = Message("; it needs a straight quote") if '"' in file.code[start + 1 : at] else ""
        self._context.report.error(
            Fault(origin, Message("this string is never closed{curly}", curly=curly))
        )
        return at


def _opens_something(code: str, at: int) -> bool:
    if code[at] == "/":
        return code.startswith("/*", at)
    if code[at] == "\\":
        return code.startswith("\\\n", at)
    if code[at] in " \t":  # under -c, an indented line that continues no other is a comment
        return at == 0 or (code[at - 1] == "\n" and not code.startswith("\\", max(at - 2, 0)))
    return True


def _line_end(code: str, start: int) -> int:
    end = code.find("\n", start)
    return len(code) if end < 0 else end


def _unescape(written: str) -> list[str | int]:
    """A string as runs of text and escaped bytes."""
    if "\\" not in written:
        return [written]
    import re

    pieces: list[str | int] = []
    for number, piece in enumerate(re.split(_ESCAPE, written)):
        if number % 2 == 0:
            pieces.append(piece)
        elif piece[0] == "x":
            pieces.append(int(piece[1:] or "0", 16))
        elif piece[0] in "01234567":
            pieces.append(int(piece, 8) & 0xFF)
        elif piece != "\n":
            pieces.append(_CONTROLS.get(piece, piece))
    return pieces


def at_first_line(fault: Fault, context: Context, scanner: Scanner) -> Fault:
    """Report a fault on a continued line as the original does, at the line where that began."""
    origin = context.sources.outermost(fault.origin)
    file = context.sources.file_at(origin)
    if file is None:
        return fault
    offset = address_of(origin) - file.base
    line_start = scanner.code(file).rfind("\n", 0, offset) + 1
    first_end = file.code.find("\n", line_start, offset)
    if first_end < 0:
        return fault
    notes = [(fault.origin, Message("on the continued line, here")), *fault.notes]
    return Fault(with_width(file.base + first_end - 1, 1), fault.message, notes)
