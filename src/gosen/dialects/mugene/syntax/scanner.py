"""The words of the language: numbers, strings and signs, with blanks between them anywhere.

All the lines of a track are one stream, so the scanner passes from line to line as it does over a
blank: `c2^` may end one line and `4` begin the next.
"""

from gosen.dialects.mugene.syntax.lines import Line
from gosen.dialects.mugene.syntax.names import MAX_NAME, name_at
from gosen.source.characters import closing_quotes, describe
from gosen.source.cursor import BLANKS, digit_value
from gosen.source.limits import MAX_NUMBER
from gosen.source.messages import Fault, Message
from gosen.system.typing import Final, final

END: Final = "\n"
_SPACE: Final = 32
_ESCAPES: Final = {"r": "\r", "n": "\n", "/": "/", '"': '"', "\\": "\\"}
_LAST_CHARACTER: Final = 0x10FFFF


@final
class Scanner:
    """`next` is the first character of the next word, which stands at `at` in `line`."""

    def __init__(self, lines: list[Line], start: int) -> None:
        self._lines = lines
        self._line_number = 0
        self.line = lines[0]
        self.at = start
        self.next = END
        self.passed_line = self.line  # where the last word ended
        self.passed = start
        self.advance(0)

    def advance(self, width: int) -> None:
        """Pass a word of this width, and the blanks after it."""
        line = self.passed_line = self.line
        at = self.passed = self.at + width
        while True:
            code = line.code
            while at < len(code):
                character = ord(code[at])
                if character > _SPACE or (character < _SPACE and code[at] not in BLANKS):
                    self.line, self.at, self.next = line, at, code[at]
                    return
                at += 1
            if self._line_number + 1 == len(self._lines):
                self.line, self.at, self.next = line, at, END
                return
            self._line_number += 1
            line = self._lines[self._line_number]
            at = line.start

    def leave(self, line: Line) -> None:
        """Pass what is left of `line`, to carry on after a mistake in it."""
        if self.line is line:
            self.advance(len(line.code) - self.at)

    def take(self, sign: str) -> bool:
        if self.next != sign:
            return False
        self.advance(1)
        return True

    def following(self, ahead: int) -> str:
        """The character `ahead` places after the next, blank or not."""
        return self.line.code[self.at + ahead : self.at + ahead + 1]

    def sees_number(self) -> bool:
        return 48 <= ord(self.next) <= 57 or self.next == "#"

    def number(self) -> int:
        """A decimal number, or a hexadecimal one after `#`."""
        if not self.sees_number():
            raise self.expected(Message("a number"))
        base, start = (16, self.at + 1) if self.next == "#" else (10, self.at)
        value, end = _digits(self.line.code, start, base)
        if end == start:
            raise self.fault(
                1, Message("'#' needs hexadecimal digits after it; a sharp is written '+'")
            )
        if value > MAX_NUMBER:
            message = Message("this number is larger than the limit of {limit:,}", limit=MAX_NUMBER)
            raise self.fault(end - self.at, message)
        self.advance(end - self.at)
        return value

    def new_name(self, what: Message) -> str:
        """A name that is being defined, and so runs as far as a name can."""
        name = name_at(self.line.code, self.at)
        if not name:
            raise self.expected(what)
        if len(name) > MAX_NAME:
            raise self.fault(
                len(name), Message("this name is longer than the limit of {limit}", limit=MAX_NAME)
            )
        self.advance(len(name))
        return name

    def string(self) -> str:
        text = self.line.text
        closers = closing_quotes(text[self.at])
        parts: list[str] = []
        at = copied = self.at + 1
        while at < len(text) and text[at] not in closers:
            if text[at] == "\\":
                parts.append(text[copied:at])
                at = copied = self._escape(at, parts)
            else:
                at += 1
        if at >= len(text):
            raise self.fault(1, Message("this string is never closed"))
        parts.append(text[copied:at])
        self.advance(at + 1 - self.at)
        return "".join(parts)

    def _escape(self, start: int, parts: list[str]) -> int:
        """Add the character that the escape at `start` stands for, and return the escape's end."""
        text = self.line.text
        letter = text[start + 1 : start + 2]
        if letter in _ESCAPES:
            parts.append(_ESCAPES[letter])
            return start + 2
        base, first = (16, start + 2) if letter == "#" else (10, start + 1)
        value, end = _digits(text, first, base)
        if end == first:
            message = Message(
                "'\\{letter}' is no escape; write '\\\\' for a backslash", letter=letter
            )
            raise Fault(self.line.origin(start, start + 2), message)
        if text[end : end + 1] != ";" or value > _LAST_CHARACTER:
            message = Message(
                "a character is written as its Unicode number and a ';', such as '\\65;'"
            )
            raise Fault(self.line.origin(start, end), message)
        parts.append(chr(value))
        return end + 1

    def origin_from(self, line: Line, start: int) -> int:
        """The origin of what has been read since `start`, as far as it lies in `line`."""
        return line.origin(start, self.passed if self.passed_line is line else len(line.code))

    def fault(self, width: int, message: Message) -> Fault:
        return Fault(self.line.origin(self.at, self.at + width), message)

    def expected(self, what: Message) -> Fault:
        if self.next == END or self.line is not self.passed_line:
            origin = self.passed_line.origin(self.passed - 1, self.passed)
            return Fault(origin, Message("expected {what} after this", what=what))
        return self.fault(
            1,
            Message(
                "expected {what}, but found {character}",
                what=what,
                character=describe(self.line.text[self.at]),
            ),
        )


def _digits(code: str, start: int, base: int) -> tuple[int, int]:
    """The number at `start`, which stops growing once it is too large, and where it ends."""
    value, end = 0, start
    while end < len(code):
        digit = digit_value(ord(code[end]))
        if digit >= base:
            break
        value = min(value * base + digit, MAX_NUMBER + 1)
        end += 1
    return value, end
