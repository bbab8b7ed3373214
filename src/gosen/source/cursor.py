"""The scanner cursor that front ends read text with."""

from gosen.source.characters import describe, fold
from gosen.source.limits import MAX_NUMBER
from gosen.source.messages import Fault, Message
from gosen.source.traced import TracedText
from gosen.system.typing import Final, final

BLANKS: Final = " \t\f\v"
MARK: Final = "\1"
_NOT_A_DIGIT: Final = 99


def digit_value(code: int) -> int:
    """What the character with this code is worth as a digit in bases up to 36; else 99."""
    if 48 <= code <= 57:
        return code - 48
    letter = (code | 32) - 97
    return letter + 10 if 0 <= letter < 26 else _NOT_A_DIGIT


@final
class CharacterSet:
    """Some ASCII characters to search for. Compiled, it is quicker than `re`."""

    def __init__(self, characters: str) -> None:
        self._has = bytes([chr(code) in characters for code in range(256)])

    def find(self, text: str, at: int) -> int:
        """The index of the first of them from `at` on, or else the length of the text."""
        end = len(text)
        while at < end:
            code = ord(text[at])
            if code < 128 and self._has[code]:
                break
            at += 1
        return at

    def marks(self, text: str) -> str:
        """A copy with `MARK` for each of them, in which `find` quickly passes a long text.

        What is not ASCII counts as a `?`.
        """
        return text.encode("ascii", "replace").translate(self._has).decode("ascii")


class Cursor:
    """A position in traced text. It looks at the folded `code`; `text` is what was written."""

    def __init__(self, source: TracedText) -> None:
        self.source = source
        self.text = source.text()
        self.code = fold(self.text)
        self.at = 0
        self.end = len(self.text)

    def at_end(self) -> bool:
        return self.at >= self.end

    def peek(self, ahead: int = 0) -> str:
        """The next character, or "" at the end. Beware that "" is `in` every string."""
        at = self.at + ahead
        return self.code[at] if at < self.end else ""

    def sees(self, characters: str) -> bool:
        """Whether the next character is one of these."""
        return self.at < self.end and self.code[self.at] in characters

    def take(self, word: str) -> bool:
        """Pass `word` if it comes next."""
        if self.at < self.end and word and ord(self.code[self.at]) != ord(word[0]):
            return False  # the usual answer, found without making a slice
        end = self.at + len(word)
        if end > self.end or self.code[self.at : end] != word:
            return False
        self.at = end
        return True

    def skip(self, characters: str = BLANKS) -> None:
        while self.sees(characters):
            self.at += 1

    def take_while(self, characters: str) -> str:
        start = self.at
        self.skip(characters)
        return self.code[start : self.at]

    def sees_digit(self, base: int = 10) -> bool:
        return self.at < self.end and digit_value(ord(self.code[self.at])) < base

    def integer(self, base: int = 10) -> int:
        """Read an unsigned number, which must come next."""
        start = self.at
        if not self.sees_digit(base):
            raise self.expected(Message("a number"))
        value = 0
        while self.sees_digit(base):
            value = min(value * base + digit_value(ord(self.code[self.at])), MAX_NUMBER + 1)
            self.at += 1
        if value > MAX_NUMBER:
            raise self.fault(
                start,
                Message("this number is larger than the limit of {limit:,}", limit=MAX_NUMBER),
            )
        return value

    def origin(self, start: int) -> int:
        """The origin of what has been read since `start`."""
        return self.source.origin(start, self.at)

    def fault(self, start: int, message: Message) -> Fault:
        return Fault(self.origin(start), message)

    def expected(self, what: Message) -> Fault:
        found = describe(self.text[self.at] if self.at < self.end else "")
        return self.fault(
            self.at, Message("expected {what}, but found {found}", what=what, found=found)
        )
