"""Dividing a part into voices, each a succession of chords with messages among them.

The first voice takes every chord that it can, the highest first, and the next takes what is left.
Controllers that would cut its notes to pieces get a last voice of their own. Notes that no voice
has room for stay loose there, as a note-on and a note-off, so any number can sound at once.

A player takes the tracks in order within a tick. So a key is never struck in an earlier voice than
the one that is just releasing it, unless they are one track, and the pedal goes down in the last.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from operator import attrgetter

from gosen.notation.controllers import may_reset, set_apart
from gosen.notation.parts import Part
from gosen.score import midi
from gosen.score.events import Event
from gosen.score.timeline import Timeline

ChordOf = Callable[[Event], Hashable]

_tick = attrgetter("tick")
_key = attrgetter("first")


class Chord:
    """Notes that end together. A strummed chord has several strikes, each a tick and its notes."""

    def __init__(self, notes: list[Event]) -> None:
        self.start = self.last_strike = notes[0].tick
        self.end = self.start + notes[0].length
        self.strikes = [(self.start, notes)]
        self.keys = set(map(_key, notes))

    def add_strike(self, other: "Chord") -> None:
        self.last_strike = other.start
        self.strikes += other.strikes
        self.keys |= other.keys

    def notes(self) -> list[Event]:
        return [note for _, notes in self.strikes for note in notes]


@dataclass
class Strand:
    """A voice, before its rhythm is written."""

    chords: list[Chord] = field(default_factory=list)
    messages: list[Event] = field(default_factory=list)


def separate(
    part: Part,
    limit: int,
    slack: int,
    timeline: Timeline,
    end: int,
    chord_of: ChordOf,
    one_track: bool = False,
) -> list[Strand]:
    """At most `limit` voices. `slack` is as for the dealer, and `end` is the song's."""
    nested = _nested_notes(part.events)
    notes, messages = _notes_and_messages(part, nested, end)
    # A lone voice gets the loose notes too, which could cut a legato note in two.
    slack = slack if limit > 1 else 0

    # Within a loose note of the first voice, a note there could be given that one's end.
    loose_keys = {message.first for message in messages if message.length > 0}
    exiled = {note for note in nested if note.first in loose_keys}

    def deal(notes: list[Event], room: int) -> tuple[list[Strand], list[Event]]:
        dealer = _Dealer(room, slack, timeline, messages, one_track, exiled)
        refused = [chord for chord in _chords(notes, chord_of) if not dealer.deal(chord)]
        return dealer.strands, [note for chord in refused for note in chord.notes()]

    room = max(1, limit - 1)
    strands, left_over = deal(notes, room)
    if room > 1 and not nested.isdisjoint(left_over):  # these must have voices before any other
        inner, inner_left_over = deal([note for note in notes if note in nested], room - 1)
        strands, left_over = deal([note for note in notes if note not in nested], room - len(inner))
        strands += inner
        left_over += inner_left_over
    if limit == 1 or not notes:
        strands[0].messages = _with_loose_notes(messages, left_over)
        return strands
    onsets = {tick for chord in strands[0].chords for tick, _ in chord.strikes}
    strands[0].messages, apart = set_apart(messages, onsets, len(strands), timeline)
    if apart or left_over:
        strands.append(Strand([], _with_loose_notes(apart, left_over)))
    return strands


def _nested_notes(events: list[Event]) -> set[Event]:
    """Those that end within an earlier note of their key. Loose, the two would swap their ends."""
    nested = set()
    ends: dict[int, int] = {}
    for note in events:
        if note.length >= 0:
            end = note.tick + note.length
            if end < ends.get(note.first, 0):
                nested.add(note)
            else:
                ends[note.first] = end
    return nested


def _notes_and_messages(
    part: Part, nested: set[Event], end: int
) -> tuple[list[Event], list[Event]]:
    """A step sends its messages before its notes, and takes time. Other notes become messages.

    So does a pitched note of no length, which would look like a mistake if it were written as one.
    """
    events, drums = part.events, part.drums
    changes = {
        event.tick: place
        for place, event in enumerate(events)
        if event.length < 0 and (event.kind == midi.PROGRAM or may_reset(event))
    }
    notes: list[Event] = []
    messages: list[Event] = []
    releases: list[Event] = []
    for place, event in enumerate(events):
        if event.length < 0:
            messages.append(event)
        elif event in nested or (
            (event.length or drums) and place > changes.get(event.tick, -1) and event.tick < end
        ):
            notes.append(event)
        else:
            messages.append(event)
            (releases if event.length else messages).append(_release(event))
    return notes, sorted(releases + messages, key=_tick)


