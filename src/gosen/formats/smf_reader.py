"""Reading Standard MIDI Files.

The reader takes the liberties that real files take, and leaves a score that writes back as a valid
file of the same sound. What it has to leave out it warns of; where music is missing or its meaning
is in doubt, it refuses the file and gives the offset.
"""

from typing import Final

from gosen.score import midi
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.score.track_data import BrokenData, TrackData
from gosen.source.limits import Budget
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.source.report import Reporter

_CHUNK_HEAD: Final = 8  # a name and a size
_RIFF_HEAD: Final = 12
_MAC_BINARY_HEAD: Final = 128
_SEQUENCES: Final = 2  # the format whose tracks play one after another
_SMPTE_OFFSET: Final = 0x54
_META_SIZES: Final = {
    midi.CHANNEL_PREFIX: 1,
    midi.PORT: 1,
    midi.TEMPO: 3,
    _SMPTE_OFFSET: 5,
    midi.METER: 4,
    midi.KEY_SIGNATURE: 2,
}
# By a header's frame rate: how many frames make a beat, and the microseconds that they take.
_FRAME_RATES: Final = {
    24: (24, 1_000_000),
    25: (25, 1_000_000),
    29: (30, 1_001_000),
    30: (30, 1_000_000),
}


def read(data: bytes, report: Reporter, budget: Budget) -> Score:
    try:
        return _Reader(data, report, budget).read()
    except BrokenData as broken:
        message = Message(
            "broken MIDI file at offset {offset}: {reason}",
            offset=broken.offset,
            reason=broken.reason,
        )
        raise Fault(NOWHERE, message) from None


