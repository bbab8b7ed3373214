"""Q1, the event stream that MML2Q1 writes: no header, no tracks, 480 ticks to the quarter note.

A record is a delta time of one byte, a status byte and two more bytes. Exclusive messages have a
32-bit length and a body in place of those two. docs/q1.md says which parts are documented.
"""

from gosen.formats.options import WriteOptions
from gosen.score import bpm, midi, wire
from gosen.score.rescale import rescale
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.source.limits import Budget
from gosen.source.messages import Fault, Message, listed
from gosen.source.origins import NOWHERE
from gosen.source.report import Reporter
from gosen.system.typing import Final

_RESOLUTION: Final = 480
_TEMPO: Final = 0xF1
_FILLER: Final = 0xF8
_END: Final = 0xFF
_RECORD: Final = 4  # bytes
_EXCLUSIVE_HEAD: Final = 6
_MAX_DELTA: Final = 255
_MAX_TEMPO: Final = 0xFFFF
_USUAL_RELEASE: Final = 64  # what an instrument sends that does not sense the release
_BATCH: Final = 8192

_META_NAMES: Final = {
    **dict.fromkeys(range(midi.TEXT, 0x10), Message("text")),
    midi.PORT: Message("ports"),
    midi.METER: Message("time signatures"),
    midi.KEY_SIGNATURE: Message("key signatures"),
}


def write(score: Score, options: WriteOptions) -> bytes:
    return Encoder(rescale(score, _RESOLUTION), "Q1").encode()


class Encoder(wire.Receiver):
    """Makes the records. P1 has the same ones, and overrides `time` and `tempo`."""

    def __init__(self, score: Score, format_name: str) -> None:
        super().__init__()
        self._score = score
        self._format_name = format_name
        self._parts: list[bytes] = []
        self._batch: list[int] = []
        self._time = 0
        self._fillers = 0
        self._slow_tempo = 0
        self._left_out: set[Message] = set()

    def encode(self) -> bytes:
        score = self._score
        wire.send(wire.merge(score.tracks), self)
        self._record(score.end, _END, 0, 0)
        self._flush()
        if len({track.port for track in score.tracks if track.port is not None}) > 1:
            self._left_out.add(Message("ports"))
        if self._left_out:
            what = listed(sorted(self._left_out, key=str))
            score.report.warn(
                "left-out",
                NOWHERE,
                Message(
                    "left out, since {format_name} has none: {what}",
                    format_name=self._format_name,
                    what=what,
                ),
            )
        return b"".join(self._parts)

    def time(self, tick: int) -> int:
        """The file's time at a tick of the score."""
        return tick

    def tempo(self, tick: int, microseconds: int, hundredths: int) -> None:
        """Take a change of tempo, given in both ways."""
        if hundredths > _MAX_TEMPO:
            self._score.report.warn(
                "format-limit",
                NOWHERE,
                Message("Q1 stops at 655.35 BPM, so faster tempos are slowed"),
            )
            hundredths = _MAX_TEMPO
        self._record(tick, _TEMPO, hundredths & 0xFF, hundredths >> 8)

    def message(self, tick: int, status: int, first: int, second: int) -> None:
        if status < midi.NOTE_ON or (status < midi.KEY_PRESSURE and not second):
            if second and second != _USUAL_RELEASE:
                self._left_out.add(Message("release velocities"))
            self._record(tick, midi.NOTE_OFF | status & 0x0F, first, 0)
        else:
            self._record(tick, status, first, second if midi.data_size(status) == 2 else 0)

    def payload(self, tick: int, status: int, meta_type: int, data: bytes) -> None:
        if status != midi.META:
            self._start_record(tick, status)
            self._flush()
            self._parts += [len(data).to_bytes(4, "little"), data]
        elif meta_type == midi.TEMPO:
            microseconds = max(1, int.from_bytes(data, "big"))
            is_slow = self._slow_tempo > 0 and microseconds == midi.SLOWEST_TEMPO
            self.tempo(
                tick, microseconds, self._slow_tempo if is_slow else bpm.convert(microseconds)
            )
            self._slow_tempo = 0
        elif slow_tempo := bpm.slow_tempo(meta_type, data):
            self._slow_tempo = slow_tempo
        else:
            self._left_out.add(_META_NAMES.get(meta_type, Message("other meta events")))

    def _record(self, tick: int, status: int, first: int, second: int) -> None:
        self._start_record(tick, status)
        self._batch.append(first)
        self._batch.append(second)
        if len(self._batch) > _BATCH:
            self._flush()

    def _start_record(self, tick: int, status: int) -> None:
        time = self.time(tick)
        delta = time - self._time
        self._time = time
        if delta > _MAX_DELTA:
            fillers = (delta - 1) // _MAX_DELTA
            self._fill(fillers)
            delta -= fillers * _MAX_DELTA
        self._batch.append(delta)
        self._batch.append(status)

    def _fill(self, fillers: int) -> None:
        self._fillers += fillers
        limit = self._score.budget.max_steps
        if self._fillers > limit:
            message = Message(
                "as {format_name}, the song's gaps pass the limit of {limit:,} records",
                format_name=self._format_name,
                limit=limit,
            )
            raise Fault(NOWHERE, message)
        self._flush()
        self._parts.append(bytes([_MAX_DELTA, _FILLER, 0, 0]) * fillers)

    def _flush(self) -> None:
        self._parts.append(bytes(self._batch))
        self._batch = []


def read(data: bytes, report: Reporter, budget: Budget) -> Score:
    """The stream becomes one track, so that the order of its records is kept."""
    score = Score(_RESOLUTION, report, budget)
    track = score.add_track("1")
    at = tick = 0
    while True:
        if at + _RECORD > len(data):
            raise _cut_short(at)
        tick += data[at]
        if data[at + 1] == _END:
            break
        at = _read_record(data, at, track, tick, report)
    track.extend_to(tick, NOWHERE)
    if at + _RECORD < len(data):
        report.warn(
            "damaged-file",
            NOWHERE,
            Message("what follows the end record, from byte {at}, is ignored", at=at + _RECORD),
        )
    return score


def _read_record(data: bytes, at: int, track: Track, tick: int, report: Reporter) -> int:
    """Add the record at `at` to the track, and return where the next one starts."""
    status, first, second = data[at + 1], data[at + 2], data[at + 3]
    if midi.NOTE_OFF <= status < midi.SYSEX:
        if midi.data_size(status) == 1:
            second = 0
        if first | second > 127:
            raise _damaged(at, Message("has a data byte above 127"))
        track.message(tick, status, first, second, NOWHERE)
    elif status == midi.SYSEX or status == midi.ESCAPE:
        body = at + _EXCLUSIVE_HEAD
        end = body + int.from_bytes(data[at + 2 : body], "little")
        if end > len(data):
            raise _cut_short(at)
        track.sysex(tick, data[body:end], NOWHERE, status)
        return end
    elif status == _TEMPO:
        if not first | second:
            raise _damaged(at, Message("sets a tempo of 0"))
        bpm.add_tempo(track, tick, first | second << 8, NOWHERE, report)
    elif status != _FILLER:
        raise _damaged(at, Message("has the unknown status {status:02X}", status=status))
    return at + _RECORD


def _cut_short(at: int) -> Fault:
    return Fault(
        NOWHERE, Message("this Q1 file is cut short: it has no whole record at byte {at}", at=at)
    )


def _damaged(at: int, fault: Message) -> Fault:
    return Fault(
        NOWHERE,
        Message("this is no sound Q1 file: the record at byte {at} {fault}", at=at, fault=fault),
    )
