"""Reading a track's stream: characters, numbers and note lengths.

Blanks and bar lines mean nothing anywhere, and loops and line ends may fall in the middle of a
command. The reader deals with all of them as it advances, so that its callers see only `char`, the
next character that matters. The whole language can be read with that one character of lookahead.
"""

from gosen.dialects.habits import oversized_change
from gosen.dialects.mml2mid.syntax.scanner import Scanner
from gosen.dialects.mml2mid.syntax.streams import Stream
from gosen.dialects.table import Number
from gosen.score.arithmetic import clamp, divide_rounding
from gosen.source.cursor import digit_value
from gosen.source.limits import MAX_NUMBER
from gosen.source.messages import Fault, Message
from gosen.source.report import Reporter
from gosen.system.native import i64
from gosen.system.typing import Final, final

END: Final = 0
_LINE_FEED: Final = 10
# What every note is searched for has a name here, since plain Python calls `ord` each time.
PERCENT: Final = 37
AMPERSAND: Final = 38
ASTERISK: Final = 42
PLUS: Final = 43
COMMA: Final = 44
MINUS: Final = 45
DOT: Final = 46
CARET: Final = 94
_ZERO: Final = 48
_NINE: Final = 57
_SPACE: Final = 32
_BAR: Final = 124
_IS_STRUCTURE: Final = bytes([character in b" \t\f\v|\n[]:/" for character in range(256)])
_STARTS_TERM: Final = bytes([character in b"0123456789xzCR&ij" for character in range(256)])
_STARTS_NUMBER: Final = bytes([_STARTS_TERM[code] or code in b"+-" for code in range(256)])
_LENGTH_STARTS: Final = b"0123456789%."
_MAX_DOTS: Final = 24  # further dots add less than a tick
VARIABLE_COUNT: Final = 256
_NEGATIVE: Final = Message("this length is negative: more is taken away than there is")
_NEGATIVE_BY_FLAT: Final = Message(
    "this length is negative, as '-' after a length takes time away;"
    " a flat comes before the length, as in e-4"
)


@final
class Change:
    """A number that may be relative."""

    def __init__(self, amount: int, is_relative: bool) -> None:
        self.amount = amount
        self.is_relative = is_relative

    def applied_to(self, present: int) -> int:
        return present + self.amount if self.is_relative else self.amount


