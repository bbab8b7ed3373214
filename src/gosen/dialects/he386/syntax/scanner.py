"""Finds the macro calls and repeats in a text. `macros` expands what is found here."""

from gosen.dialects.he386.syntax.arguments import NAME_CHARACTERS, Reader
from gosen.dialects.table import Number
from gosen.source import index
from gosen.source.cursor import CharacterSet
from gosen.source.limits import MAX_NUMBER, check_nesting
from gosen.source.messages import Fault, Message
from gosen.source.origins import with_width
from gosen.source.traced import TracedText
from gosen.system.typing import Final

REPEAT_COUNT: Final = Number("repeat count", 2, MAX_NUMBER, optional=True)
_MARKS: Final = CharacterSet("$()")
_BRACKETS: Final = Message("brackets")


class Piece:
    def __init__(self, origin: int) -> None:
        self.origin = origin
        self.inner: list[Piece] = []


class Plain(Piece):
    """Text that stands as it is."""

    def __init__(self, source: TracedText, start: int, end: int) -> None:
        super().__init__(0)
        self.source = source
        self.start = start
        self.end = end


class Call(Piece):
    """`$name`, or `$name(inner)`. `origin` covers the name, and `whole` the parameter too."""

    def __init__(self, origin: int, spelling: str, name: str) -> None:
        super().__init__(origin)
        self.whole = origin
        self.spelling = spelling
        self.name = name


class Repeat(Piece):
    """`(inner)count`. A macro straight after the bracket is the `counter` if it gives a number."""

    def __init__(self, origin: int) -> None:
        super().__init__(origin)
        self.count = 2
        self.counter: Call | None = None


def is_plain(code: str) -> bool:
    return not ("$" in code or "(" in code or ")" in code)


def parse(source: TracedText, as_written: bool, noted: index.Index | None) -> list[Piece]:
    """With `as_written`, full-width brackets are ordinary text, as they must be in a title."""
    reader = Reader(source)
    cursor = reader.cursor
    code = cursor.text if as_written else cursor.code
    pieces: list[Piece] = []
    unclosed: list[tuple[Piece, list[Piece], int]] = []
    while (found := _MARKS.find(code, cursor.at)) < cursor.end:
        reader.start, mark = found, code[found]
        if cursor.at < reader.start:
            pieces.append(Plain(source, cursor.at, reader.start))
        cursor.at = found + 1
        if mark == ")":
            if not unclosed:
                raise reader.fault(Message("')' closes nothing"))
            piece, pieces, start = unclosed.pop()
            _close(piece, reader, start, noted)
            continue
        piece = _call(reader) if mark == "$" else Repeat(reader.origin())
        pieces.append(piece)
        if isinstance(piece, Call):
            if not code.startswith("(", cursor.at):
                continue
            cursor.at += 1
        unclosed.append((piece, pieces, reader.start))
        check_nesting(len(unclosed), _BRACKETS, piece.origin)
        pieces = piece.inner
    if unclosed:
        raise Fault(unclosed[-1][0].origin, Message("'(' is never closed"))
    if cursor.at < cursor.end:
        pieces.append(Plain(source, cursor.at, cursor.end))
    return pieces


def _call(reader: Reader) -> Call:
    cursor = reader.cursor
    name = cursor.take_while(NAME_CHARACTERS)
    if not name:
        raise cursor.expected(Message("a macro's name after '$'"))
    return Call(reader.origin(), cursor.text[reader.start : cursor.at], name)


def _close(piece: Piece, reader: Reader, start: int, noted: index.Index | None) -> None:
    cursor = reader.cursor
    if isinstance(piece, Call):
        piece.whole = with_width(piece.origin, cursor.at - start)
    elif isinstance(piece, Repeat):
        if cursor.sees_digit():
            piece.count = reader.number(REPEAT_COUNT)
        if noted is not None:
            noted.token(piece.origin, index.LOOP, "(")
            noted.token(reader.origin(), index.LOOP, "(")
        if cursor.at == reader.start + 1 and cursor.sees("$"):
            reader.start = cursor.at
            cursor.at += 1
            piece.counter = _call(reader)
            cursor.at = reader.start  # it is read again as a piece of its own
