"""A score as the stream of messages that would go down a MIDI cable.

This is where notes become note-ons and note-offs. Within a tick, the note-offs of notes begun
earlier come first, and a note of no length is released straight after it is struck. Loose
note-offs stay where they were put, unless going back in time or merging left one behind a note-on.
"""

from heapq import heappop, heappush
from typing import Final, final

from gosen.score import midi
from gosen.score.column import Snapshot, new_column, snapshot
from gosen.score.events import Event
from gosen.score.track import HIGH, LOW_BITS, Track
from gosen.source.limits import MAX_TICK, Budget
from gosen.system.native import i64

_KEYS: Final = 128 * 16  # on all channels
_NEVER: Final = (MAX_TICK + 1) << HIGH
_OTHER_STATUSES: Final = bytes(range(midi.KEY_PRESSURE, 256))


class Receiver:
    """Takes messages in time order. This one keeps them; a writer overrides both methods."""

    def __init__(self) -> None:
        self.events: list[Event] = []

    def message(self, tick: int, status: int, first: int, second: int) -> None:
        self.events.append(Event(tick, status, first, second))

    def payload(self, tick: int, status: int, meta_type: int, data: bytes) -> None:
        event = Event(tick, status, meta_type, 0)
        event.data = data
        self.events.append(event)


def messages(tracks: list[Track]) -> list[Event]:
    """All the tracks' messages in the order of playing."""
    receiver = Receiver()
    send(merge(tracks), receiver)
    return receiver.events


def merge(tracks: list[Track]) -> Track:
    """One track with the events of all. Within a tick they come track after track."""
    if len(tracks) == 1:
        return tracks[0]
    merged = Track("", Budget())
    merged.in_time_order = False
    for track in tracks:
        first_payload = len(merged.payloads) << HIGH
        merged.stamp_column.frombytes(track.stamp_column.tobytes())
        merged.origin_column.frombytes(track.origin_column.tobytes())
        for index in range(len(track.word_column)):
            word: int = track.word_column[index]
            merged.word_column.append(word + first_payload if word & 0xFF >= midi.SYSEX else word)
        merged.payloads += track.payloads
        merged.note_count += track.note_count
        merged.end = max(merged.end, track.end)
    return merged


def send(track: Track, receiver: Receiver) -> None:
    stamps, words = _in_playing_order(track)
    releases = _Releases(receiver, words)
    for index in range(i64(len(words))):
        tick, word = stamps[index] >> HIGH, words[index]
        status, first, high = word & 0xFF, word >> 8 & 0xFF, word >> HIGH
        if releases.earliest >> HIGH <= tick:
            releases.send_until(tick)
        if status >= midi.SYSEX:
            receiver.payload(tick, status, first, track.payloads[high])
        else:
            receiver.message(tick, status, first, word >> 16 & 0xFF)
            if high:
                releases.add(tick + high - 1 << HIGH | index)
    releases.send_until(track.end)


def _in_playing_order(track: Track) -> tuple[Snapshot, Snapshot]:
    """The track's ticks, each where a stamp has it, and its words."""
    if track.in_time_order:
        return snapshot(track.stamp_column), snapshot(track.word_column)
    stamps, words, as_added = new_column(), new_column(), snapshot(track.word_column)
    for slot in _releases_first(track) if _has_loose_releases(track) else track.schedule():
        stamps.append(slot)
        words.append(as_added[slot & LOW_BITS])
    return snapshot(stamps), snapshot(words)


def _has_loose_releases(track: Track) -> bool:
    return len(track.word_bytes(0).translate(None, _OTHER_STATUSES)) > track.note_count


def _releases_first(track: Track) -> list[int]:
    """The track's schedule, with each loose note-off of an earlier note ahead of its tick's notes.

    Behind them it would cut off a new note on the same key.
    """
    slots, words = track.schedule(), snapshot(track.word_column)
    held = [0] * _KEYS  # how many loose notes sound
    struck = [0] * _KEYS  # how many of those began in the present tick
    struck_keys: list[int] = []
    late: list[int] = []  # where the note-offs are that stand behind the tick's first note-on
    first_note: i64 = -1
    tick: i64 = 0
    for at in range(i64(len(slots))):
        slot: i64 = slots[at]
        if slot >> HIGH != tick:
            if late:
                _bring_forward(slots, late, first_note)
            while struck_keys:
                struck[struck_keys.pop()] = 0
            tick, first_note = slot >> HIGH, -1
        word = words[slot & LOW_BITS]
        kind, key = word & 0xF0, word >> 4 & 0x7F0 | word & 0x0F
        if kind == midi.NOTE_ON and word >> 16 & 0xFF:
            if first_note < 0:
                first_note = at
            if not word >> HIGH:
                held[key] += 1
                struck[key] += 1
                struck_keys.append(key)
        elif kind <= midi.NOTE_ON and held[key]:
            if held[key] == struck[key]:
                struck[key] -= 1
            elif first_note >= 0:
                late.append(at)
            held[key] -= 1
    if late:
        _bring_forward(slots, late, first_note)
    return slots


def _bring_forward(slots: list[int], late: list[int], first: int) -> None:
    """Move the slots at the `late` places to `first`, and forget those places."""
    moved, end = set(late), late[-1] + 1
    slots[first:end] = [slots[at] for at in late] + [
        slots[at] for at in range(first, end) if at not in moved
    ]
    late.clear()


@final
class _Releases:
    """The note-offs that are due, each as its tick above the index of its note among `words`.

    The earliest is kept out of the heap, so that a melody never touches the heap at all.
    """

    def __init__(self, receiver: Receiver, words: Snapshot) -> None:
        self.earliest: i64 = _NEVER
        self._later: list[int] = []
        self._receiver = receiver
        self._words = words

    def add(self, release: i64) -> None:
        if release < self.earliest:
            release, self.earliest = self.earliest, release
        if release != _NEVER:
            heappush(self._later, release)

    def send_until(self, tick: i64) -> None:
        while self.earliest >> HIGH <= tick:
            word = self._words[self.earliest & LOW_BITS]
            status, key, velocity = midi.NOTE_OFF | word & 0x0F, word >> 8 & 0xFF, word >> 24 & 0xFF
            self._receiver.message(self.earliest >> HIGH, status, key, velocity)
            self.earliest = heappop(self._later) if self._later else _NEVER