class _Reader:
    def __init__(self, data: bytes, report: Reporter, budget: Budget) -> None:
        self._data = data
        self._score = Score(0, report, budget)
        self._at = _header_offset(data)
        self._frame_tempo = 0  # set where time is in frames, so that tempo events have no say
        self._tempo = midi.DEFAULT_TEMPO

    def read(self) -> Score:
        score = self._score
        smf_format, count = self._read_header()
        score.smf_format = 0 if smf_format == 0 and count == 1 else 1
        start = 0
        for number in range(1, count + 1):
            end = self._find_track(number, count)
            track = score.add_track(str(number))
            if number == 1 and self._frame_tempo:
                track.tempo(0, self._frame_tempo, NOWHERE)
            if smf_format == _SEQUENCES and self._tempo != midi.DEFAULT_TEMPO:
                self._tempo = midi.DEFAULT_TEMPO
                track.tempo(start, self._tempo, NOWHERE)
            self._read_track(track, start, end)
            if smf_format == _SEQUENCES:
                start = track.end
        if self._data.startswith(b"MTrk", self._at):
            self._warn(
                self._at,
                Message(
                    "tracks beyond the {count} that the header counts are left out", count=count
                ),
            )
        return score

    def _read_header(self) -> tuple[int, int]:
        """The format and the number of tracks."""
        data, at = self._data, self._at
        if not data.startswith(b"MThd", at):
            raise BrokenData(at, Message('it does not begin with "MThd"'))
        size = _number(data, at + 4, 4)
        fields = at + _CHUNK_HEAD
        self._at = fields + size
        if self._at > len(data):
            raise BrokenData(len(data), Message("the file ends inside its header"))
        if size < 6:
            raise BrokenData(at + 4, Message("the header has {size} bytes, not 6", size=size))
        smf_format = _number(data, fields, 2)
        if smf_format > _SEQUENCES:
            raise BrokenData(
                fields, Message("there is no format {smf_format}", smf_format=smf_format)
            )
        self._read_division(fields + 4)
        return smf_format, _number(data, fields + 2, 2)

    def _read_division(self, at: int) -> None:
        resolution = _number(self._data, at, 2)
        if resolution > 0x7FFF:
            rate = 256 - self._data[at]
            if rate not in _FRAME_RATES:
                raise BrokenData(
                    at, Message("there is no time code of {rate} frames a second", rate=rate)
                )
            frames, self._frame_tempo = _FRAME_RATES[rate]
            resolution = frames * self._data[at + 1]
        if not resolution:
            raise BrokenData(at, Message("a beat has no ticks"))
        self._score.resolution = resolution

    def _find_track(self, number: int, count: int) -> int:
        """Pass chunks of other kinds, enter the next track, and return where it claims to end."""
        data = self._data
        while self._at + _CHUNK_HEAD <= len(data):
            chunk = self._at
            self._at += _CHUNK_HEAD
            end = self._at + _number(data, chunk + 4, 4)
            if data.startswith(b"MTrk", chunk):
                return end
            if end > len(data):
                raise BrokenData(
                    chunk,
                    Message(
                        "track {number} of {count} should begin here", number=number, count=count
                    ),
                )
            self._at = end
        raise BrokenData(
            len(data),
            Message("the file ends before track {number} of {count}", number=number, count=count),
        )

    def _read_track(self, track: Track, tick: int, end: int) -> None:
        events = TrackData(self._data, self._at, min(end, len(self._data)))
        has_sent = False
        while not events.at_end():
            offset = events.at
            events.read_event()
            tick += events.delta
            if events.status < midi.SYSEX:
                track.message(tick, events.status, events.first, events.second, NOWHERE)
                has_sent = True
            elif events.status != midi.META:
                track.sysex(tick, events.payload, NOWHERE, events.status)
                has_sent = True
            elif events.first == midi.END_OF_TRACK:
                break
            elif events.first == midi.PORT and events.payload and not has_sent:
                track.port = events.payload[0]
            else:
                self._add_meta(track, tick, events.first, events.payload, offset)
        else:
            if end > len(self._data):
                raise BrokenData(
                    len(self._data), Message("the file ends inside track {name}", name=track.name)
                )
        if self._data[events.at : end].strip(b"\0"):
            self._warn(
                events.at,
                Message("what follows the end of track {name} is left out", name=track.name),
            )
        track.extend_to(tick, NOWHERE)
        self._at = end

    def _add_meta(self, track: Track, tick: int, kind: int, data: bytes, offset: int) -> None:
        if kind == midi.METER and len(data) in (2, 3):
            data += midi.USUAL_CLICKS[len(data) - 2 :]
        size = _META_SIZES.get(kind, len(data))
        data = data[:size]  # the standard tells readers to ignore the surplus
        if len(data) < size or not _makes_sense(kind, data):
            self._warn(
                offset, Message("a malformed meta event of type {kind:02X} is left out", kind=kind)
            )
        elif kind != midi.TEMPO:
            track.meta(tick, kind, data, NOWHERE)
        elif not self._frame_tempo:
            self._tempo = _number(data, 0, size)
            track.tempo(tick, self._tempo, NOWHERE)

    def _warn(self, offset: int, message: Message) -> None:
        self._score.report.warn(
            "damaged-file",
            NOWHERE,
            Message("at offset {offset}: {message}", offset=offset, message=message),
        )


def _header_offset(data: bytes) -> int:
    """Where the MIDI file proper begins, inside a RIFF or MacBinary wrapper if it has one."""
    if data.startswith(b"RIFF"):
        at = _RIFF_HEAD
        while at + _CHUNK_HEAD <= len(data):
            if data.startswith(b"data", at):
                return at + _CHUNK_HEAD
            size = int.from_bytes(data[at + 4 : at + _CHUNK_HEAD], "little")
            at += _CHUNK_HEAD + size + size % 2
        raise BrokenData(len(data), Message("this RIFF file ends without any MIDI data"))
    wrapped = data.startswith(b"\0") and data.startswith(b"MThd", _MAC_BINARY_HEAD)
    return _MAC_BINARY_HEAD if wrapped else 0


def _makes_sense(kind: int, data: bytes) -> bool:
    if kind == midi.TEMPO:
        return any(data)
    if kind == midi.METER:
        return data[0] > 0 and data[1] < 16
    if kind == midi.KEY_SIGNATURE:
        return abs(int.from_bytes(data[:1], "big", signed=True)) <= 7 and data[1] <= 1
    return kind < 0x80


def _number(data: bytes, at: int, size: int) -> int:
    return int.from_bytes(data[at : at + size], "big")
