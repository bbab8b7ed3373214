"""A track: events packed into three parallel columns, 24 bytes each.

    stamp    tick (28 bits) | serial number in the score (32)
    word     length + 1 (29) | release velocity (8) | second (8) | first (8) | status (8)
    origin   see source/origins.py

A note is one event with a length, so its note-off exists only once it is written. Exclusive and
meta events keep their bytes in `payloads`, and the index there takes the length's place. Events may
be added in any order of time; sorting the stamps gives time order, with ties in the order made.
"""

import sys

from gosen.score import midi
from gosen.score.events import Event, pair_notes
from gosen.source.limits import MAX_TICK, Budget, check_tick
from gosen.source.messages import Fault, Message
from gosen.system.column import as_array, new_column
from gosen.system.native import i64
from gosen.system.typing import TYPE_CHECKING, Any, Final, final

if TYPE_CHECKING:
    from array import array

HIGH: Final = 32  # where the tick starts in a stamp, and the length in a word
LOW_BITS: Final = 0xFFFF_FFFF
# The places in a word, as factors: multiplying is quicker than shifting, compiled or not.
_FIRST: Final = 0x100
_SECOND: Final = 0x1_0000
_RELEASE: Final = 0x100_0000


@final
class Track:
    """Channels count from 0. Every method refuses what a MIDI file could not hold."""

    def __init__(self, name: str, budget: Budget) -> None:
        self.name = name
        self.port: int | None = None
        self.end = 0
        self.note_count = 0
        self.lasting_notes = 0  # those of them that are known to end, and later than they start
        self.stamp_column = new_column()
        self.word_column = new_column()
        self.origin_column = new_column()
        self.payloads: list[bytes] = []
        self.in_time_order = True
        self._latest_tick = 0
        self._budget = budget

    def __repr__(self) -> str:
        return f"<Track {self.name}: {self.note_count} notes, {self.end} ticks>"

    def __reduce__(self) -> tuple[object, ...]:
        """A copy fills columns of its own, whichever build makes it."""
        events = self.stamps, self.words, self.origins, self.payloads
        counts = self.port, self.end, self.note_count, self.in_time_order, self._latest_tick
        return Track, (self.name, self._budget), (*events, *counts)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        columns = self.stamp_column, self.word_column, self.origin_column
        for column, saved in zip(columns, state, strict=False):
            column.frombytes(saved.tobytes())
        self.payloads = list(state[3])
        self.port, self.end, self.note_count, self.in_time_order, self._latest_tick = state[4:]

    @property
    def stamps(self) -> "array[int]":
        return as_array(self.stamp_column)

    @property
    def words(self) -> "array[int]":
        return as_array(self.word_column)

    @property
    def origins(self) -> "array[int]":
        return as_array(self.origin_column)

    def extend_to(self, tick: int, origin: int) -> None:
        """Let the track last at least until `tick`. It always lasts until its last event."""
        if tick > self.end:
            if tick > MAX_TICK:
                check_tick(tick, origin)
            self.end = tick

    def note(
        self,
        tick: int,
        channel: int,
        key: int,
        velocity: int,
        length: int,
        origin: int,
        release: int = 0,
    ) -> int:
        """Add a note, and return the handle that `set_length` takes."""
        if not (0 <= channel < 16 and 0 <= key | velocity | release < 128 and velocity > 0):
            raise _no_such_note(key, velocity, origin)
        if length < 0:
            raise Fault(origin, Message("a note cannot end before it starts"))
        if tick + length > self.end:
            if tick + length > MAX_TICK:
                check_tick(tick + length, origin)
            self.end = tick + length
        low = midi.NOTE_ON + channel + key * _FIRST + velocity * _SECOND + release * _RELEASE
        self._add(tick, low, length + 1, origin)
        self.note_count += 1
        if length:
            self.lasting_notes += 1
        return len(self.word_column) - 1

    def set_length(self, note: int, length: int) -> None:
        """Settle a note whose end was not known when it began."""
        end = (int(self.stamp_column[note]) >> HIGH) + length
        if end > self.end:
            self.extend_to(end, self.origin_column[note])
        word: int = self.word_column[note]
        self.lasting_notes += (length > 0) - (word >> HIGH > 1)
        self.word_column[note] = word & LOW_BITS | (length + 1) << HIGH

    def message(self, tick: int, status: int, first: int, second: int, origin: int) -> None:
        """Add any channel message, a loose note-on or note-off included."""
        if not (midi.NOTE_OFF <= status < midi.SYSEX and 0 <= first | second < 128):
            raise Fault(
                origin,
                Message(
                    "{status}, {first}, {second} is not a MIDI message",
                    status=status,
                    first=first,
                    second=second,
                ),
            )
        if second and status & 0xF0 == midi.NOTE_ON:
            self.note_count += 1
        self._add(tick, status + first * _FIRST + second * _SECOND, 0, origin)

    def loose_note(
        self, start: int, end: int, channel: int, key: int, velocity: int, release: int, origin: int
    ) -> None:
        """Add a note-on and its note-off, as two calls of `message` would."""
        if not (0 <= channel < 16 and 0 <= key | velocity | release < 128 and velocity > 0):
            raise _no_such_note(key, velocity, origin)
        note = channel + key * _FIRST
        self._add(start, midi.NOTE_ON + note + velocity * _SECOND, 0, origin)
        self._add(end, midi.NOTE_OFF + note + release * _SECOND, 0, origin)
        self.note_count += 1
        if end > start:
            self.lasting_notes += 1

    def control(self, tick: int, channel: int, number: int, value: int, origin: int) -> None:
        self.message(tick, midi.CONTROL | channel, number, value, origin)

    def program(self, tick: int, channel: int, number: int, origin: int) -> None:
        self.message(tick, midi.PROGRAM | channel, number, 0, origin)

    def bend(self, tick: int, channel: int, value: int, origin: int) -> None:
        """`value` runs from 0 to 16383."""
        self.message(tick, midi.BEND | channel, value & 0x7F, value >> 7, origin)

    def select_parameter(
        self, tick: int, channel: int, registered: bool, high: int, low: int, origin: int
    ) -> None:
        """Address an RPN or an NRPN, for data entry to follow."""
        self.control(tick, channel, midi.RPN_MSB if registered else midi.NRPN_MSB, high, origin)
        self.control(tick, channel, midi.RPN_LSB if registered else midi.NRPN_LSB, low, origin)

    def sysex(self, tick: int, data: bytes, origin: int, status: int = midi.SYSEX) -> None:
        """`data` is what follows the status, with the closing F7 if there is one."""
        self._add_payload(tick, status, data, origin)

    def meta(self, tick: int, meta_type: int, data: bytes, origin: int) -> None:
        if not 0 <= meta_type < 128 or meta_type == midi.END_OF_TRACK:
            raise Fault(
                origin,
                Message(
                    "a song cannot write a meta event of type {meta_type}", meta_type=meta_type
                ),
            )
        size = _META_SIZES.get(meta_type, len(data))
        if len(data) != size:
            message = Message(
                "a meta event of type {meta_type} has {size} bytes, not {count}",
                meta_type=meta_type,
                size=size,
                count=len(data),
            )
            raise Fault(origin, message)
        self._add_payload(tick, midi.META | meta_type << 8, data, origin)

    def tempo(self, tick: int, microseconds: int, origin: int) -> None:
        """Set the length of a quarter note."""
        if not 0 < microseconds <= midi.SLOWEST_TEMPO:
            raise Fault(
                origin, Message("this tempo is beyond what MIDI can hold (3.58 BPM and up)")
            )
        self.meta(tick, midi.TEMPO, microseconds.to_bytes(3, "big"), origin)

    def meter(self, tick: int, beats: int, unit: int, origin: int) -> None:
        if not 0 < beats < 256 or unit < 1 or unit & (unit - 1):
            raise Fault(
                origin, Message("MIDI has no time signature {beats}/{unit}", beats=beats, unit=unit)
            )
        self.meta(
            tick, midi.METER, bytes([beats, unit.bit_length() - 1]) + midi.USUAL_CLICKS, origin
        )

    def add(self, event: Event) -> None:
        """Add an event that was read from a track."""
        if event.status == midi.META:
            self.meta(event.tick, event.first, event.data, event.origin)
        elif event.status >= midi.SYSEX:
            self.sysex(event.tick, event.data, event.origin, event.status)
        elif event.length < 0:
            self.message(event.tick, event.status, event.first, event.second, event.origin)
        else:
            key, velocity = event.first, event.second
            self.note(
                event.tick, event.channel, key, velocity, event.length, event.origin, event.release
            )

    def events(self) -> list[Event]:
        """The events in time order, with every note whole."""
        return pair_notes(self.events_as_added(), self.end)

    def events_as_added(self) -> list[Event]:
        """The events in time order, with loose note-ons and note-offs left loose."""
        return [self.event_at(slot & LOW_BITS) for slot in self.schedule()]

    def metas(self) -> list[Event]:
        """The meta events alone, in time order."""
        if not self.payloads:
            return []
        statuses = self.word_bytes(0)
        found = []
        at = -1
        while (at := statuses.find(midi.META, at + 1)) >= 0:
            found.append(self.event_at(at))
        return sorted(found, key=lambda event: event.tick)

    def channels(self) -> list[int]:
        """The channels on which the track has notes."""
        statuses = set(self.word_bytes(0))
        return sorted([status & 0x0F for status in statuses if status & 0xF0 == midi.NOTE_ON])

    def word_bytes(self, byte: int) -> bytes:
        """One byte of every word, counted from the status up."""
        return self.word_column.tobytes()[byte if sys.byteorder == "little" else 7 - byte :: 8]

    def schedule(self) -> list[int]:
        """Each event's tick above its index in the columns, in time order."""
        stamps = self.stamp_column
        slots = [int(stamps[index]) & ~LOW_BITS | index for index in range(len(stamps))]
        if not self.in_time_order:
            slots.sort()
        return slots

    def event_at(self, index: int) -> Event:
        """The event at an index of the columns."""
        stamp: int = self.stamp_column[index]
        word: int = self.word_column[index]
        first, second = word >> 8 & 0xFF, word >> 16 & 0xFF
        event = Event(
            stamp >> HIGH, word & 0xFF, first, second, self.origin_column[index], stamp & LOW_BITS
        )
        if event.status >= midi.SYSEX:
            event.data = self.payloads[word >> HIGH]
        else:
            event.length = (word >> HIGH) - 1
            event.release = word >> 24 & 0xFF
        return event

    def _add_payload(self, tick: int, low: int, data: bytes, origin: int) -> None:
        # Long messages in a loop would fill the memory well before they used up the events.
        self._budget.spend(len(data) // 8, origin)
        self._add(tick, low, len(self.payloads), origin)
        self.payloads.append(data)

    def _add(self, tick: int, low: i64, high: int, origin: int) -> None:
        """`low` and `high` are the halves of the word. It calls little, as every event passes."""
        if tick >= self._latest_tick:
            if tick > self.end:
                if tick > MAX_TICK:
                    check_tick(tick, origin)
                self.end = tick
            self._latest_tick = tick
        elif tick >= 0:
            self.in_time_order = False
        else:
            raise Fault(origin, Message("this would happen before the song starts"))
        time: i64 = tick  # only now are both known to fit
        length: i64 = high
        budget = self._budget
        serial = budget.events = budget.events + 1
        if serial > budget.max_events:
            raise budget.too_many_events(origin)
        self.stamp_column.append(time << HIGH | serial)
        self.word_column.append(length << HIGH | low)
        self.origin_column.append(origin)


def _no_such_note(key: int, velocity: int, origin: int) -> Fault:
    message = Message(
        "MIDI has no note with key {key} and velocity {velocity}", key=key, velocity=velocity
    )
    return Fault(origin, message)


_META_SIZES: Final = {midi.TEMPO: 3, midi.METER: 4, midi.KEY_SIGNATURE: 2, midi.PORT: 1}
