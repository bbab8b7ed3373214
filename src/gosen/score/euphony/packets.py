"""EUPHONY's six-byte packets, which EUP files hold and HE386's `z` command spells out.

Each is `status track time time first second`. The time is 7 + 7 bits, from the start of the bar.
"""

from gosen.score import midi
from gosen.score.euphony.header import SLOWEST, TRACKS
from gosen.source.messages import Fault, Message
from gosen.system.typing import Final

SIZE: Final = 6
LONGEST_NOTE: Final = 0xFFFF

# Status bytes besides MIDI's own
BAR: Final = 0xF2
TEMPO: Final = 0xF8
TRACK_COMMAND: Final = 0xFC
PAUSE: Final = 0xFD
END: Final = 0xFE
FILLER: Final = 0xFF

# Track commands
SET_PORT: Final = 1
SET_CHANNEL: Final = 2


class Packet:
    """One event, before its track's wiring has given it a channel.

    | `status`        | `track`   | `first`           | `second`  | other fields        |
    | --------------- | --------- | ----------------- | --------- | ------------------- |
    | NOTE_ON         | 0 to 31   | key               | velocity  | `length`, `release` |
    | other MIDI      | 0 to 31   | data byte         | data byte |                     |
    | SYSEX           | 0 to 31   |                   |           | `data`, with its F7 |
    | TRACK_COMMAND   | 0 to 31   | command           | value     |                     |
    | TEMPO           |           | beats a minute    |           |                     |
    | BAR, END        | signature |                   |           |                     |

    Within a step, packets are played by `order`, and then as they were listed.
    """

    __slots__ = (
        "data", "first", "length", "order", "origin", "release", "second", "status", "tick",
        "track",
    )  # fmt: skip

    def __init__(
        self, tick: int, status: int, track: int, first: int, second: int, origin: int
    ) -> None:
        self.tick = tick
        self.status = status
        self.track = track
        self.first = first
        self.second = second
        self.origin = origin
        self.order = 0
        self.length = 0
        self.release = 0
        self.data = b""


def in_time_order(played: list[Packet]) -> list[Packet]:
    return sorted(played, key=lambda packet: packet.tick << 32 | packet.order)


class PacketReader:
    """Reads packets from `data[at:]`, each timed from the start of its own bar."""

    def __init__(self, data: bytes, at: int, origin: int) -> None:
        self._data = data
        self._at = at
        self._start = at
        self._origin = origin

    def at_end(self) -> bool:
        return self._at >= len(self._data)

    def read(self) -> Packet:
        self._start = self._at
        raw = self._take()
        status = raw[0]
        packet = Packet(raw[2] + 128 * raw[3], status, raw[1], raw[4], raw[5], self._origin)
        if midi.NOTE_ON <= status < midi.SYSEX:
            self._finish_message(packet)
        elif status == midi.SYSEX:
            packet.data = self._exclusive()
        elif status == TEMPO:
            packet.first = SLOWEST + raw[4] + 128 * raw[5]
        elif status not in (BAR, TRACK_COMMAND, PAUSE, END, FILLER):
            raise self._fault(
                Message("starts with {status:02X}, which is no kind of event", status=status)
            )
        if packet.track >= TRACKS and (status <= midi.SYSEX or status == TRACK_COMMAND):
            raise self._fault(
                Message(
                    "is for track {track}, but the last is {tracks}",
                    track=packet.track,
                    tracks=TRACKS - 1,
                )
            )
        return packet

    def _finish_message(self, packet: Packet) -> None:
        if midi.data_size(packet.status) == 1:
            packet.second = 0
        if packet.first | packet.second > 127:
            raise self._fault(Message("has a value above 127"))
        if packet.status & 0xF0 == midi.NOTE_ON:
            raw = self._take()
            if raw[0] & 0xF0 != midi.NOTE_OFF:
                raise self._fault(Message("is a note, but no length follows it"))
            packet.length = raw[1] & 15 | (raw[2] & 15) << 4 | (raw[3] & 15) << 8
            packet.length |= (raw[4] & 15) << 12
            packet.release = raw[5] if raw[5] < 128 else 0

    def _exclusive(self) -> bytes:
        end = self._data.find(b"\xf7", self._at) + 1
        if not end:
            raise self._fault(Message("is an exclusive message without an end"))
        data = self._data[self._at : end].replace(b"\xff", b"")
        if not data[:-1].isascii():
            raise self._fault(Message("is an exclusive message with a value above 127"))
        while self._at < end:
            self._take()
        return data

    def _take(self) -> bytes:
        raw = self._data[self._at : self._at + SIZE]
        if len(raw) < SIZE:
            raise self._fault(Message("is cut short (a packet has {size} bytes)", size=SIZE))
        self._at += SIZE
        return raw

    def _fault(self, complaint: Message) -> Fault:
        return Fault(
            self._origin,
            Message(
                "the EUP packet at byte {start} {complaint}", start=self._start, complaint=complaint
            ),
        )
