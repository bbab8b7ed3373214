"""Spelling everything but notes and rests."""

from collections.abc import Iterator, Sequence
from itertools import count

from gosen.dialects.mugene.speller.limits import is_text
from gosen.notation.sheet import Sending
from gosen.notation.spelling.idioms import PROGRAM, Idiom, bend_of, gs_setting, words_for
from gosen.score import midi
from gosen.score.arithmetic import divide_rounding
from gosen.score.general_midi import GM_ON, GS_RESET, XG_ON
from gosen.source.characters import fold

KEY_SIGNATURE_MACRO = "#macro KEYSIG sharps:number, minor:number { __MIDI_META #59,$sharps,$minor }"
PORT_MACRO = "#macro MIDI_PORT port:number { __MIDI_META #21,$port }"

_BANK_AND_PROGRAM = (midi.BANK, midi.BANK_LSB, PROGRAM)
_IDIOMS = (
    Idiom(_BANK_AND_PROGRAM, "@{2}", takes=lambda values: not any(values[:2])),
    Idiom(_BANK_AND_PROGRAM, "@{2},{0},{1}"),
    Idiom((midi.RPN_MSB, midi.RPN_LSB), "RPN{},{}"),
    Idiom((midi.NRPN_MSB, midi.NRPN_LSB), "NRPN{},{}"),
    Idiom((midi.DATA_ENTRY, midi.DATA_ENTRY_LSB), "DTE{},{}"),
)
_CONTROLS = {
    midi.MODULATION: "M", midi.DATA_ENTRY: "DTEM", midi.VOLUME: "V", midi.PAN: "P",
    midi.EXPRESSION: "E", midi.DAMPER: "H", 66: "SOS", 67: "SOFT", 91: "RSD", 93: "CSD", 94: "DSD",
}  # fmt: skip
_SWITCHES = (midi.DAMPER, 66, 67)  # `H1` draws a warning, since it looks as if it meant on
_KEY_MESSAGES = {midi.NOTE_ON: "NON", midi.NOTE_OFF: "NOFF", midi.KEY_PRESSURE: "PAF"}
_TEXTS = {
    midi.TEXT: "TEXT",
    midi.COPYRIGHT: "COPYRIGHT",
    midi.TRACK_NAME: "TRACKNAME",
    midi.INSTRUMENT: "INSTRUMENTNAME",
    midi.LYRIC: "LYRIC",
    midi.MARKER: "MARKER",
    midi.CUE: "CUE",
}
_RESETS = {GM_ON: "GM_SYSTEM_ON", GS_RESET: "GS_RESET", XG_ON: "XG_RESET"}
_GS_COMMANDS = {4: "GS_REG", 5: "GS_REGW"}  # by the bytes of address and data
_USUAL_UNITS = range(1, 5)  # as powers of two; the original's BEAT gets others wrong
_SLOWEST_TEMPO = midi.MICROSECONDS_A_MINUTE // 4
_BYTES_A_WORD = 16
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r"}


def message_words(messages: Sequence[Sending], drums: bool) -> Iterator[str]:
    return words_for(messages, _IDIOMS, lambda message: _single(message, drums))


def quoted(data: bytes) -> str:
    """The original looks for comments within strings that hold `\\"`, so a quote goes by number."""
    return f'"{"".join(map(_escaped, data.decode()))}"'


def _escaped(character: str) -> str:
    is_plain = (character.isprintable() or character == "\u3000") and fold(character) not in '"\\'
    return character if is_plain else _ESCAPES.get(character, f"\\{ord(character)};")


def _single(message: Sending, drums: bool) -> list[str]:
    first, second = message.first, message.second
    match message.kind:
        case midi.CONTROL:
            is_named = first in _CONTROLS and not (first in _SWITCHES and second == 1)
            return [f"{_CONTROLS[first]}{second}" if is_named else f"CC{first},{second}"]
        case midi.PROGRAM:
            return [f"PROGRAM{first}"]
        case midi.PRESSURE:
            return [f"CAF{first}"]
        case midi.BEND:
            bend = bend_of(message)
            return [f"BEND{bend}" if drums or bend < 0 else f"B{bend}"]  # B is a drum, B- relative
        case midi.SYSEX:
            return _exclusive(message.data)
        case midi.ESCAPE:
            return _with_bytes("__MIDI", bytes([midi.ESCAPE]) + message.data)
        case midi.META:
            return _meta(first, message.data)
    return [f"{_KEY_MESSAGES[message.kind]}{first},{second}"]


def _exclusive(data: bytes) -> list[str]:
    if data in _RESETS:
        return [_RESETS[data]]
    body = gs_setting(data)
    # For a checksum of 0, the original's macros write 80.
    if len(body) in _GS_COMMANDS and midi.roland_checksum(body):
        return _with_bytes(_GS_COMMANDS[len(body)], body)
    return _with_bytes("__MIDI", bytes([midi.SYSEX]) + data)


def _meta(meta_type: int, data: bytes) -> list[str]:
    if meta_type == midi.TEMPO and int.from_bytes(data) <= _SLOWEST_TEMPO:
        return [f"t{_tempo(int.from_bytes(data) or 1)}"]
    if meta_type == midi.METER and data[0] and data[1] in _USUAL_UNITS:
        return [f"BEAT{data[0]},{1 << data[1]}"]
    if meta_type == midi.KEY_SIGNATURE:
        return [f"KEYSIG{int.from_bytes(data[:1], signed=True)},{data[1]}"]
    if meta_type in _TEXTS and is_text(data):
        return [_TEXTS[meta_type] + quoted(data)]
    return _with_bytes("__MIDI_META", bytes([meta_type]) + data)


def _tempo(microseconds: int) -> str:
    """There are no decimal points, so 120.5 is `1205/10`."""
    for places in count():
        scale = 10**places
        digits = divide_rounding(scale * midi.MICROSECONDS_A_MINUTE, microseconds)
        if abs(divide_rounding(scale * midi.MICROSECONDS_A_MINUTE, digits) - microseconds) <= 1:
            break
    return f"{digits}/{scale}" if places else str(digits)


def _with_bytes(command: str, data: bytes) -> list[str]:
    """In several words, so that a long list can be wrapped."""
    rows = [data[at : at + _BYTES_A_WORD] for at in range(0, len(data), _BYTES_A_WORD)]
    first, *rest = ", ".join(",".join(f"#{byte:02X}" for byte in row) for row in rows).split()
    return [f"{command} {first}", *rest]
