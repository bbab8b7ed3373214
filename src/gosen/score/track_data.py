"""The bytes of a MIDI track, read an event at a time.

They come from MIDI files, and from songs that spell out track data in hexadecimal. Running status
outlives meta and exclusive events here: the standard forbids that, but many files rely on it.
"""

from gosen.score import midi
from gosen.source.messages import Message
from gosen.system.typing import Final

# System messages have no place in a track, yet recorders leave them there. Most have no data.
_SYSTEM_DATA_SIZES: Final = {0xF1: 1, 0xF2: 2, 0xF3: 1}


class BrokenData(Exception):
    def __init__(self, offset: int, reason: Message) -> None:
        super().__init__(reason)
        self.offset = offset
        self.reason = reason


class TrackData:
    """After `read_event`, the fields hold that event as those of an `Event` would."""

    def __init__(self, data: bytes, start: int, end: int, running_status: int = 0) -> None:
        self.at = start
        self.running_status = running_status
        self.lets_high_bytes_pass = False  # as data, for the caller to mend
        self.delta = 0
        self.status = 0
        self.first = 0
        self.second = 0
        self.payload = b""
        self._data = data
        self._end = end

    def at_end(self) -> bool:
        return self.at >= self._end

    def read_event(self) -> None:
        self.delta = self._variable_length()
        status = self._byte()
        if status < midi.NOTE_OFF:
            self.at -= 1
            if not self.running_status:
                raise BrokenData(
                    self.at,
                    Message("expected a status byte, but found {status:02X}", status=status),
                )
            status = self.running_status
        self.status = status
        if status < midi.SYSEX:
            self.running_status = status
            self.first = self._data_byte()
            self.second = self._data_byte() if midi.data_size(status) == 2 else 0
        elif status == midi.META:
            self.first = self._byte()
            self.payload = self._bytes(self._variable_length())
        elif status in (midi.SYSEX, midi.ESCAPE):
            self.payload = self._bytes(self._variable_length())
        else:
            self.status = midi.ESCAPE
            self.payload = bytes([status]) + self._bytes(_SYSTEM_DATA_SIZES.get(status, 0))

    def _variable_length(self) -> int:
        value, end = midi.read_variable_length(self._data, self.at)
        if value < 0 and self.at + 4 <= self._end:
            raise BrokenData(self.at, Message("a time or a length takes more than four bytes"))
        if value < 0 or end > self._end:
            raise self._cut_short()
        self.at = end
        return value

    def _data_byte(self) -> int:
        byte = self._byte()
        if byte > 0x7F and not self.lets_high_bytes_pass:
            raise BrokenData(
                self.at - 1,
                Message("expected a data byte (00 to 7F), but found {byte:02X}", byte=byte),
            )
        return byte

    def _byte(self) -> int:
        if self.at >= self._end:
            raise self._cut_short()
        self.at += 1
        return self._data[self.at - 1]

    def _bytes(self, count: int) -> bytes:
        if self.at + count > self._end:
            raise self._cut_short()
        self.at += count
        return self._data[self.at - count : self.at]

    def _cut_short(self) -> BrokenData:
        return BrokenData(self._end, Message("the data ends in the middle of an event"))
