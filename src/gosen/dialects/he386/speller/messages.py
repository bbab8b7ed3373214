"""Spelling everything but notes and rests."""

from collections.abc import Sequence

from gosen.notation.sheet import Sending, Voice
from gosen.notation.spelling.fitting import beats_a_minute
from gosen.notation.spelling.idioms import bend_of
from gosen.notation.spelling.page import aside
from gosen.score import midi
from gosen.score.general_midi import PROGRAMS

_CENTRE = 64
_COARSE_PANS = {
    _CENTRE: "%c0",
    **{60 - 4 * step: f"%l{step}" for step in range(1, 16)},
    **{67 + 4 * step: f"%r{step}" for step in range(1, 16)},
}


def message_words(messages: Sequence[Sending], voice: Voice, track: int) -> list[str]:
    return [word for message in messages for word in _single(message, voice, track)]


def _single(message: Sending, voice: Voice, track: int) -> list[str]:
    first, second = message.first, message.second
    match message.kind:
        case midi.CONTROL if first == midi.VOLUME:
            return [f"v,{second}"]
        case midi.CONTROL if first == midi.PAN:
            return [_COARSE_PANS.get(second, f"%c#{second - _CENTRE}")]
        case midi.CONTROL if first == midi.MODULATION:
            return [f"*{second}"]
        case midi.CONTROL:
            return [f"@c{first}/{second}"]
        case midi.PROGRAM if voice.general_midi and not voice.drums:
            return [f"@{first + 1}", aside(PROGRAMS[first])]
        case midi.PROGRAM:
            return [f"@{first + 1}"]
        case midi.BEND:
            return [f"u{bend_of(message)}"]
        case midi.SYSEX:
            return ["%e" + ",".join(f"${byte:02X}" for byte in message.data[:-1])]
        case midi.META:
            return [f"t{beats_a_minute(message.data)}"]
        case midi.NOTE_ON:
            return [_note_packets(message, voice.channel or 0, track)]
    return []  # the note-off is in those packets


def _note_packets(note: Sending, channel: int, track: int) -> str:
    """Only `z` can strike a note without taking time."""
    length = [note.length >> shift & 15 for shift in range(0, 16, 4)]
    strike = [midi.NOTE_ON | channel, track, 0, 0, note.first, note.second]
    return "z" + ",".join(map(str, [*strike, midi.NOTE_OFF | channel, *length, 0]))
