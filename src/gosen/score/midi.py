"""MIDI's numbers, and the byte-level arithmetic that several dialects share."""

from gosen.system.typing import Final, Iterable

SEMITONES: Final = {"c": 0, "d": 2, "e": 4, "f": 5, "g": 7, "a": 9, "b": 11}

# Status bytes; those below SYSEX take a channel in their low four bits.
NOTE_OFF: Final = 0x80
NOTE_ON: Final = 0x90
KEY_PRESSURE: Final = 0xA0
CONTROL: Final = 0xB0
PROGRAM: Final = 0xC0
PRESSURE: Final = 0xD0
BEND: Final = 0xE0
SYSEX: Final = 0xF0
ESCAPE: Final = 0xF7  # ends an exclusive message; as a status, bytes to be sent as they stand
META: Final = 0xFF

# Meta events
TEXT: Final = 0x01
COPYRIGHT: Final = 0x02
TRACK_NAME: Final = 0x03
INSTRUMENT: Final = 0x04
LYRIC: Final = 0x05
MARKER: Final = 0x06
CUE: Final = 0x07
CHANNEL_PREFIX: Final = 0x20
PORT: Final = 0x21
END_OF_TRACK: Final = 0x2F
TEMPO: Final = 0x51
METER: Final = 0x58
KEY_SIGNATURE: Final = 0x59

# Controllers
BANK: Final = 0
MODULATION: Final = 1
DATA_ENTRY: Final = 6
VOLUME: Final = 7
PAN: Final = 10
EXPRESSION: Final = 11
BANK_LSB: Final = 32
DATA_ENTRY_LSB: Final = 38
DAMPER: Final = 64
NRPN_LSB: Final = 98
NRPN_MSB: Final = 99
RPN_LSB: Final = 100
RPN_MSB: Final = 101
RESET_CONTROLLERS: Final = 121

DRUM_CHANNEL: Final = 9
BEND_CENTRE: Final = 8192
MAX_BEND: Final = 16383
PEDAL_DOWN: Final = 64  # and above
USUAL_CLICKS: Final = b"\x18\x08"  # how a time signature ends, unless it sets the metronome
DEFAULT_TEMPO: Final = 500_000  # microseconds a quarter note: 120 beats a minute
SLOWEST_TEMPO: Final = 0xFF_FFFF
MICROSECONDS_A_MINUTE: Final = 60_000_000


def data_size(status: int) -> int:
    """How many data bytes follow the status byte of a channel message."""
    return 1 if PROGRAM <= status < BEND else 2


def roland_checksum(data: Iterable[int]) -> int:
    return -sum(data) % 128


def variable_length(value: int) -> bytes:
    """A number as MIDI files write it: seven bits a byte, the top bit set on all but the last."""
    groups = [value & 0x7F]
    while value > 0x7F:
        value >>= 7
        groups.append(value & 0x7F | 0x80)
    return bytes(groups[::-1])


def read_variable_length(data: bytes, at: int) -> tuple[int, int]:
    """The number at `at` and the offset after it; -1 if it is cut short or over four bytes long."""
    value = 0
    for end in range(at, min(at + 4, len(data))):
        value = value << 7 | data[end] & 0x7F
        if data[end] < 0x80:
            return value, end + 1
    return -1, at
