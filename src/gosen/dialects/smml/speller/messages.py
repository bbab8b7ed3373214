"""Spelling everything but notes and rests."""

from collections.abc import Iterator, Sequence

from gosen.dialects.smml.speller.names import instrument
from gosen.notation.sheet import Sending, Voice
from gosen.notation.spelling.fitting import beats_a_minute
from gosen.notation.spelling.idioms import Idiom, bend_of, gs_setting, words_for
from gosen.score import midi

_BEND_RANGE = Idiom(
    (midi.RPN_MSB, midi.RPN_LSB, midi.DATA_ENTRY),
    "(bendRange:{2})",
    takes=lambda values: (0, 0, 1) <= values <= (0, 0, 24),  # the original takes no others
)
_CENTRE = 64
_ROLAND = b"\x41"


def message_words(messages: Sequence[Sending], voice: Voice) -> Iterator[str]:
    return words_for(messages, [_BEND_RANGE], lambda message: [_single(message, voice)])


def _single(message: Sending, voice: Voice) -> str:
    first, second = message.first, message.second
    match message.kind:
        case midi.CONTROL if first == midi.PAN and second != _CENTRE:
            return f"(pan:{'<' if second < _CENTRE else '>'}{abs(second - _CENTRE)})"
        case midi.CONTROL:
            return f"(pan:{second})" if first == midi.PAN else f"(cc:{first},{second})"
        case midi.PROGRAM:
            return f"(p:{instrument(first) if voice.general_midi and not voice.drums else first})"
        case midi.BEND:
            return f"(bend:{bend_of(message)})"
        case midi.META:
            return f"(tempo:{beats_a_minute(message.data)})"
        case midi.SYSEX:
            return _exclusive(message.data)
    # (on:) would take the track's velocity, and (off:all) would end the note.
    return _raw(bytes([message.kind | (voice.channel or 0), first, second]))


def _exclusive(data: bytes) -> str:
    """The commands for resets take time, and `$se()` might alter another Roland checksum."""
    if data.startswith(_ROLAND) and not gs_setting(data):
        return _raw(bytes([midi.SYSEX]) + midi.variable_length(len(data)) + data)
    return f"&(00 $se(F0 {data.hex(' ').upper()}))"


def _raw(event: bytes) -> str:
    return f"&(00 {event.hex(' ').upper()})"
