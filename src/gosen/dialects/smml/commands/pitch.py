"""Octaves, accidentals and transposition. All but accidentals move the current octave's c."""

from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import Value, one_of, unsupported
from gosen.dialects.smml.table import TABLE
from gosen.dialects.smml.voice import MIDDLE_C, Voice
from gosen.dialects.table import Number
from gosen.source.cursor import Cursor

command = TABLE.topic("pitch")

_MIDDLE_OCTAVE = 3
_OCTAVE = Number("octave", -2, 8)
_OCTAVES = Value("octaves", arguments.whole, optional=True)
_SEMITONES = Number("semitones", -127, 127)


def _accidental(cursor: Cursor) -> int:
    start = cursor.at
    signs = cursor.take_while("+-")
    semitones = signs.count("+") - signs.count("-") if signs else 1
    if arguments.sees_number(cursor):
        semitones *= arguments.whole(cursor)
    if cursor.sees("."):
        raise unsupported(cursor.source.origin(start, cursor.end), "fractional accidentals")
    return _SEMITONES.check(semitones, cursor.origin(start))


def _transposition(cursor: Cursor) -> int | None:
    start = cursor.at
    semitones = None if cursor.take("reset") else arguments.in_range(cursor, _SEMITONES)
    if cursor.sees("."):
        raise unsupported(cursor.source.origin(start, cursor.end), "fractional keys")
    return semitones


@command("+", _OCTAVES, help="Go up an octave, or several.", example="c +c +2c")
def octave_up(voice: Voice, octaves: int = 1) -> None:
    _move_octave(voice, 12, octaves, (127 - voice.base) // 12)


@command("-", _OCTAVES, help="Go down an octave, or several.", example="c -c --c")
def octave_down(voice: Voice, octaves: int = 1) -> None:
    _move_octave(voice, -12, octaves, voice.base // 12)


def _move_octave(voice: Voice, semitones: int, octaves: int, room: int) -> None:
    room = max(room, 0)
    if octaves > room:
        voice.warn_of_range()
    voice.base += semitones * min(octaves, room)


@command("(octave:)", _OCTAVE, help="The same as `(oct:)`.", example="(octave:4) c")
@command(
    "(oct:)",
    _OCTAVE,
    help="Set the octave, and drop any transposition. Octave 3 starts at middle C.",
    example="(oct:2) c",
)
def set_octave(voice: Voice, octave: int) -> None:
    voice.base = MIDDLE_C + 12 * (octave - _MIDDLE_OCTAVE)


@command(
    "(near:)",
    one_of("on", "off"),
    help="Whether a letter goes to the nearest octave, or stays in the current one.",
    example="(near:off) c b (near:on) c",
)
def set_nearest(voice: Voice, switch: str) -> None:
    voice.nearest = switch == "on"


@command(
    "(+)",
    Value("semitones", _accidental),
    help="Sharpen the next sound. Also `(-)`, `(++)`, `(--)`, `(+3)`, `(-2)` and `(0)`.",
    example="(+)c (-)e (+2)g",
)
def set_accidental(voice: Voice, semitones: int) -> None:
    voice.accidental = semitones


@command(
    "(key:)",
    Value("semitones (-127 to 127) or reset", _transposition),
    help="Transpose letters and chord names further. `reset` makes `c` middle C again.",
    example="(key:-4) c (key:reset) c",
)
def transpose(voice: Voice, semitones: int | None) -> None:
    voice.base = MIDDLE_C if semitones is None else voice.base + semitones
