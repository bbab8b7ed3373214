"""Whether two scores are the same music, however it is spread over tracks."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from gosen.notation.controllers import controller_of, is_continuous, may_reset
from gosen.notation.parts import TEMPO_SLIP, routed_events
from gosen.notation.sheet import Capacity
from gosen.score import midi
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.source.messages import Phrase
from gosen.source.origins import NOWHERE

_KINDS = {
    midi.NOTE_OFF: Phrase("notes"),
    midi.NOTE_ON: Phrase("notes"),
    midi.KEY_PRESSURE: Phrase("key pressures"),
    midi.CONTROL: Phrase("controllers"),
    midi.PROGRAM: Phrase("programs"),
    midi.PRESSURE: Phrase("channel pressures"),
    midi.BEND: Phrase("bends"),
    midi.SYSEX: Phrase("exclusive messages"),
    midi.ESCAPE: Phrase("exclusive messages"),
}
_METAS = {midi.METER: Phrase("meters")}
_OTHER_METAS = Phrase("texts and other meta events")
_PROGRAM = (midi.PROGRAM, 0)

_Routed = list[tuple[int, Event]]  # events with their ports


class Difference(NamedTuple):
    subject: str  # a plural, such as "notes"
    tick: int  # of the first that is missing or added
    origin: int  # of that event, if the original has it


def differences(original: Score, copy: Score, capacity: Capacity, delay: int) -> list[Difference]:
    """One for each subject in which the two differ, the earliest first.

    Only what a dialect of this capacity holds is compared. The copy may be `delay` ticks late.
    """
    notes, messages = _routed(original, capacity)
    copied_notes, copied_messages = _routed(copy, capacity)
    if _sounds(notes, 0) == _sounds(copied_notes, delay):  # much quicker than finding a difference
        notes, copied_notes = [], []
    expected, found = _events(notes + messages, 0), _events(copied_notes + copied_messages, delay)
    missing = [(event, event.origin) for fact, event in expected.items() if fact not in found]
    added = [(event, NOWHERE) for fact, event in found.items() if fact not in expected]
    every = list(_wrong_tempos(original, copy, delay))
    for event, origin in missing + added:
        subject = _KINDS.get(event.kind) or _METAS.get(event.first, _OTHER_METAS)
        every.append(Difference(subject, max(0, event.tick), origin))
    first: dict[str, Difference] = {}
    for difference in sorted(every, key=lambda difference: difference.tick):
        first.setdefault(difference.subject, difference)
    return list(first.values())


def _wrong_tempos(original: Score, copy: Score, delay: int) -> Iterator[Difference]:
    """What counts is the tempo in force. A compiler may round it down."""
    expected, found = original.timeline(), copy.timeline()
    changes = {each.tick - delay: NOWHERE for each in copy.metas() if each.is_meta(midi.TEMPO)}
    changes |= {each.tick: each.origin for each in original.metas() if each.is_meta(midi.TEMPO)}
    for tick, origin in changes.items():
        if tick >= 0 and abs(expected.tempo(tick) - found.tempo(tick + delay)) > TEMPO_SLIP + 1:
            yield Difference(Phrase("tempos"), tick, origin)


def _routed(score: Score, capacity: Capacity) -> tuple[_Routed, _Routed]:
    """The notes, and the other events that the dialect holds, tempos aside."""
    notes, messages = [], []
    has_ports = capacity.has_ports
    for track in score.tracks:
        for port, event in routed_events(track):
            port = port or 0 if has_ports else 0
            if event.length >= 0:
                notes.append((port, event))
            elif capacity.holds(event) and not event.is_meta(midi.TEMPO):
                messages.append((0 if event.status == midi.META else port, event))
    return notes, messages


def _sounds(notes: _Routed, delay: int) -> list[tuple[int, ...]]:
    return sorted(
        (note.tick - delay, note.first, note.status, port, note.second, note.length, note.release)
        for port, note in notes
    )


def _events(routed: _Routed, delay: int) -> dict[Hashable, Event]:
    """Each event, by all that can be heard of it. That includes its turn in its queue."""
    idle = set(_restatements(routed))
    events: dict[Hashable, Event] = {}
    turns: dict[Hashable, int] = {}
    for port, event in routed:
        if event not in idle:
            event.tick -= delay
            content = (
                event.status,
                event.first,
                event.second,
                event.length,
                event.release,
                event.data,
            )
            queue = (
                event.tick,
                port,
                content if event.status < midi.KEY_PRESSURE else _queue_of(event),
            )
            turns[queue] = turn = turns.get(queue, 0) + 1
            events[queue, turn, content] = event
    return events


def _restatements(routed: _Routed) -> Iterator[Event]:
    """The programs and controllers that are sure to be in force already."""
    messages = [each for each in routed if midi.CONTROL <= each[1].status < midi.META]
    messages.sort(key=lambda each: (each[1].tick, not may_reset(each[1])))
    wires: dict[tuple[int, int], dict[tuple[int, int], tuple[int, int]]] = {}
    for port, event in messages:
        in_force = wires.setdefault((port, event.channel), {})
        controller, value = controller_of(event), (event.first, event.second)
        if event.channel < 0:
            wires.clear()
        elif event.kind == midi.PROGRAM or is_continuous(event):
            if in_force.get(controller) == value:
                yield event
            in_force[controller] = value
        elif event.first == midi.RESET_CONTROLLERS:
            wires[port, event.channel] = {
                each: in_force[each] for each in in_force.keys() & {_PROGRAM}
            }
        elif event.first in (midi.BANK, midi.BANK_LSB):
            in_force.pop(_PROGRAM, None)


def _queue_of(message: Event) -> Hashable:
    """Within a tick, order matters only among messages of one queue."""
    has_own_queue = message.status == midi.META or is_continuous(message)
    return message.channel, controller_of(message) if has_own_queue else None
