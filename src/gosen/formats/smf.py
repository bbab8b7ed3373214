"""Standard MIDI Files.

The writer makes formats 0 and 1, and keeps to the letter of the standard: running status never
crosses a meta or exclusive event, and each track ends with exactly one end-of-track event. A
copyright notice at the start of a track is its first event.
"""

from gosen.formats.options import WriteOptions
from gosen.score import midi, wire
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.system.native import BytesWriter
from gosen.system.typing import Final, final

_MAX_TRACKS: Final = 0x7FFF  # the field has 16 bits, but many readers take it as signed


def write(score: Score, options: WriteOptions) -> bytes:
    smf_format = score.smf_format if options.smf_format is None else options.smf_format
    tracks = score.tracks
    if smf_format == 0 or not tracks:
        if len({track.port for track in tracks if track.port is not None}) > 1:
            score.report.warn(
                "merged", NOWHERE, Message("format 0 has one track, so all ports become one")
            )
        tracks = [wire.merge(tracks)]
    if len(tracks) > _MAX_TRACKS:
        raise Fault(
            NOWHERE, Message("a MIDI file holds at most {limit:,} tracks", limit=_MAX_TRACKS)
        )
    fields = (smf_format, len(tracks), score.resolution)
    chunks = [_chunk(b"MThd", b"".join([field.to_bytes(2, "big") for field in fields]))]
    for track in tracks:
        encoder = _Encoder(options.running_status, score.keeps_note_offs)
        chunks.append(_chunk(b"MTrk", _track_data(track, encoder)))
    return b"".join(chunks)


def _chunk(name: bytes, data: bytes) -> bytes:
    return name + len(data).to_bytes(4, "big") + data


def _track_data(track: Track, encoder: "_Encoder") -> bytes:
    if track.port is not None:
        encoder.payload(0, midi.META, midi.PORT, bytes([track.port]))
    wire.send(track, encoder)
    encoder.payload(track.end, midi.META, midi.END_OF_TRACK, b"")
    return b"".join([*encoder.notices, encoder.data.getvalue()])


@final
class _Encoder(wire.Receiver):
    def __init__(self, running_status: bool, keeps_note_offs: bool) -> None:
        super().__init__()
        self.notices: list[bytes] = []
        self.data = BytesWriter()
        self._running_status = running_status
        self._shortens_note_offs = running_status and not keeps_note_offs
        self._status = 0
        self._tick = 0

    def message(self, tick: int, status: int, first: int, second: int) -> None:
        data, wait = self.data, tick - self._tick
        self._tick = tick
        if wait < 0x80:
            data.append(wait)
        elif wait < 0x4000:
            data.append(wait >> 7 | 0x80)
            data.append(wait & 0x7F)
        else:
            self._put_number(wait)
        if status < midi.NOTE_ON and self._shortens_note_offs and not second:
            status += midi.NOTE_ON - midi.NOTE_OFF  # so that the status keeps running
        if status != self._status or not self._running_status:
            data.append(status)
            self._status = status
        data.append(first)
        if status < midi.PROGRAM or status >= midi.BEND:
            data.append(second)

    def payload(self, tick: int, status: int, meta_type: int, data: bytes) -> None:
        if not tick and status == midi.META and meta_type == midi.COPYRIGHT:
            self.notices += [bytes([0, status, meta_type]), midi.variable_length(len(data)), data]
            return
        self._put_number(tick - self._tick)
        self._tick = tick
        self.data.append(status)
        if status == midi.META:
            self.data.append(meta_type)
        self._put_number(len(data))
        self.data.write(data)
        self._status = 0

    def _put_number(self, value: int) -> None:
        """Seven bits a byte, the top bit set on all but the last."""
        for shift in range(21, 0, -7):
            if value >> shift:
                self.data.append(value >> shift & 0x7F | 0x80)
        self.data.append(value & 0x7F)
