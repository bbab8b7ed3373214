"""Whether two scores are the same music, however it is spread over tracks."""

from collections.abc import Hashable
from typing import NamedTuple

from gosen.notation.controllers import controller_of, is_continuous
from gosen.notation.parts import routed_events
from gosen.score import midi
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.source.origins import NOWHERE

_KINDS = {
    midi.NOTE_OFF: "notes",
    midi.NOTE_ON: "notes",
    midi.KEY_PRESSURE: "key pressures",
    midi.CONTROL: "controllers",
    midi.PROGRAM: "programs",
    midi.PRESSURE: "channel pressures",
    midi.BEND: "bends",
    midi.SYSEX: "exclusive messages",
    midi.ESCAPE: "exclusive messages",
}
_METAS = {midi.TEMPO: "tempos", midi.METER: "meters"}


class Difference(NamedTuple):
    subject: str  # a plural, such as "notes"
    tick: int  # of the first that is missing or added
    origin: int  # of that event, if the original has it


def differences(original: Score, copy: Score) -> list[Difference]:
    """One for each subject in which the two differ, the earliest first."""
    expected, found = _events(original), _events(copy)
    missing = [(event, event.origin) for fact, event in expected.items() if fact not in found]
    added = [(event, NOWHERE) for fact, event in found.items() if fact not in expected]
    first: dict[str, Difference] = {}
    for event, origin in sorted(missing + added, key=lambda pair: pair[0].tick):
        subject = _KINDS.get(event.kind) or _METAS.get(event.first, "texts and other meta events")
        first.setdefault(subject, Difference(subject, event.tick, origin))
    return list(first.values())


def _events(score: Score) -> dict[Hashable, Event]:
    """Each event, by all that can be heard of it. That includes its turn in its queue."""
    events: dict[Hashable, Event] = {}
    turns: dict[Hashable, int] = {}
    for track in score.tracks:
        for port, event in routed_events(track):
            content = (
                event.status,
                event.first,
                event.second,
                event.length,
                event.release,
                event.data,
            )
            wire = None if event.status == midi.META else port
            queue = (
                event.tick,
                wire,
                content if event.status < midi.KEY_PRESSURE else _queue_of(event),
            )
            turns[queue] = turn = turns.get(queue, 0) + 1
            events[queue, turn, content] = event
    return events


def _queue_of(message: Event) -> Hashable:
    """Within a tick, order matters only among messages of one queue."""
    has_own_queue = message.status == midi.META or is_continuous(message)
    return message.channel, controller_of(message) if has_own_queue else None