def _with_loose_notes(messages: list[Event], notes: list[Event]) -> list[Event]:
    releases: list[Event] = []
    strikes: list[Event] = []
    for note in sorted(notes, key=lambda note: (note.tick, note.length)):
        strikes.append(note)
        (releases if note.length else strikes).append(_release(note))
    return sorted(releases + messages + strikes, key=_tick)


def _release(note: Event) -> Event:
    return Event(note.tick + note.length, midi.NOTE_OFF | note.channel, note.first, note.release)


def _chords(notes: list[Event], chord_of: ChordOf) -> Iterator[Chord]:
    """In time order, the highest first. A key that is struck twice at once is in two chords."""
    for _, struck in groupby(notes, _tick):
        together = list(struck)
        if len(together) == 1:
            yield Chord(together)
            continue
        chords: dict[Hashable, list[Event]] = {}
        copies: dict[tuple[int, int], int] = {}
        for note in sorted(together, key=_key, reverse=True):
            sound = note.first, note.length
            copy = copies[sound] = copies.get(sound, 0) + 1
            chords.setdefault((note.length, copy, chord_of(note)), []).append(note)
        yield from map(Chord, chords.values())


class _Dealer:
    """Gives each chord, in time order, to the first voice that can take it.

    The notes of a strum, and those that overlap in a legato, are less than `slack` ticks apart.
    The `exiled` notes are kept out of the first voice.
    """

    def __init__(
        self,
        limit: int,
        slack: int,
        timeline: Timeline,
        messages: list[Event],
        one_track: bool,
        exiled: set[Event],
    ):
        self._exiled = exiled
        self._one_track = one_track
        self.strands = [Strand()]
        self._limit = limit
        self._slack = slack
        self._timeline = timeline
        self._message_ticks = [message.tick for message in messages]
        self._releasing: dict[int, dict[int, int]] = {}  # by tick and key, the last voice

    def deal(self, chord: Chord) -> bool:
        releasing = self._releasing.get(chord.start)
        earliest = max([releasing.get(key, 0) for key in chord.keys]) if releasing else 0
        if self._exiled and not self._exiled.isdisjoint(chord.notes()):
            earliest = max(earliest, 1)
        number = self._place(chord, earliest)
        if number and not self._one_track:
            releasing = self._releasing.setdefault(chord.end, {})
            for key in chord.keys:
                releasing[key] = max(number, releasing.get(key, 0))
        return number < self._limit

    def _place(self, chord: Chord, earliest: int) -> int:
        strands, start = self.strands, chord.start
        for number in range(earliest, self._limit):
            if number == len(strands):
                strands.append(Strand())
            chords = strands[number].chords
            if not chords:
                chords.append(chord)
                return number
            last = chords[-1]
            may_follow = last.last_strike < start and last.end <= start + self._slack
            if may_follow and (last.end <= start or self._is_legato(last, chord)):
                chords.append(chord)
                return number
            if last.end == chord.end and self._is_strum(last, chord):
                last.add_strike(chord)
                return number
        return self._limit

    def _is_strum(self, last: Chord, chord: Chord) -> bool:
        """Whether two that end together are one."""
        is_close = 0 < chord.start - last.last_strike < self._slack
        return is_close and chord.end > chord.start and last.keys.isdisjoint(chord.keys)

    def _is_legato(self, last: Chord, chord: Chord) -> bool:
        """Whether `last` is one note that ends just after the next has begun."""
        overlap = last.end - chord.start
        if overlap >= min(self._slack, chord.start - last.start, chord.end - chord.start):
            return False
        if len(last.keys) > 1 or not last.keys.isdisjoint(chord.keys):
            return False
        return self._is_one_step(last.start, chord.start) and self._is_one_step(
            chord.start, last.end
        )

    def _is_one_step(self, start: int, end: int) -> bool:
        """Whether no message and no bar line comes between."""
        ticks, position = self._message_ticks, self._timeline.position
        interrupted = bisect_right(ticks, start) < bisect_left(ticks, end)
        return not interrupted and position(start)[0] == position(end - 1)[0]
