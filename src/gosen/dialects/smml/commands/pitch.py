"""Octaves, accidentals and transposition. All but accidentals move the current octave's c."""

from gosen.dialects.smml import sounds
from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import one_of
from gosen.dialects.smml.syntax.scanner import LETTERS, Scanner
from gosen.dialects.smml.syntax.steps import UNIT
from gosen.dialects.smml.table import LENGTH, TABLE, Value, sound_rows
from gosen.dialects.smml.voice import MIDDLE_C, Voice, leaves_range
from gosen.dialects.table import Number
from gosen.score.arithmetic import divide_toward_zero
from gosen.source.messages import Message

command = TABLE.topic("pitch")

_MIDDLE_OCTAVE = 3
_OCTAVE = Number("octave", -2, 8)
_OCTAVES = Value("octaves", arguments.whole, optional=True)
_SEMITONES = Number("semitones", -127, 127)


def _accidental(cursor: Scanner) -> tuple[int, float]:
    start = cursor.at
    signs = cursor.take_while("+-")
    times = signs.count("+") - signs.count("-") if signs else 1
    amount = arguments.decimal(cursor) if arguments.sees_number(cursor) else UNIT
    return _whole_and_fraction(cursor, start, times * amount)


def _transposition(cursor: Scanner) -> tuple[int, float] | None:
    start = cursor.at
    if cursor.take("reset"):
        return None
    if cursor.sees(LETTERS):
        message = Message("(key:) transposes by semitones; a key signature is (tonality:d)")
        raise cursor.fault(start, message)
    return _whole_and_fraction(cursor, start, arguments.signed_decimal(cursor))


def _whole_and_fraction(cursor: Scanner, start: int, millionths: int) -> tuple[int, float]:
    whole = _SEMITONES.check(divide_toward_zero(millionths, UNIT), cursor.origin(start))
    return whole, (millionths - whole * UNIT) / UNIT


@command("+", _OCTAVES, help="Go up an octave, or several.", example="c +c +2c")
def octave_up(voice: Voice, octaves: int = 1) -> None:
    _move_octave(voice, 12, octaves, (127 - voice.base) // 12)


@command("-", _OCTAVES, help="Go down an octave, or several.", example="c -c --c")
def octave_down(voice: Voice, octaves: int = 1) -> None:
    _move_octave(voice, -12, octaves, voice.base // 12)


def _move_octave(voice: Voice, semitones: int, octaves: int, room: int) -> None:
    room = max(room, 0)
    if octaves > room:
        voice.doubts.setdefault("out-of-range", (voice.origin, leaves_range()))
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
    voice.doubts.pop("out-of-range", None)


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
    help="Sharpen the next sound. Also `(-)`, `(++)`, `(--)`, `(+3)`, `(-2)`, a fraction such as "
    "`(+0.5)`, and the natural `(0)`.",
    example="(+)c (-)e (+2)g",
)
def set_accidental(voice: Voice, semitones: tuple[int, float]) -> None:
    voice.await_sound("(+)")
    voice.accidental, voice.fraction = semitones
    voice.is_natural = not any(semitones)


@command(
    "(key:)",
    Value("semitones (-127 to 127) or reset", _transposition),
    help="Transpose letters and chord names further; a fraction is sent as a bend. `reset` "
    "makes `c` middle C again.",
    example="(key:-4) c (key:reset) c",
)
def transpose(voice: Voice, semitones: tuple[int, float] | None) -> None:
    if semitones is None:
        voice.base = MIDDLE_C
        if voice.detuning:
            voice.detuning = 0
            voice.bend_to(voice.now(), 0)
        return
    whole, fraction = semitones
    voice.base += whole
    if detuning := int(fraction * voice.semitone_bend()):
        voice.detuning += detuning
        voice.bend_to(voice.now(), voice.bend)


sound_rows.add(
    "(x:)",
    Value("key", arguments.tone),
    LENGTH,
    help="A note by its MIDI key; 60 is middle C.",
    example="(x:64)2",
    action=sounds.single,
)
