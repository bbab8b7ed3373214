"""The header of an EUP file: how 32 tracks are wired to ports, channels and the built-in voices.

A score that came from HE386 or from an EUP file carries it as `Score.headers["eup"]`.
"""

from gosen.system.typing import Final

FORMAT: Final = "eup"
SIZE: Final = 0x806
RESOLUTION: Final = 96
TRACKS: Final = 32
FM_VOICES: Final = 6
PCM_VOICES: Final = 8
OMNI: Final = 255  # as a track's channel: each packet names its own
INTERNAL: Final = 255  # as a port: the machine's own FM and PCM voices
MIDI_A: Final = 0
COMMON_TIME: Final = 0x33
SLOWEST: Final = 30  # beats a minute; tempos are stored less this
FASTEST: Final = 280
START_TEMPO: Final = 120

# Text fields, as (offset, size)
TITLE: Final = (0x000, 32)
SHORT_NAME: Final = (0x020, 8)
FM_BANK: Final = (0x6E2, 8)
PCM_BANK: Final = (0x6EA, 8)
MAKER: Final = (0x7F6, 10)

# Tables with a byte for each track or voice
PLAYS: Final = 0x354
PORTS: Final = 0x374
CHANNELS: Final = 0x394
VELOCITY_BIASES: Final = 0x3B4
TRANSPOSITIONS: Final = 0x3D4
FM_CHANNELS: Final = 0x6D4
PCM_CHANNELS: Final = 0x6DA

DATA_SIZE: Final = 0x800
SIGNATURE: Final = 0x804
TEMPO: Final = 0x805

_TRACK_NAMES: Final = 0x054
_TRACK_NAME_SIZE: Final = 16
_PLAY_FILTERS: Final = 0x3F4
_FILTERS_A_TRACK: Final = 7


def track_name(track: int) -> tuple[int, int]:
    """The text field that holds a track's name."""
    return _TRACK_NAMES + track * _TRACK_NAME_SIZE, _TRACK_NAME_SIZE


class Header:
    """`data` is indexed with the offsets above. Without any, it is what HE386 starts from."""

    def __init__(self, data: bytes = b"") -> None:
        self.data = bytearray(data or SIZE)
        if not data:
            self.put(PLAYS, b"\xff" * TRACKS)
            self.put(PORTS, bytes([INTERNAL] * 16 + [MIDI_A] * 16))
            self.put(CHANNELS, bytes(range(16)) * 2)
            self.put(_PLAY_FILTERS, b"\xff" * (TRACKS * _FILTERS_A_TRACK))
            self.put(FM_CHANNELS, bytes(range(FM_VOICES + PCM_VOICES)))
            self.put(SIGNATURE, bytes([COMMON_TIME, START_TEMPO - SLOWEST]))

    def put(self, offset: int, data: bytes) -> None:
        self.data[offset : offset + len(data)] = data

    def channels(self) -> list[int]:
        """By track. Whatever is no channel counts as OMNI."""
        return [each if each < 16 else OMNI for each in self.data[CHANNELS : CHANNELS + TRACKS]]

    def fm_channels(self) -> bytes:
        """By voice, the channel that it listens to."""
        return bytes(self.data[FM_CHANNELS : FM_CHANNELS + FM_VOICES])

    def pcm_channels(self) -> bytes:
        return bytes(self.data[PCM_CHANNELS : PCM_CHANNELS + PCM_VOICES])

    def signed(self, offset: int) -> int:
        return (self.data[offset] ^ 0x80) - 0x80

    def text(self, field: tuple[int, int]) -> str:
        offset, size = field
        stored = bytes(self.data[offset : offset + size]).partition(b"\0")[0]
        return stored.decode("ascii" if stored.isascii() else "cp932", "replace")

    def set_text(self, field: tuple[int, int], text: str) -> bool:
        """Store as many whole characters as fit, in Shift_JIS. Returns whether nothing was lost."""
        if text == self.text(field):
            return True  # Shift_JIS spells some characters in two ways; keep the file's own
        offset, size = field
        encoding = "ascii" if text.isascii() else "cp932"  # the codec is slow to load
        kept = text[:size]
        while len(kept.encode(encoding, "replace")) > size:
            kept = kept[:-1]
        stored = kept.encode(encoding, "replace")
        self.put(offset, stored.ljust(size, b"\0"))
        return kept == text and stored.count(b"?") == text.count("?")
