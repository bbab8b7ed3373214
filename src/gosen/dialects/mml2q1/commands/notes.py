"""Notes, rests and chords, and the settings that shape them."""

from gosen.dialects.habits import LETTER_FLAT, is_letter_flat
from gosen.dialects.mml2q1.performer import read_brackets
from gosen.dialects.mml2q1.syntax.arguments import DIVISION, OCTAVE, SEMITONES, Reader, key_of
from gosen.dialects.mml2q1.table import NOTE_ROW, TABLE, Amount
from gosen.dialects.mml2q1.voice import (
    DEFAULT_OCTAVE,
    DEFAULT_PERCENTAGE,
    DEFAULT_VELOCITY,
    QUARTER,
    WHOLE,
    Chord,
    Voice,
)
from gosen.dialects.table import Argument, Number
from gosen.source.messages import Message
from gosen.system.typing import Final

command: Final = TABLE.topic("notes")
setting: Final = TABLE.topic("settings")

_LENGTH: Final = Argument("length", optional=True)
_TICKS: Final = Amount("ticks", 0, optional=True)
_SPREAD: Final = Amount("spread", 0, optional=True)
_VELOCITY: Final = Number("velocity", 0, 127, optional=True)
_TRANSPOSITION: Final = Number("transposition", -127, 127, optional=True)
_PERCENTAGE: Final = Amount("percentage", 0, optional=True)
_DEFAULT_SILENCE: Final = 48


@command(
    NOTE_ROW,
    _LENGTH,
    _VELOCITY,
    help="A note. `#` or `+` sharpens it, `-` flattens it, and `&` after the length ties it.",
    example="C D#8 E-4.&,100 E-",
)
def note(voice: Voice, reader: Reader) -> None:
    semitone = _read_semitone(reader)
    if semitone == 11 and is_letter_flat(reader.text, reader.event_start):
        reader.warn("lookalike", LETTER_FLAT)
    key = key_of(voice.octave, semitone) + voice.transposition
    length = _read_length(voice, reader)
    tied, velocity = False, voice.velocity
    if reader.following() in ("&", ","):
        tied = reader.accept("&")
        if reader.accept(","):
            velocity = reader.number(_VELOCITY)
    if not 0 <= key <= 127:
        reader.complain(
            Message("this note is key {key}, out of range (0 to 127, or O-2 C to O8 G)", key=key)
        )
        velocity = 0
    if voice.chord is None:
        voice.play(key, velocity, length, tied, reader.event_origin())
    elif tied:
        reader.complain(Message("a note in a chord cannot be tied"))
    else:
        voice.play_in_chord(voice.chord, key, velocity, length, reader.event_origin())


@command("R", _LENGTH, help="A rest.", example="C R8 D")
def rest(voice: Voice, reader: Reader) -> None:
    voice.end_tie()
    voice.move_to(voice.tick + _read_length(voice, reader), reader.event_origin())


@command(
    "[",
    _LENGTH,
    _SPREAD,
    help="A chord, up to `]`. Each further note comes `spread` ticks after the one before.",
    example="[2 CEG] [1,20 FA<C]",
)
def chord(voice: Voice, reader: Reader) -> None:
    voice.end_tie()
    length = _read_length(voice, reader)
    voice.chord = Chord(length, reader.number(_SPREAD) if reader.accept(",") else 0)
    origin = reader.event_origin()
    read_brackets(voice, reader, reader.event_start)
    voice.chord = None
    voice.move_to(voice.tick + length, origin)


def _read_semitone(reader: Reader) -> int:
    semitone = SEMITONES[reader.code[reader.at]]
    reader.at += 1
    accidental = reader.following()
    if accidental not in ("#", "+", "-"):
        return semitone
    reader.pass_following()
    return semitone - 1 if accidental == "-" else semitone + 1


def _read_length(voice: Voice, reader: Reader) -> int:
    """A number is remembered, unless it belongs to a note in a chord. Nothing else is."""
    length = voice.length if voice.chord is None else voice.chord.length
    if reader.sees_number():
        length = WHOLE // reader.number(DIVISION)
        if voice.chord is None:
            voice.length = length
    elif reader.accept("%"):
        return reader.number(_TICKS)
    return reader.suffixed(length)


@setting("O", OCTAVE, help="Set the octave (3); `O3 C` is middle C.", example="O4 C O-1 C")
def set_octave(voice: Voice, reader: Reader) -> None:
    voice.octave = reader.optional(OCTAVE, DEFAULT_OCTAVE)


@setting("<", help="Go up an octave.", example="AB<C")
def octave_up(voice: Voice, reader: Reader) -> None:
    voice.octave += 1


@setting(">", help="Go down an octave.", example="DC>B")
def octave_down(voice: Voice, reader: Reader) -> None:
    voice.octave -= 1


@setting("N", _TRANSPOSITION, help="Transpose notes by semitones (0).", example="N-2 CDE")
def transpose(voice: Voice, reader: Reader) -> None:
    voice.transposition = reader.optional(_TRANSPOSITION, 0)


@setting("L", DIVISION, help="Set the length as a part of a whole note (4).", example="L8 CDE")
def set_length(voice: Voice, reader: Reader) -> None:
    voice.length = WHOLE // reader.optional(DIVISION, 4)


@setting("W", _TICKS, help="Set the length in ticks (480).", example="W100 CDE")
def set_length_in_ticks(voice: Voice, reader: Reader) -> None:
    voice.length = reader.optional(_TICKS, QUARTER)


@setting("V", _VELOCITY, help="Set the velocity (64).", example="V100 C")
def set_velocity(voice: Voice, reader: Reader) -> None:
    voice.velocity = reader.optional(_VELOCITY, DEFAULT_VELOCITY)


@setting("X", _TICKS, help="Let every note sound for this many ticks (0).", example="X60 CDE")
def set_sounding_time(voice: Voice, reader: Reader) -> None:
    voice.set_gate(0, reader.optional(_TICKS, 0))


@setting("Y", _TICKS, help="End every note this many ticks early (48).", example="Y20 CDE")
def set_silence(voice: Voice, reader: Reader) -> None:
    voice.set_gate(100, -reader.optional(_TICKS, _DEFAULT_SILENCE))


@setting(
    "Z",
    _PERCENTAGE,
    help="Let every note sound for this part of its length (80).",
    example="Z100 CDE",
)
def set_sounding_percentage(voice: Voice, reader: Reader) -> None:
    voice.set_gate(reader.optional(_PERCENTAGE, DEFAULT_PERCENTAGE), 0)
