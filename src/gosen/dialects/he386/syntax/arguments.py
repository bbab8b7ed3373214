"""Reads what commands are given: numbers, lengths, words and `keys:value` pairs."""

from gosen.dialects.table import Argument, Number
from gosen.score.euphony import header
from gosen.score.euphony.packets import LONGEST_NOTE
from gosen.source.cursor import BLANKS, Cursor
from gosen.source.limits import MAX_NUMBER
from gosen.source.messages import Fault, Message, suggestion
from gosen.source.traced import TracedText
from gosen.system.typing import Callable, Collection, Final, Iterator

WHOLE_NOTE: Final = 4 * header.RESOLUTION
NAME_CHARACTERS: Final = "abcdefghijklmnopqrstuvwxyz0123456789_?"

LENGTH: Final = Argument("length")
OPTIONAL_LENGTH: Final = Argument("length", optional=True)
STEPS: Final = Number("step count", 1, LONGEST_NOTE)
KEY: Final = Number("key", 0, 127)
TRACK: Final = Number("track", 0, header.TRACKS - 1)
PROGRAM: Final = Number("program", 1, 128, names="program")

_NOTE_VALUE: Final = Number("length", 1, WHOLE_NOTE)
_IS_BLANK: Final = bytes([chr(byte) in BLANKS for byte in range(128)])
_PERCENT: Final = ord("%")
_DOT: Final = ord(".")
_ZERO: Final = 48
_NINE: Final = 57
_LOWER_CASE: Final = {code: code + 32 for code in range(ord("A"), ord("Z") + 1)}


def lower_case(code: str) -> str:
    """Unlike `str.lower`, this never changes the length."""
    return code.lower() if code.isascii() else code.translate(_LOWER_CASE)


