"""Numbers in their five notations, and the arguments of events.

    96    $60    `C6    ~20    _32*3;

A number that is out of range is reported and replaced, so that its track is checked to the end.
"""

from gosen.dialects.mml2q1.song import Song
from gosen.dialects.mml2q1.syntax.scanner import Scanner
from gosen.dialects.mml2q1.voice import WHOLE, Voice
from gosen.dialects.table import Number
from gosen.score.arithmetic import clamp
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message
from gosen.source.traced import TracedText
from gosen.system.typing import Final, Sequence, final

Numeral = tuple[int, int, int]
"""A number that is not yet checked: its value, and where its text starts and ends."""

OCTAVE: Final = Number("octave", -2, 8, optional=True)
DIVISION: Final = Number("length", 1, WHOLE, optional=True)
SEMITONES: Final = {
    spelling: semitone
    for letter, semitone in zip("CDEFGAB", (0, 2, 4, 5, 7, 9, 11), strict=True)
    for spelling in (letter, letter.lower())
}
_NUMBER_STARTS: Final = frozenset("0123456789$`~_")
_NESTED: Final = Message("numbers")


def key_of(octave: int, semitone: int) -> int:
    return 12 * (octave + 2) + semitone


@final
class Reader(Scanner):
    """`voice` is the voice whose events are being read, which expressions can ask about."""

    def __init__(self, source: TracedText, song: Song, generation: int = 0) -> None:
        super().__init__(source, song.context.index, song.error, generation)
        self.song = song
        self.voice: Voice | None = None
        self._depth = 0

    def warn(self, kind: str, message: Message) -> None:
        self.song.context.report.warn(kind, self.event_origin(), message)

    def sees_number(self) -> bool:
        """Whether an unsigned number comes next."""
        character = self.following()
        if character not in _NUMBER_STARTS:
            return False
        # After a missing '}', $1={ is no length.
        return character != "$" or self.voice is None or not self.sees_track()

    def number(self, argument: Number) -> int:
        return self.check(argument, self.numeral(argument))

    def optional(self, argument: Number, default: int) -> int:
        return self.number(argument) if self.sees_number() or self.following() == "-" else default

    def numbers(self, arguments: Sequence[Number]) -> list[int]:
        """Read numbers separated by commas. Those at the end may be optional."""
        return self.check_all(arguments, self.numerals(arguments))

    def numerals(self, arguments: Sequence[Number]) -> list[Numeral]:
        """Read at most one number for each argument, for an event whose form their count tells."""
        found = [self.numeral(arguments[0])]
        while len(found) < len(arguments) and self.accept(","):
            found.append(self.numeral(arguments[len(found)]))
        return found

    def numeral(self, argument: Number) -> Numeral:
        start = self._past_blanks(self.at)
        if (value := self.decimal(start)) >= 0:
            return value, start, self.at
        negative = self.accept("-")
        if not self.sees_number():
            raise self.expected(Message("a number for the {name}", name=argument.name))
        start = self.at - 1 if negative else self.skip_blanks()
        value = self._unsigned()
        return -value if negative else value, start, self.at

    def check_all(self, arguments: Sequence[Number], numerals: list[Numeral]) -> list[int]:
        if len(numerals) < len(arguments) and not arguments[len(numerals)].optional:
            raise self.expected(Message("',' and the {name}", name=arguments[len(numerals)].name))
        return [self.check(arguments[at], numeral) for at, numeral in enumerate(numerals)]

    def check(self, argument: Number, numeral: Numeral, hint: Message | None = None) -> int:
        value, start, end = numeral
        low = argument.low
        if low <= value <= argument.high and (self.code[start] != "-" or low < 0):
            return value
        message = Message("the {name} takes no minus sign", name=argument.name)
        try:
            argument.check(value, 0)
        except Fault as fault:
            message = fault.message
        if hint is not None:
            message = Message("{message}: {hints}", message=message, hints=hint)
        self.report(self.fault_between(start, end, message))
        return clamp(0, argument.low, argument.high)

    def pitch(self) -> Numeral:
        """Read a note's name with its octave, such as `C#3` or `Eb-1`."""
        if self.following() not in SEMITONES:
            raise self.expected(Message("a note name, such as C#3"))
        start = self.skip_blanks()
        semitone = SEMITONES[self.code[start]]
        self.at += 1
        if self.accept("#"):
            semitone += 1
        elif self.accept("b") or self.accept("B"):
            semitone -= 1
        return key_of(self._inner_number(OCTAVE), semitone), start, self.at

    def suffixed(self, length: int) -> int:
        """The length as the dots or apostrophes that follow make it."""
        suffix = self.following()
        if suffix not in (".", "'"):
            return length
        self.pass_following()
        is_double = self.accept(suffix)
        if suffix == ".":
            return length * 7 // 4 if is_double else length * 3 // 2
        return length // 4 if is_double else length // 2

    def host_values(self) -> list[int]:
        """What an expression knows as `&1` to `&6`: nothing outside a track."""
        voice = self.voice
        if voice is None:
            return []
        voice.unused_mark = 0  # the expression may use it
        times = [voice.tick, voice.offset, voice.mark, voice.bar_top, voice.bar_length]
        return [voice.channel, *times]

    def _unsigned(self) -> int:
        start = self.skip_blanks()
        if self.sees_digit():
            return self.integer()
        notation = self.code[start]
        self.at += 1
        if notation == "$":
            if not self.sees_digit(16):
                raise self.fault(start, Message("'$' needs hexadecimal digits straight after it"))
            return self.integer(16)
        if notation == "`":
            return self.pitch()[0]
        if notation == "~":
            return self.suffixed(WHOLE // self._inner_number(DIVISION))
        return self.song.calculator().integer(self, start, self.host_values())

    def _inner_number(self, argument: Number) -> int:
        self._depth += 1
        try:
            check_nesting(self._depth, _NESTED, self.event_origin())
            return self.number(argument)
        finally:
            self._depth -= 1
