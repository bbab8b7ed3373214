"""The music while it is being tidied. Its new times are in ticks, `BEAT` to the quarter note."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

from gosen.score import midi
from gosen.score.events import Event
from gosen.score.timeline import Timeline

BEAT = 240

_SPREAD = 0.035  # the seconds between two notes that are heard as struck together


class Note:
    """`played` is the event as it was. `time` and `duration` are its seconds."""

    def __init__(self, played: Event, timeline: Timeline) -> None:
        self.played = played
        self.key = played.first
        self.velocity = played.second
        self.time = timeline.seconds(played.tick)
        self.duration = timeline.seconds(played.tick + played.length) - self.time
        self.place = 0.0  # where it fell among the new ticks, before it was snapped to `start`
        self.end_place = 0.0
        self.start = 0
        self.end = 0


@dataclass(eq=False)
class Player:
    """The notes of one channel of one track, in chords that are struck together, in time order.

    `controls` are its channel messages as they were, and `messages` all that it now sends.
    """

    name: str
    tracks: set[int]  # the places in the score that it comes from
    port: int | None
    channel: int
    drums: bool
    chords: list[list[Note]] = field(default_factory=list)
    controls: list[Event] = field(default_factory=list)
    messages: list[Event] = field(default_factory=list)
    hand: str = ""
    divisions: dict[int, int] = field(default_factory=dict)  # by beat: how many steps it has

    def notes(self) -> Iterator[Note]:
        return chain.from_iterable(self.chords)

    def starts(self) -> list[int]:
        return [chord[0].start for chord in self.chords]

    def events(self) -> list[Event]:
        """In time order, with each tick's messages before its notes."""
        events = list(self.messages)
        status = midi.NOTE_ON | self.channel
        for note in self.notes():
            event = Event(note.start, status, note.key, note.velocity, note.played.origin)
            event.length = note.end - note.start
            events.append(event)
        return sorted(events, key=lambda event: event.tick)


def by_wire(players: Iterable[Player]) -> list[list[Player]]:
    """The players of each channel of each port, who share its keys and its controllers."""
    wires: dict[tuple[int | None, int], list[Player]] = {}
    for player in players:
        wires.setdefault((player.port, player.channel), []).append(player)
    return list(wires.values())


def struck_together(notes: Iterable[Note], runs: bool) -> list[list[Note]]:
    """Chords, which may be spread a little. With `runs`, notes must also overlap to make one."""
    chords: list[list[Note]] = []
    for note in sorted(notes, key=lambda note: note.time):
        if chords and note.time - chords[-1][0].time <= 2 * _SPREAD:
            last = chords[-1][-1]
            gap = note.time - last.time
            if gap <= _SPREAD and not (runs and 1.5 * gap > last.duration):
                chords[-1].append(note)
                continue
        chords.append([note])
    return chords


def nearest_start(starts: list[int], place: float) -> int:
    at = bisect_left(starts, place)
    return min(starts[max(0, at - 1) : at + 1], key=lambda start: abs(start - place))


def meta_event(tick: int, meta_type: int, data: bytes) -> Event:
    event = Event(tick, midi.META, meta_type, 0)
    event.data = data
    return event