class Reader:
    """Letter case never matters, and blanks may stand before whatever must follow.

    Faults cover the text from `start`: the command being read, or on a `.` line the one argument.
    The cursor's code has a ';' at its `end`, so the next character can always be looked at.
    """

    def __init__(self, source: TracedText) -> None:
        self.cursor = Cursor(source)
        self.cursor.code = lower_case(self.cursor.code) + ";"
        self.ascii = self.cursor.code.encode("ascii", "replace")  # quicker to look through
        self.start = 0

    def origin(self) -> int:
        return self.cursor.source.origin(self.start, self.cursor.at)

    def fault(self, message: Message) -> Fault:
        return Fault(self.origin(), message)

    def begin(self) -> bool:
        """Move `start` to whatever comes next, and say whether anything does."""
        at = self.cursor.at
        while _IS_BLANK[self.ascii[at]]:
            at += 1
        self.start = self.cursor.at = at
        return at < self.cursor.end

    def finish(self) -> None:
        if self.begin():
            raise self.cursor.expected(Message("nothing more"))

    def take(self, mark: str) -> bool:
        """Pass the character `mark` if nothing but blanks comes before it."""
        at = self._past_blanks()
        if self.cursor.code[at] != mark:
            return False
        self.cursor.at = at + 1
        return True

    def sees(self, mark: str) -> bool:
        """Like `take`, but stays where it is."""
        return self.cursor.code[self._past_blanks()] == mark

    def expect(self, mark: str) -> None:
        if not self.take(mark):
            self.cursor.skip()
            raise self.cursor.expected(Message("'{mark}'", mark=mark))

    def sees_sign(self) -> bool:
        self.cursor.at = self._past_blanks()
        return self.cursor.code[self.cursor.at] in ("+", "-")

    def integer(self, what: str) -> int:
        """A number of any size, with or without a sign."""
        cursor = self.cursor
        if _ZERO <= self.ascii[cursor.at] <= _NINE:
            return self._digits()
        negative = False
        if self.sees_sign():
            negative = cursor.code[cursor.at] == "-"
            cursor.at += 1
        if not _ZERO <= self.ascii[cursor.at] <= _NINE:
            raise cursor.expected(Message("a number for the {what}", what=what))
        return -self._digits() if negative else self._digits()

    def number(self, argument: Number) -> int:
        value = self.integer(argument.name)
        if argument.low <= value <= argument.high:
            return value
        return argument.check(value, self.origin())

    def coarse(self, argument: Number, fine: Number) -> int:
        """A number for a command that has a twin with `#`, which takes the `fine` one."""
        value = self.integer(argument.name)
        if argument.low <= value <= argument.high:
            return value
        if not argument.high < value <= fine.high:
            return argument.check(value, self.origin())
        message = Message(
            "{name} {value} is out of range ({low} to {high});"
            " write {command}#{value} for the exact {fine}",
            name=argument.name,
            value=value,
            low=argument.low,
            high=argument.high,
            fine=fine.name,
            command=self.cursor.code[self.start],
        )
        raise self.fault(message)

    def numbers(self, argument: Number) -> list[int]:
        """One or more, between commas."""
        values = [self.number(argument)]
        while self.take(","):
            values.append(self.number(argument))
        return values

    def sees_steps(self) -> bool:
        """Whether a `%` that comes next starts a step count, not a command such as `%c`."""
        at = self.cursor.at
        return self.ascii[at] == _PERCENT and _ZERO <= self.ascii[at + 1] <= _NINE

    def length(self, default: int) -> int:
        """In steps: `8`, `4.`, `%100`, or dots or nothing at all for the default."""
        cursor = self.cursor
        following = self.ascii[cursor.at]
        plain = default
        if _ZERO <= following <= _NINE:
            value = self._digits()
            if not 1 <= value <= WHOLE_NOTE:
                _NOTE_VALUE.check(value, self.origin())
            plain = WHOLE_NOTE // value
        elif following == _PERCENT and self.sees_steps():
            cursor.at += 1
            return self.number(STEPS)
        dots = 0
        while self.ascii[cursor.at] == _DOT:
            cursor.at += 1
            dots += 1
        if not dots:
            return plain
        if dots > 2:
            raise self.fault(Message("a length takes at most two dots"))
        return plain + plain // 2 + (plain // 4 if dots == 2 else 0)

    def required_length(self, default: int) -> int:
        self.cursor.skip()
        if not (self.cursor.sees("0123456789.") or self.sees_steps()):
            raise self.cursor.expected(Message("a length, such as 8, 4. or %96"))
        return self.length(default)

    def argument(self, argument: Number) -> int:
        """A number that stands on its own."""
        self.begin()
        return self.number(argument)

    def name(self, what: Message) -> str:
        self.begin()
        if not self.cursor.sees(NAME_CHARACTERS):
            raise self.cursor.expected(what)
        return self.cursor.take_while(NAME_CHARACTERS)

    def choice(self, words: Collection[str]) -> str:
        self.begin()
        word = self.cursor.take_while(NAME_CHARACTERS + "^")
        if word in words:
            return word
        *others, last = words
        wanted = Message("{choices} or {last}", choices=", ".join(others), last=last)
        if not word:
            raise self.cursor.expected(wanted)
        raise self.fault(
            Message("expected {wanted}{hint}", wanted=wanted, hint=suggestion(word, words))
        )

    def pairs(self, keys: Number, read_value: Callable[[], int]) -> Iterator[tuple[int, int]]:
        """Each key of `2:value 4-7:value ...`, with its value."""
        while True:
            first = self.argument(keys)
            last = self.number(keys) if self.take("-") else first
            if last < first:
                raise self.fault(
                    Message(
                        "this range runs backwards; write {last}-{first}", last=last, first=first
                    )
                )
            self.expect(":")
            value = read_value()
            for key in range(first, last + 1):
                yield key, value
            if not self.begin():
                return

    def numbered_pairs(self, keys: Number, values: Number) -> Iterator[tuple[int, int]]:
        return self.pairs(keys, lambda: self.argument(values))

    def rest_as_written(self) -> str:
        """All that is left, without the blanks around it."""
        cursor = self.cursor
        self.begin()
        cursor.at = max(self.start, len(cursor.code[: cursor.end].rstrip(" \t")))
        return cursor.text[self.start : cursor.at]

    def _past_blanks(self) -> int:
        at = self.cursor.at
        while _IS_BLANK[self.ascii[at]]:
            at += 1
        return at

    def _digits(self) -> int:
        at = self.cursor.at
        value = 0
        while _ZERO <= (digit := self.ascii[at]) <= _NINE:
            value = 10 * value + digit - _ZERO
            if value > MAX_NUMBER:
                return self.cursor.integer()  # which refuses it
            at += 1
        self.cursor.at = at
        return value
