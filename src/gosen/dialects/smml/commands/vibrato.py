"""Vibrato: four messages within a note, which go away and come back twice."""

from gosen.dialects.smml import sounds
from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import one_of
from gosen.dialects.smml.syntax.steps import UNIT
from gosen.dialects.smml.table import LENGTH, TABLE, Value
from gosen.dialects.smml.voice import FULL_LEVEL, Voice
from gosen.score import midi
from gosen.score.arithmetic import clamp, divide_toward_zero
from gosen.source.messages import Message

command = TABLE.topic("vibrato")

_INTERVAL = 100
_MESSAGES = 4
_DEPTHS = {"bend": 400_000, "expression": 100_000, "pan": 500_000}
_OTHER_NAMES = {"expre": "expression", "panpot": "pan"}


@command("w", LENGTH, help="A tie that starts a vibrato.", example="c2w2 d~w~")
def vibrate(voice: Voice, start: int, end: int, own_bend: int) -> None:
    """Called for the note that the `w` belongs to, which sounds from `start` to `end`."""
    delay = max(voice.vibrato_tick - start, 0)
    if delay > end - start:
        voice.warn("ignored", Message("the gate ends this note before its vibrato starts"))
        return
    interval = sounds.squeezed(_INTERVAL, _MESSAGES, delay, end - start)
    away, back = _extremes(voice)
    for number in range(_MESSAGES):
        _send(voice, start + delay + number * interval, back if number % 2 else away)
    if voice.vibrato_type != "pan":
        _send(voice, end, own_bend if voice.vibrato_type == "bend" else FULL_LEVEL)


def _extremes(voice: Voice) -> tuple[int, int]:
    kind = voice.vibrato_type
    depth = _DEPTHS[kind] if voice.vibrato_depth is None else voice.vibrato_depth
    if kind == "bend":
        back, scale, low, high = voice.bend, voice.semitone_bend(), -8192, 8192
    elif kind == "pan":
        back, scale, low, high = voice.pan, -127, 0, 127
    else:
        back, scale, low, high = voice.level, -voice.level, 0, FULL_LEVEL
    away = back + divide_toward_zero(depth * scale, UNIT)
    if not low <= away <= high and abs(away - back) > (high - low + 1) // 2:
        message = Message("this vibrato is too deep for its range; a usual depth is (vibrato:0.4)")
        voice.warn("out-of-range", message)
    return clamp(away, low, high), back


def _send(voice: Voice, tick: int, value: int) -> None:
    if voice.vibrato_type == "bend":
        voice.bend_to(tick, value)
    elif voice.vibrato_type == "pan":
        voice.send_at(tick, midi.CONTROL, midi.PAN, value)
    else:
        voice.send_level(tick, value)


@command(
    "(vibratoType:)",
    one_of(*_DEPTHS, *_OTHER_NAMES),
    help="Choose what a vibrato moves; the bend at first.",
    example="(vibratoType:pan) cw",
)
def set_type(voice: Voice, kind: str) -> None:
    voice.vibrato_type = _OTHER_NAMES.get(kind, kind)


@command(
    "(vibrato:)",
    Value("depth", arguments.signed_decimal),
    help="Set the depth: in semitones (0.4 at first), or as a part of the level (0.1) or of the "
    "pan's whole width (0.5).",
    example="(vibrato:0.2) cw",
)
def set_depth(voice: Voice, depth: int) -> None:
    voice.vibrato_depth = depth
