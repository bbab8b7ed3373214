"""The theremin, which holds one key and bends it to each note, and glides between notes."""

from gosen.dialects.smml import sounds
from gosen.dialects.smml.commands import articulation, bends
from gosen.dialects.smml.commands.articulation import LETTER, LEVEL, LEVEL_OR_CHANGE, Level
from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import one_of
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.dialects.smml.syntax.steps import UNIT, Tone
from gosen.dialects.smml.table import LENGTH, TABLE, Value
from gosen.dialects.smml.voice import FULL_GATE, NO_KEY, NO_LETTER, Voice
from gosen.score import midi
from gosen.score.arithmetic import divide_rounding
from gosen.source.messages import Message

command = TABLE.topic("theremin")

_RANGE = 24
_XG_RANGE = 127
_USUAL_RATE = 300_000
_USUAL_STEPS = 10
_STEP_COST = 10  # in steps of the budget
_WIDE_RISE = 3  # in semitones; a wider one takes as many steps to the semitone


@command(
    "(theremin:)",
    one_of("on", "off"),
    help="Hold one key, and bend it to each single note; or let it go.",
    example="(p:organ) (theremin:on) c e g2 (theremin:off) c",
)
def switch_theremin(voice: Voice, switch: str) -> None:
    if switch == "on":
        bends.set_range(voice, _XG_RANGE if voice.song.is_xg else _RANGE)
        voice.bends_in_cents = True
        if voice.theremin_key == NO_KEY:
            _press(voice)
    elif voice.theremin_key == NO_KEY:
        voice.warn("ignored", Message("the theremin is not on in this track"))
    else:
        voice.release_theremin()
        voice.bend_to(voice.now(), 0)
        voice.bends_in_cents = False


def _press(voice: Voice) -> None:
    if voice.letter == NO_LETTER:
        voice.letter, voice.last_letter = 0, voice.last_letter or "c"
    voice.theremin_key = voice.playable(voice.base + voice.letter)
    voice.theremin_channel = voice.channel
    voice.send(midi.NOTE_ON, voice.theremin_key, voice.loosen(voice.velocity))


@command(
    "(expressionRest:)",
    LEVEL,
    help="Set the level of the theremin's rests; 96 at first.",
    example="(theremin:on) (expressionRest:0) c r e",
)
def set_rest_level(voice: Voice, level: int) -> None:
    voice.rest_level = level


def _rate(cursor: Scanner) -> int:
    if cursor.sees(","):
        return _USUAL_RATE
    start, rate = cursor.at, arguments.decimal(cursor)
    if rate > UNIT:
        message = Message("a glide takes a part of its note from 0 to 1, so 1 is used")
        cursor.warn("out-of-range", start, cursor.at, message)
    return min(rate, UNIT)


@command(
    "(tne:)",
    Value("rate (0 to 1)", _rate),
    LETTER,
    LEVEL_OR_CHANGE,
    LENGTH,
    help="A letter that glides from the pitch and level of the last `(tne:)`, for this part of its "
    "length; 0.3 if the rate is empty.",
    example="(theremin:on) (tne:0,c,127) (tne:0.5,e,80)2",
)
def glide_to(voice: Voice, rate: int, letter: Tone, level: Level) -> None:
    """The steps are pitches of the old letter, with a growing accidental."""
    key, accidental = sounds.melody_key(voice, letter), voice.accidental + voice.fraction
    former, last = voice.level, voice.last_transition
    new_level = articulation.resolved(level, former if last is None else last[2])
    voice.last_transition = key, accidental, new_level
    old_key, old_accidental, old_level = last or voice.last_transition
    rise = key - old_key + accidental - old_accidental
    count = _WIDE_RISE * int(rise) if rise > _WIDE_RISE else _USUAL_STEPS
    if not rise and new_level == old_level:
        count = 1
    voice.spend(_STEP_COST * count)
    start, finish = voice.start(), voice.finish()
    velocity, gate = sounds.take_velocity(voice), sounds.take_gate(voice)
    voice.send_level(start, old_level)
    _play_step(voice, old_key, old_accidental, velocity, gate, start, start)
    ticks = [
        start + divide_rounding((finish - start) * rate * step, count * UNIT)
        for step in range(count + 1)
    ]
    for step in range(1, count + 1):
        if new_level != old_level:
            voice.send_level(ticks[step - 1], old_level + (new_level - old_level) * step // count)
        pitch = round(old_accidental + rise * step / count, 9)
        _play_step(voice, old_key, pitch, velocity, gate, ticks[step - 1], ticks[step])
    voice.send_level(finish, new_level)
    voice.send_level(finish, former)


def _play_step(
    voice: Voice, key: int, accidental: float, velocity: int, gate: int, start: int, end: int
) -> None:
    key, fraction = key + int(accidental), accidental - int(accidental)
    if voice.theremin_key != NO_KEY:
        sounds.slide(voice, key, fraction, start, end)
        return
    if fraction:
        voice.bend_to(start, voice.fraction_bend(fraction))
    if velocity:  # as two messages, since a step of no length is no mistake
        key = voice.playable(key)
        voice.send_at(start, midi.NOTE_ON, key, voice.loosen(velocity))
        voice.send_at(start + (end - start) * gate // FULL_GATE, midi.NOTE_OFF, key)
    if fraction:
        voice.bend_to(end, 0)
