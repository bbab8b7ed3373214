"""Reads what commands are given: numbers, lengths, words and `keys:value` pairs."""

from collections.abc import Callable, Collection, Iterator
from typing import Final

from gosen.dialects.table import Argument, Number
from gosen.score.euphony import header
from gosen.score.euphony.packets import LONGEST_NOTE
from gosen.source.cursor import Cursor
from gosen.source.messages import Fault, Message, suggestion
from gosen.source.traced import TracedText

WHOLE_NOTE: Final = 4 * header.RESOLUTION
NAME_CHARACTERS: Final = "abcdefghijklmnopqrstuvwxyz0123456789_?"

LENGTH: Final = Argument("length")
OPTIONAL_LENGTH: Final = Argument("length", optional=True)
STEPS: Final = Number("step count", 1, LONGEST_NOTE)
KEY: Final = Number("key", 0, 127)
TRACK: Final = Number("track", 0, header.TRACKS - 1)
PROGRAM: Final = Number("program", 1, 128, names="program")

_NOTE_VALUE: Final = Number("length", 1, WHOLE_NOTE)
_LOWER_CASE: Final = {code: code + 32 for code in range(ord("A"), ord("Z") + 1)}


def lower_case(code: str) -> str:
    """Unlike `str.lower`, this never changes the length."""
    return code.lower() if code.isascii() else code.translate(_LOWER_CASE)


class Reader:
    """Letter case never matters, and blanks may stand before whatever must follow.

    Faults cover the text from `start`: the command being read, or on a `.` line the one argument.
    """

    def __init__(self, source: TracedText) -> None:
        self.cursor = Cursor(source)
        self.cursor.code = lower_case(self.cursor.code)
        self.start = 0

    def origin(self) -> int:
        return self.cursor.origin(self.start)

    def fault(self, message: Message) -> Fault:
        return Fault(self.origin(), message)

    def begin(self) -> bool:
        """Move `start` to whatever comes next, and say whether anything does."""
        self.cursor.skip()
        self.start = self.cursor.at
        return not self.cursor.at_end()

    def finish(self) -> None:
        if self.begin():
            raise self.cursor.expected(Message("nothing more"))

    def take(self, mark: str) -> bool:
        """Pass `mark` if nothing but blanks comes before it."""
        cursor = self.cursor
        at = cursor.at
        cursor.skip()
        if cursor.take(mark):
            return True
        cursor.at = at
        return False

    def sees(self, mark: str) -> bool:
        """Like `take`, but stays where it is."""
        at = self.cursor.at
        found = self.take(mark)
        self.cursor.at = at
        return found

    def expect(self, mark: str) -> None:
        self.cursor.skip()
        if not self.cursor.take(mark):
            raise self.cursor.expected(Message("'{mark}'", mark=mark))

    def sees_sign(self) -> bool:
        self.cursor.skip()
        return self.cursor.sees("+-")

    def integer(self, what: str) -> int:
        """A number of any size, with or without a sign."""
        cursor = self.cursor
        negative = False
        if not cursor.sees_digit():
            if self.sees_sign():
                negative = cursor.sees("-")
                cursor.at += 1
            if not cursor.sees_digit():
                raise cursor.expected(Message("a number for the {what}", what=what))
        value = cursor.integer()
        return -value if negative else value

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
        return self.cursor.sees("%") and "0" <= self.cursor.peek(1) <= "9"

    def length(self, default: int) -> int:
        """In steps: `8`, `4.`, `%100`, or dots or nothing at all for the default."""
        cursor = self.cursor
        if self.sees_steps():
            cursor.at += 1
            return self.number(STEPS)
        plain = WHOLE_NOTE // self.number(_NOTE_VALUE) if cursor.sees_digit() else default
        if not cursor.sees("."):
            return plain
        dots = len(cursor.take_while("."))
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
        cursor.at = max(self.start, len(cursor.code.rstrip(" \t")))
        return cursor.text[self.start : cursor.at]