@final
class Reader:
    """Also holds what numbers can refer to: the variables, the channel and the default length."""

    def __init__(
        self, stream: Stream, scanner: Scanner, report: Reporter, timebase: int, bend_range: int
    ) -> None:
        self.char: i64 = END
        self.at: i64 = 0
        self.start: i64 = 0  # of the command being read
        self.crossed: list[int] = []  # line starts and loop ends passed since the last command
        self.variables = [0] * VARIABLE_COUNT
        self.channel_number = 1
        self.default_length = timebase
        self.whole_note = 4 * timebase
        self.bare_mark: i64 = END  # a `^` or `-` that ended the last length, after a written part
        self._end: i64 = 0  # of what has been read
        self._text = stream.text
        self._code = stream.text.text().encode("ascii", "replace") + b"\0"
        self._loops = stream.loops
        self._next_mark = 0
        self._scanner = scanner
        self._report = report
        self._bend_range = bend_range
        self._settle(0)

    def advance(self) -> None:
        at = self.at + 1
        if at > self._end:
            self._end = at
        char: i64 = self._code[at]
        if _IS_STRUCTURE[char]:
            follows_digit = _ZERO <= self.char <= _NINE
            self._settle(at)
            if follows_digit and _ZERO <= self.char <= _NINE:
                self._check_gap(at)
        else:
            self.at = at
            self.char = char

    def take(self, char: i64) -> bool:
        if self.char != char:
            return False
        self.advance()
        return True

    def begin(self) -> None:
        """A command starts here."""
        self.start = self._end = self.at

    def begin_item(self) -> None:
        """If an item of a long list starts here, make it the place for any fault."""
        if self.sees_number() or self.char in b'{"B':
            self.begin()

    def origin(self) -> int:
        """The origin of the command so far."""
        return self._text.origin(self.start, self._end)

    def fault(self, message: Message) -> Fault:
        return Fault(self.origin(), message)

    def warn(self, kind: str, message: Message) -> None:
        self._report.warn(kind, self.origin(), message)

    def last(self) -> str:
        """The last character of the command so far."""
        return chr(self._code[self._end - 1])

    def before(self) -> str:
        """The character that the command touches on its left."""
        return chr(self._code[self.start - 1])

    def after(self) -> str:
        """The character that the command so far touches on its right."""
        return chr(self._code[self._end])

    def skip_line(self) -> None:
        """After an error, pass the rest of the line, and of any list that runs on from it."""
        while self.char != END:
            if any(self._code[at] == _LINE_FEED for at in self.crossed) and not self._in_list():
                return
            self.crossed.clear()
            self.advance()

    def stop(self) -> None:
        self._settle(len(self._code) - 1)

    def _in_list(self) -> bool:
        before = self.at - 1
        while before > 0 and self._code[before] in b" \t\n|[":
            before -= 1
        return self.sees_digit() or self.char in b",x{}" or self._code[before] == COMMA

    def _settle(self, at: i64) -> None:
        """Move to the first character from `at` that is not a blank or a loop mark."""
        char: i64 = self._code[at]
        while _IS_STRUCTURE[char]:
            if char == _LINE_FEED:
                self.crossed.append(at)
                at += 1
            elif char <= _SPACE or char == _BAR:
                at += 1
            else:
                at = self._obey_loop_mark(char, at)
            char = self._code[at]
        self.at = at
        self.char = char

    def _check_gap(self, gap: int) -> None:
        """Digits stand on both sides of the text from `gap` on, which has just been passed."""
        if gap < self.at and not self._code[gap : self.at].strip(b" \t|"):
            message = Message(
                "blanks do not divide numbers, so these digits join the ones before them;"
                " write a note, a command or a comma between them"
            )
            self._report.warn("lookalike", self._text.origin(self.at, self.at + 1), message)

    def _obey_loop_mark(self, mark: i64, at: i64) -> i64:
        loop = self._loops[self._next_mark]
        self._next_mark += 1
        if mark == ord("["):
            loop.passes_left = loop.count - 1
        elif mark == ord("]") and loop.passes_left:
            loop.passes_left -= 1
            self._next_mark = loop.first_mark
            return loop.start + 1
        elif mark == ord("]") or (loop.count > 1 and not loop.passes_left):
            self.crossed.append(loop.close)
            self._next_mark = loop.end_mark
            return loop.end
        return at + 1

    # Numbers

    def sees_digit(self) -> bool:
        return _ZERO <= self.char <= _NINE

    def sees_number(self) -> bool:
        return _STARTS_NUMBER[self.char] != 0

    def change(self) -> Change:
        """A sum, which is relative if it starts with a sign."""
        is_signed = self.char == PLUS or self.char == MINUS
        starts_with_semitones = self.char == ord("j")
        value = self.number()
        return Change(value, is_signed or (starts_with_semitones and value < 0))

    def number(self) -> int:
        # Sums group from the right, so 100-10+5 is 100 - (10 + 5). Existing songs depend on it.
        total = 0
        subtracts = False
        while True:
            total += -self._signed_term() if subtracts else self._signed_term()
            if self.char == MINUS:
                subtracts = not subtracts
            elif self.char != PLUS:
                return self._within_limit(total)
            self.advance()

    def check(self, argument: Number, value: int) -> int:
        """Refuse a value beyond its range, or warn of it if the argument is `Clamped`."""
        held = argument.check(value, self.origin())
        if held != value:
            message = Message(
                "{name} {value} is out of range; write a number from {low} to {high}",
                name=argument.name,
                value=value,
                low=argument.low,
                high=argument.high,
            )
            self.warn("out-of-range", message)
        return held

    def check_change(self, change: int, span: int) -> None:
        """A fade may run into the end of its range, but no one change should cross all of it."""
        if abs(change) > span:
            self.warn("out-of-range", oversized_change(change, span))

    def required_number(self, complaint: Message) -> int:
        if not self.sees_number():
            raise self.fault(complaint)
        return self.number()

    def decimal(self) -> int:
        value: i64 = 0
        while _ZERO <= self.char <= _NINE:
            if value <= MAX_NUMBER:
                value = value * 10 + self.char - _ZERO
            self.advance()
        if value > MAX_NUMBER:
            self._within_limit(value)
        return value

    def variable(self) -> int:
        """The number after a `z`."""
        has_number = self.sees_digit()
        number = self.decimal()
        if not has_number or number >= VARIABLE_COUNT:
            raise self.fault(
                Message(
                    "the variables are z0 to z{variable_count}", variable_count=VARIABLE_COUNT - 1
                )
            )
        return number

    def _within_limit(self, value: int) -> int:
        if not -MAX_NUMBER <= value <= MAX_NUMBER:
            raise self.fault(
                Message("this number is larger than the limit of {limit:,}", limit=MAX_NUMBER)
            )
        return value

    def _signed_term(self) -> int:
        if _ZERO < self.char <= _NINE:  # nearly every number
            return self.decimal()
        sign = -1 if self.take(MINUS) else 1 if self.take(PLUS) else 0
        if not _STARTS_TERM[self.char]:
            return sign
        return -self._term() if sign < 0 else self._term()

    def _term(self) -> int:
        char = self.char
        if self.sees_digit():
            value = self.decimal()
            return self._hexadecimal() if value == 0 and self.take(ord("x")) else value
        self.advance()
        if char == ord("x"):
            return self._hexadecimal()
        if char == ord("z"):
            return self.variables[self.variable()]
        if char == AMPERSAND:
            return self.length()
        if char == ord("C"):
            return self.channel_number
        if char == ord("R"):  # Roland numbers the drum part 0
            number = self.channel_number
            return number if number < 10 else 0 if number == 10 else number - 1
        return self._semitone_bend() - (64 if char == ord("j") else 0)

    def _hexadecimal(self) -> int:
        in_braces = self.take(ord("{"))
        value = 0
        digits = 0
        while digit_value(self.char) < 16 and (in_braces or digits < 2):
            value = min(value * 16 + digit_value(self.char), MAX_NUMBER + 1)
            digits += 1
            self.advance()
        if not (self.take(ord("}")) if in_braces else digits == 2):
            raise self.fault(
                Message("a hexadecimal number has two digits, as in x0a, or braces: x{{103}}")
            )
        return value

    def _semitone_bend(self) -> int:
        sign = -1 if self.take(MINUS) else 1
        if not self.sees_digit():
            raise self.fault(Message("'i' and 'j' need a number of semitones"))
        semitones = sign * self.decimal()
        if not self._bend_range:
            raise self.fault(
                Message("${{_bend_range_}} must be a whole number of semitones, from 1")
            )
        if abs(semitones) > self._bend_range:
            message = Message(
                "{semitones} semitones are beyond the bend range of {range};"
                " set a wider one with BR, and define ${{_bend_range_}} as the same number",
                semitones=semitones,
                range=self._bend_range,
            )
            self.warn("out-of-range", message)
        return clamp(64 + divide_rounding(64 * semitones, self._bend_range), 0, 127)

    # Lengths and strings

    def length(self) -> int:
        """A length in ticks; the default length if none is written."""
        self.bare_mark = END
        opening = self.char
        if opening > CARET:  # a letter, as after most notes
            return self.default_length
        first = self._length_term()
        if self.char != CARET and self.char != MINUS:
            return first
        terms = [first]
        subtracts = []
        while self.char == CARET or self.char == MINUS:
            mark = self.char
            subtracts.append(mark == MINUS)
            self.advance()
            is_bare = opening in _LENGTH_STARTS and self.char not in _LENGTH_STARTS
            self.bare_mark = mark if is_bare else END
            terms.append(self._length_term())
        # Lengths fold from the right, so c8-32-48 is 8 - (32 - 48). Existing songs depend on it.
        total = terms.pop()
        while terms:
            total = terms.pop() + (-total if subtracts.pop() else total)
            if total < 0:
                raise self.fault(_NEGATIVE_BY_FLAT if self.bare_mark == MINUS else _NEGATIVE)
        return self._within_limit(total)

    def _length_term(self) -> int:
        in_ticks = self.char == PERCENT
        if in_ticks:
            self.advance()
        ticks = self.default_length
        divisor = 1
        if _ZERO <= self.char <= _NINE:
            ticks = self.decimal()
            if ticks and not in_ticks:
                divisor = ticks
                ticks = self.whole_note
        dots = 0
        while self.char == DOT:
            self.advance()
            dots = min(dots + 1, _MAX_DOTS)
        if dots:
            ticks = ticks * ((2 << dots) - 1) >> dots
        if 0 < ticks < divisor:
            message = Message(
                "length {length} is less than a tick, so it takes no time;"
                " write at most {shortest}, or raise #timebase",
                length=divisor,
                shortest=self.whole_note,
            )
            self.warn("rounded", message)
        return ticks // divisor

    def string(self) -> bytes:
        """Strings joined by `+`. The first must come next."""
        parts = []
        while self.char == ord('"'):
            parts.append(self._scanner.string(self._text.origin(self.at, self.at + 1)))
            self.advance()
            if not self.take(PLUS):
                return b"".join(parts)
        raise self.fault(Message("a text in double quotes must follow here"))
