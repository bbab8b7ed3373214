"""Pitch bend: single bends, series of them, and their range and unit."""

from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import is_next, is_over, one_of, take
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.dialects.smml.syntax.steps import UNIT
from gosen.dialects.smml.table import DURATIONS, TABLE, Value
from gosen.dialects.smml.voice import Bend, Glide, Voice
from gosen.dialects.table import Clamped
from gosen.score import midi
from gosen.score.arithmetic import clamp
from gosen.source.messages import Message, Phrase

command = TABLE.topic("bends")

_RANGE = Clamped("bend range", 0, 127)


def read_glide(cursor: Scanner, in_list: bool = False) -> Glide:
    """The first of several values is the ticks between the others, unless it has a sign."""
    start = cursor.at
    is_signed = is_next(cursor, "+-")
    delay, bends = 0, []
    while True:
        if take(cursor, "start"):
            delay = arguments.whole(cursor)
        else:
            is_relative = take(cursor, "+")
            bends.append(Bend(arguments.sign(cursor) * arguments.decimal(cursor), is_relative))
        if not take(cursor, ",") or is_over(cursor) or cursor.sees(")"):
            break
    if not bends:
        raise arguments.expected(cursor, Message("a comma and the {name}", name=Phrase("bend")))
    if len(bends) == 1 or (is_signed and not in_list):
        return Glide(delay, 0, bends)
    if bends[0].amount < 0:
        message = Message("the first of several values is the ticks between the others")
        raise cursor.fault(start, message)
    return Glide(delay, bends[0].amount // UNIT, bends[1:])


@command(
    "(bend:)",
    Value("amount, or ticks and amounts", read_glide),
    help="Bend the pitch, from -8192 to 8191. `+N` and `+-N` change the last bend. "
    "`(bend:TICKS,V1,V2...)` sends several that far apart, and that time passes.",
    example="(bend:2000) c (bend:+-500) c (bend:60,1000,500,0)",
)
def bend(voice: Voice, glide: Glide) -> None:
    for number, amount in enumerate(glide.bends):
        voice.send_bend(voice.now() + glide.delay + number * glide.interval, amount, voice.origin)


DURATIONS["(bend:)"] = lambda glide: glide.delay + glide.interval * (len(glide.bends) - 1)


def _range(cursor: Scanner) -> tuple[int, int]:
    """The sign of a change, or 0, and the semitones."""
    sign = 1 if cursor.take("+") else -1 if cursor.take("-") else 0
    return sign, arguments.in_range(cursor, _RANGE)


@command(
    "(bendRange:)",
    Value("semitones (0 to 127, or ±n)", _range),
    help="Set how far a full bend goes; 2 at first.",
    example="(bendRange:12) (bend:8191) c",
)
def change_range(voice: Voice, change: tuple[int, int]) -> None:
    sign, semitones = change
    if sign:
        semitones = voice.bend_range + sign * semitones
        if not 0 <= semitones <= _RANGE.high:
            message = Message("the bend range cannot become {semitones}", semitones=semitones)
            voice.warn("out-of-range", message)
    set_range(voice, clamp(semitones, 0, _RANGE.high))


def set_range(voice: Voice, semitones: int) -> None:
    voice.track.select_parameter(voice.now(), voice.channel, True, 0, 0, voice.origin)
    voice.send(midi.CONTROL, midi.DATA_ENTRY, semitones)
    voice.bend_range = max(semitones, 1)


@command(
    "(bendCent:)",
    one_of("on", "off"),
    help="Whether bends are written in cents, 100 to the semitone.",
    example="(bendCent:on) (bend:50) c",
)
def set_unit(voice: Voice, switch: str) -> None:
    voice.bends_in_cents = switch == "on"
