"""The FM TOWNS's banks: .FMB files of 128 FM instruments, and .PMB files of 32 sampled ones.

Neither has a signature. Both begin with a name of 8 bytes, and their numbers are little-endian.
"""

import struct
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from gosen.score.euphony import header
from gosen.score.euphony.header import Header
from gosen.score.track_data import BrokenData
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.source.report import Reporter

Bank = TypeVar("Bank")

_NAME_SIZE = 8
_PADDING = b"\0\x1a"  # what DOS and the file transfers of the time added to a file

_FM_PROGRAMS = 128
_FM_INSTRUMENT = struct.Struct("8x24sBB14x")
_FM_REGISTER_BITS = bytes(bits for bits in (0x7F, 0x7F, 0xDF, 0x9F, 0x1F, 0xFF) for _ in range(4))

_PCM_PROGRAMS = 32
_PCM_INSTRUMENT = struct.Struct("<16x8H8I64s")  # each zone's highest key, sound and settings
_ZONE = struct.Struct("6Bbx")
_SOUND = struct.Struct("<8xIIIIHhB3x")
_RATE_UNIT = 1 / 0.098  # samples a second


class FmInstrument(NamedTuple):
    """The bytes for the chip's registers."""

    operators: bytes  # for 30, 34, 38 and so on to 8C
    connection: int  # B0: feedback and algorithm
    output: int  # B4: the sides, and how the LFO acts


class Sound(NamedTuple):
    samples: bytes  # sign and magnitude, where a set top bit means positive
    loop_start: int
    loop_length: int  # 0 for none
    rate: float  # samples a second at `key`
    key: int


class Envelope(NamedTuple):
    """Two levels, and four times in steps of the BIOS's timer."""

    peak: int
    attack: int
    decay: int
    sustain: int
    fade: int
    release: int


class Zone(NamedTuple):
    highest_key: int
    sound: Sound | None
    envelope: Envelope
    key_offset: int


class Banks(NamedTuple):
    """Instruments by program, or None where the song has no such bank."""

    fm: list[FmInstrument] | None
    pcm: list[list[Zone]] | None

    @staticmethod
    def named_in(wiring: Header, report: Reporter) -> "Banks":
        """Warns of a bank that is not found, and raises Fault for a damaged one."""
        return Banks(
            _load(wiring.text(header.FM_BANK).strip(), ".FMB", read_fm, report),
            _load(wiring.text(header.PCM_BANK).strip(), ".PMB", read_pcm, report),
        )


def _load(
    name: str, extension: str, read: Callable[[bytes], Bank], report: Reporter
) -> Bank | None:
    if not name:
        return None
    name = name.partition(".")[0] + extension
    path = report.sources.find_beside(name, report.name)
    if path is None:
        message = Message(
            'the bank "{name}" is not beside the song or in an -I folder,'
            " so General MIDI instruments play its parts",
            name=name,
        )
        report.warn("missing-bank", NOWHERE, message)
        return None
    try:
        return read(report.sources.read(path, NOWHERE))
    except BrokenData as broken:
        message = Message(
            'the bank "{path}" is damaged at offset {offset}: {reason}',
            path=path,
            offset=broken.offset,
            reason=broken.reason,
        )
        raise Fault(NOWHERE, message) from None


def read_fm(data: bytes) -> list[FmInstrument]:
    table = _table(data, _FM_PROGRAMS, _FM_INSTRUMENT)
    end = _NAME_SIZE + len(table)
    if data[end:].strip(_PADDING):
        raise BrokenData(end, Message("an FM bank ends here, but the file goes on"))
    instruments = [FmInstrument(*fields) for fields in _FM_INSTRUMENT.iter_unpack(table)]
    # The chip ignores bits that mean nothing, but a file that is full of them is no bank.
    strays = [
        _NAME_SIZE + program * _FM_INSTRUMENT.size + _NAME_SIZE + at
        for program, instrument in enumerate(instruments)
        for at, bits in enumerate(_FM_REGISTER_BITS)
        if instrument.operators[at] & ~bits
    ]
    if len(strays) > 8 * _FM_PROGRAMS:
        raise BrokenData(strays[0], Message("these are not the settings of FM instruments"))
    return instruments


def read_pcm(data: bytes) -> list[list[Zone]]:
    table = _table(data, _PCM_PROGRAMS, _PCM_INSTRUMENT)
    sounds = _read_sounds(data, _NAME_SIZE + len(table))
    return [
        [
            Zone(highest_key, sounds.get(sound), Envelope(*(min(n, 127) for n in shape)), offset)
            for highest_key, sound, (*shape, offset) in zip(
                fields[:8], fields[8:16], _ZONE.iter_unpack(fields[16]), strict=True
            )
        ]
        for fields in _PCM_INSTRUMENT.iter_unpack(table)
    ]


def _table(data: bytes, programs: int, instrument: struct.Struct) -> bytes:
    end = _NAME_SIZE + programs * instrument.size
    if len(data) < end:
        reason = Message("the file ends, but its instruments take {size} bytes", size=end)
        raise BrokenData(len(data), reason)
    return data[_NAME_SIZE:end]


def _read_sounds(data: bytes, at: int) -> dict[int, Sound]:
    """By their ids."""
    sounds: dict[int, Sound] = {}
    end = len(data.rstrip(_PADDING))
    while at < end:
        start = at + _SOUND.size
        if start > len(data):
            raise BrokenData(at, Message("the file ends within a sound's header"))
        number, size, loop_start, loop_length, rate, correction, key = _SOUND.unpack_from(data, at)
        if start + size > len(data):
            raise BrokenData(at, Message("the file ends within a sound of {size} bytes", size=size))
        if loop_length and loop_start + loop_length > size:
            raise BrokenData(at, Message("a sound's loop lies beyond its samples"))
        if size:
            if rate + correction <= 0:
                raise BrokenData(at, Message("a sound has no sampling rate"))
            samples, rate = data[start : start + size], (rate + correction) * _RATE_UNIT
            sounds.setdefault(number, Sound(samples, loop_start, loop_length, rate, key))
        at = start + size
    return sounds
