"""Spelling everything but notes and rests."""

from collections.abc import Iterator, Sequence

from gosen.notation.sheet import Sending, Voice
from gosen.notation.spelling.fitting import beats_a_minute
from gosen.notation.spelling.idioms import GS_HEAD, PROGRAM, Idiom, bend_of, gs_setting, words_for
from gosen.notation.spelling.page import aside
from gosen.score import midi
from gosen.score.general_midi import PROGRAMS

_IDIOMS = (
    Idiom((midi.BANK, midi.BANK_LSB, PROGRAM), "S{},{},{}"),
    Idiom((midi.BANK, PROGRAM), "S{},{}"),
)


def message_words(messages: Sequence[Sending], voice: Voice, pitches: list[str]) -> Iterator[str]:
    yield from words_for(messages, _IDIOMS, lambda message: _single(message, pitches))
    if voice.general_midi and not voice.drums:
        yield from (aside(PROGRAMS[each.first]) for each in messages if each.kind == midi.PROGRAM)


def note_name(key: int, pitches: list[str]) -> str:
    return f"O{key // 12 - 2} {pitches[key % 12]}"


def _single(message: Sending, pitches: list[str]) -> list[str]:
    first, second = message.first, message.second
    match message.kind:
        case midi.CONTROL:
            return [f"Q{first},{second}"]
        case midi.PROGRAM:
            return [f"S{first}"]
        case midi.BEND:
            return [f"P{bend_of(message)}"]
        case midi.PRESSURE:
            return [f"T{first}"]
        case midi.KEY_PRESSURE:
            return [f"K{first},{second}"]
        case midi.META:
            return [f"M{beats_a_minute(message.data)}"]
        case midi.SYSEX | midi.ESCAPE:
            return _exclusive(message.kind, message.data).split()
        case midi.NOTE_ON:  # an interrupt track takes no time
            return [f"(X{message.length} {note_name(first, pitches)},{second})"]
    return []  # nor does it need a note-off


def _exclusive(kind: int, data: bytes) -> str:
    """Roland's checksum is left to `R`, so that it follows an edit."""
    if kind == midi.ESCAPE or data[-1:] != bytes([midi.ESCAPE]):
        return f"={'#' if kind == midi.ESCAPE else '!'}{_hex(data)};"
    if body := gs_setting(data):
        return f"={_hex(GS_HEAD)} / {_hex(body)} R;"
    return f"={_hex(data[:-1])};"


def _hex(data: bytes) -> str:
    return data.hex(" ").upper()
