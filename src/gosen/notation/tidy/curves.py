"""Thinning a channel's messages.

What comes before the first note sets the channel up. After that, a program waits for the next note,
a pedal is only up or down, and a gliding controller keeps a few points and the value it settles on.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from statistics import median_low
from typing import NamedTuple

from gosen.notation.controllers import PEDAL, controller_of, is_continuous
from gosen.notation.tidy.draft import BEAT, Player, nearest_start
from gosen.notation.tidy.pulse import Pulse
from gosen.score import midi
from gosen.score.events import Event

_Controller = tuple[int, int]

_BEND = (midi.BEND, 0)
_PROGRAM = (midi.PROGRAM, 0)
_INSTRUMENT = (_PROGRAM, (midi.CONTROL, midi.BANK), (midi.CONTROL, midi.BANK_LSB))
_SWITCHES = [(midi.CONTROL, number) for number in range(midi.DAMPER, midi.DAMPER + 6)]
# Where "reset all controllers" puts them, which is also where they start.
_AT_REST = {
    _BEND: midi.BEND_CENTRE,
    (midi.PRESSURE, 0): 0,
    (midi.CONTROL, midi.MODULATION): 0,
    (midi.CONTROL, midi.EXPRESSION): 127,
    **dict.fromkeys(_SWITCHES, 0),
}
_FINE_BYTES = frozenset(range(midi.BANK_LSB + 1, midi.DAMPER)) - {midi.DATA_ENTRY_LSB}
_UNWANTED = _FINE_BYTES | {88, 120, 123}  # a velocity's fine byte; all sound and all notes off
_LEAST_CHANGE = 10
_LEAST_BEND = 768
_FULL = 127


class _Point(NamedTuple):
    place: float
    value: int


def thin(sharers: list[Player], pulse: Pulse) -> None:
    """Turn the controls of a channel's players into their messages."""
    channel = _Channel(sharers)
    controls = [event for player in sharers for event in player.controls]
    curves: defaultdict[_Controller, list[_Point]] = defaultdict(list)
    for event in sorted(controls, key=lambda event: event.tick):
        place, controller = pulse.place(event.tick), controller_of(event)
        if controller == (midi.CONTROL, midi.RESET_CONTROLLERS):
            for moved in curves.keys() & _AT_REST.keys():
                curves[moved].append(_Point(place, _AT_REST[moved]))
        elif event.kind == midi.CONTROL and event.first in _UNWANTED:
            continue
        elif is_continuous(event):
            curves[controller].append(_Point(place, _value_of(event)))
        else:
            channel.add_setting(event, place)
    for controller, points in curves.items():
        if controller in _SWITCHES:
            channel.add_switch(controller, points)
        else:
            channel.add_curve(controller, points)


def _value_of(event: Event) -> int:
    if event.kind == midi.BEND:
        return event.second << 7 | event.first
    return event.second if event.kind == midi.CONTROL else event.first


class _Channel:
    """Tracks are played in order. So the first sends what notes must find in force, and the last
    has the pedals, which then catch no note that is just ending."""

    def __init__(self, sharers: list[Player]) -> None:
        self._first, self._last = sharers[0], sharers[-1]
        notes = [note for player in sharers for note in player.notes()]
        self._starts = sorted({note.start for note in notes})
        self._end = max(note.end for note in notes)
        # By start, the last place at which one of its notes really fell.
        latest = {note.start: note.place for note in sorted(notes, key=lambda note: note.place)}
        self._places = [latest[start] for start in self._starts]
        self._instrument: dict[_Controller, int] = {}

    def add_setting(self, event: Event, place: float) -> None:
        """A program, a bank or a parameter. These keep their order."""
        at = bisect_left(self._places, place)
        controller, value = controller_of(event), _value_of(event)
        if at == len(self._starts) or self._instrument.get(controller) == value:
            return
        if controller in _INSTRUMENT:
            self._instrument.pop(_PROGRAM, None)  # a new bank needs its program again
            self._instrument[controller] = value
        tick = self._starts[at] if at else 0
        self._first.messages.append(Event(tick, event.status, event.first, event.second))

    def add_switch(self, controller: _Controller, points: list[_Point]) -> None:
        """A pedal that is changed just after a note is written with that note."""
        player, is_down = self._last, False
        for tick, together in groupby(self._changes(points), lambda change: change[0]):
            downs = [down for _, down in together]
            if is_down and not (all(downs) if controller == PEDAL else downs[-1]):
                self._send(player, tick, controller, 0)
                is_down = False
            if downs[-1] and not is_down and tick < self._end:
                self._send(player, tick, controller, _FULL)
                is_down = True

    def _changes(self, points: list[_Point]) -> Iterator[tuple[int, bool]]:
        """When a pedal goes down or up. Lifting it and soon pressing it again is one gesture."""
        tick, last_place = 0, float("-inf")
        for down, run in groupby(points, lambda point: point.value >= midi.PEDAL_DOWN):
            place = next(run).place
            if not (down and place - last_place < BEAT / 2):
                tick = max(tick, self._pedal_tick(place))
            last_place = place
            yield tick, down

    def _pedal_tick(self, place: float) -> int:
        at = bisect_left(self._starts, place + BEAT / 6)
        if at and place - self._starts[at - 1] < BEAT / 2:
            return self._starts[at - 1]
        return min(self._nearest(place, BEAT // 2), self._end)

    def add_curve(self, controller: _Controller, points: list[_Point]) -> None:
        least = _LEAST_BEND if controller == _BEND else _LEAST_CHANGE
        sent = _AT_REST.get(controller)
        for tick, value, settled in self._samples(controller, points):
            if tick < self._end and (
                sent is None or abs(value - sent) >= (1 if settled else least)
            ):
                sent = value
                self._send(self._first, tick, controller, sent)

    def _samples(
        self, controller: _Controller, points: list[_Point]
    ) -> Iterator[tuple[int, int, bool]]:
        """One value for each step of a grid, and whether the controller then stays there."""
        step = BEAT // 4 if controller == _BEND else BEAT // 2

        def tick_of(point: _Point) -> int:
            tick = self._nearest(point.place, step)
            return tick if tick > self._starts[0] else 0

        cells = [(tick, list(together)) for tick, together in groupby(points, tick_of)]
        next_places = [cell[0].place for _, cell in cells[1:]] + [float("inf")]
        for (tick, cell), next_place in zip(cells, next_places, strict=True):
            last = cell[-1]
            at_rest = last.value == _AT_REST.get(controller)
            if not tick or at_rest or next_place - last.place > 2 * step:
                yield tick, last.value, True
            else:
                value = median_low([point.value for point in cell])
                yield tick, value & ~0x7F if controller == _BEND else value, False

    def _nearest(self, place: float, step: int) -> int:
        """The start of a note if one is near, and otherwise a point of the grid."""
        start = nearest_start(self._starts, place)
        return start if 2 * abs(start - place) <= step else max(0, round(place / step) * step)

    @staticmethod
    def _send(player: Player, tick: int, controller: _Controller, value: int) -> None:
        kind, number = controller
        data = (number, value) if kind == midi.CONTROL else (value & 127, value >> 7)
        player.messages.append(Event(tick, kind | player.channel, *data))
