"""A score as the stream of messages that would go down a MIDI cable.

This is where notes become note-ons and note-offs. Within a tick, the note-offs of notes begun
earlier come first, and a note of no length is released straight after it is struck. Loose
note-offs stay where they were put, unless going back in time or merging left one behind a note-on.
"""

import sys
from heapq import heappop, heappush
from typing import Final

from gosen.score import midi
from gosen.score.events import Event
from gosen.score.track import HIGH, LOW_BITS, Track
from gosen.source.limits import Budget

_KEYS: Final = 128 * 16  # on all channels
_STATUS_BYTE: Final = 0 if sys.byteorder == "little" else 7  # of a word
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
        merged.stamps.extend(track.stamps)
        merged.words.extend(
            [word + first_payload if word & 0xFF >= midi.SYSEX else word for word in track.words]
        )
        merged.origins.extend(track.origins)
        merged.payloads += track.payloads
        merged.note_count += track.note_count
        merged.end = max(merged.end, track.end)
    return merged


def send(track: Track, receiver: Receiver) -> None:
    sender = _Sender(receiver, track.payloads)
    words = track.words
    if track.in_time_order:
        for stamp, word in zip(track.stamps, words):  # noqa: B905 - mypyc only unrolls a plain zip
            sender.send(stamp >> HIGH, word)
    else:
        for slot in _releases_first(track) if _has_loose_releases(track) else track.schedule():
            sender.send(slot >> HIGH, words[slot & LOW_BITS])
    sender.release_until(track.end)


def _has_loose_releases(track: Track) -> bool:
    statuses = track.words.tobytes()[_STATUS_BYTE::8]
    return len(statuses.translate(None, _OTHER_STATUSES)) > track.note_count


def _releases_first(track: Track) -> list[int]:
    """The track's schedule, with each loose note-off of an earlier note ahead of its tick's notes.

    Behind them it would cut off a new note on the same key.
    """
    words = track.words
    slots: list[int] = []
    behind: list[int] = []  # the present tick from its first note-on
    held = [0] * _KEYS  # how many loose notes sound
    struck: dict[int, int] = {}  # how many of those began in the present tick
    tick = 0
    for slot in track.schedule():
        if slot >> HIGH != tick:
            tick = slot >> HIGH
            if behind:
                slots += behind
                behind.clear()
                struck.clear()
        word: int = words[slot & LOW_BITS]
        kind, key = word & 0xF0, word >> 4 & 0x7F0 | word & 0x0F
        if kind == midi.NOTE_ON and word >> 16 & 0xFF:
            behind.append(slot)
            if not word >> HIGH:
                held[key] += 1
                struck[key] = struck.get(key, 0) + 1
            continue
        goes_ahead = not behind
        if kind <= midi.NOTE_ON and held[key]:
            if held[key] > struck.get(key, 0):
                goes_ahead = True
            else:
                struck[key] -= 1
            held[key] -= 1
        (slots if goes_ahead else behind).append(slot)
    return slots + behind


class _Sender:
    """Keeps the note-offs that are due, by tick and then in the order in which their notes began.

    The earliest is kept out of the heap, so that a melody never touches the heap at all.
    """

    def __init__(self, receiver: Receiver, payloads: list[bytes]) -> None:
        self._receiver = receiver
        self._payloads = payloads
        self._count = 0
        self._earliest = -1  # tick | count, as in a stamp
        self._word = 0
        self._later: list[tuple[int, int]] = []

    def send(self, tick: int, word: int) -> None:
        status, first, high = word & 0xFF, word >> 8 & 0xFF, word >> HIGH
        self.release_until(tick)
        if status >= midi.SYSEX:
            self._receiver.payload(tick, status, first, self._payloads[high])
            return
        self._receiver.message(tick, status, first, word >> 16 & 0xFF)
        if high:
            self._release_later(tick + high - 1, word)

    def _release_later(self, tick: int, word: int) -> None:
        self._count += 1
        stamp = tick << HIGH | self._count
        if 0 <= self._earliest < stamp:
            heappush(self._later, (stamp, word))
            return
        if self._earliest >= 0:
            heappush(self._later, (self._earliest, self._word))
        self._earliest = stamp
        self._word = word

    def release_until(self, tick: int) -> None:
        while self._earliest >= 0 and self._earliest >> HIGH <= tick:
            word = self._word
            status, key, velocity = midi.NOTE_OFF | word & 0x0F, word >> 8 & 0xFF, word >> 24 & 0xFF
            self._receiver.message(self._earliest >> HIGH, status, key, velocity)
            if self._later:
                self._earliest, self._word = heappop(self._later)
            else:
                self._earliest = -1
