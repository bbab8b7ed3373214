"""Snapping a performance to a grid.

On a straight grid such as sixteenths, each beat of each track may take the triplet grid instead,
where its notes fit that much better. Programs, texts and the pedal move with the notes, so that
they stay on the same side of them. Tempos, meters and gliding controllers stay where they are.
"""

from collections import defaultdict
from typing import NamedTuple

from gosen.notation.controllers import PEDAL, controller_of, is_continuous
from gosen.score import midi
from gosen.score.arithmetic import divide_rounding
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.score.timeline import Timeline
from gosen.source.limits import MAX_TICK
from gosen.source.origins import NOWHERE

FINEST_GRID = 192


class Movement(NamedTuple):
    """How far one note was moved."""

    tick: int  # where it now starts
    start: int  # in ticks, early or late
    end: int
    seconds: float  # the start's movement


def check_grid(grid: int) -> None:
    if not (isinstance(grid, int) and 1 <= grid <= FINEST_GRID):
        raise ValueError(f"quantize must be a note value from 1 to {FINEST_GRID}")


def quantized(score: Score, grid: int) -> tuple[Score, list[Movement]]:
    """A copy of the score on a grid of `grid` steps to the whole note, and each note's movement."""
    check_grid(grid)
    copy, timeline, movements = score.blank_copy(), score.timeline(), []
    for track in score.tracks:
        events = track.events()
        snapper = _Snapper(grid, score.resolution, timeline, events)
        snapped = copy.add_track(track.name)
        snapped.port = track.port
        for event in events:
            start, end = event.tick, event.tick + event.length
            if _moves_with_notes(event):
                event.tick = snapper.nearest(start)
            if event.length > 0:
                event.length = max(snapper.nearest(end), snapper.after(event.tick)) - event.tick
            if event.length >= 0:
                seconds = abs(timeline.seconds(event.tick) - timeline.seconds(start))
                distances = abs(event.tick - start), abs(event.tick + event.length - end)
                movements.append(Movement(event.tick, *distances, seconds))
        # What was played just before a note and now falls with it was meant to come first.
        for event in sorted(events, key=lambda event: (event.tick, event.length >= 0)):
            snapped.add(event)
        snapped.extend_to(snapper.nearest(track.end), NOWHERE)
    return copy, movements


def _moves_with_notes(event: Event) -> bool:
    if event.kind == midi.META:
        return event.first not in (midi.TEMPO, midi.METER)
    return not is_continuous(event) or controller_of(event) == PEDAL


class _Snapper:
    """One track's grid. It starts afresh in each bar."""

    def __init__(self, grid: int, resolution: int, timeline: Timeline, events: list[Event]) -> None:
        self._grid = grid
        self._whole = 4 * resolution
        self._timeline = timeline
        self._beats_a_whole = min(4, grid // 2) or 1  # a beat holds at least two steps
        self._triplet_beats: set[tuple[int, int]] = set()
        if grid > 1 and grid.bit_count() == 1:
            self._find_triplets([event.tick for event in events if event.length >= 0])

    def nearest(self, tick: int) -> int:
        bar_start, bar_end, grid = self._grid_at(tick)
        return min(bar_start + self._snap(tick - bar_start, grid), bar_end)

    def after(self, tick: int) -> int:
        """The next point of the grid after one."""
        bar_start, bar_end, grid = self._grid_at(tick)
        step = divide_rounding((tick - bar_start) * grid, self._whole) + 1
        return min(max(bar_start + divide_rounding(step * self._whole, grid), tick + 1), bar_end)

    def _grid_at(self, tick: int) -> tuple[int, int, int]:
        """The start and end of the bar, and the grid of the beat."""
        bar = self._timeline.position(tick)[0]
        bar_start, bar_end = self._timeline.bar_start(bar), self._timeline.bar_start(bar + 1)
        in_triplets = self._beat(bar_start, tick) in self._triplet_beats
        return bar_start, min(bar_end, MAX_TICK), self._grid * 3 // 2 if in_triplets else self._grid

    def _beat(self, bar_start: int, tick: int) -> tuple[int, int]:
        return bar_start, (tick - bar_start) * self._beats_a_whole // self._whole

    def _snap(self, ticks: int, grid: int) -> int:
        return divide_rounding(divide_rounding(ticks * grid, self._whole) * self._whole, grid)

    def _find_triplets(self, onsets: list[int]) -> None:
        beats: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        for tick in onsets:
            bar_start = self._grid_at(tick)[0]
            beats[self._beat(bar_start, tick)].append(tick - bar_start)
        self._triplet_beats = {beat for beat, ticks in beats.items() if self._are_triplets(ticks)}

    def _are_triplets(self, onsets: list[int]) -> bool:
        """One note off the straight grid may be a slip, so it must fit far better than two."""
        triplets = [self._snap(tick, self._grid * 3 // 2) for tick in onsets]
        straight_error = sum(abs(tick - self._snap(tick, self._grid)) for tick in onsets)
        triplet_error = sum(abs(tick - to) for tick, to in zip(onsets, triplets, strict=True))
        witnesses = {tick for tick in triplets if tick != self._snap(tick, self._grid)}
        return triplet_error * (2.5 if len(witnesses) > 1 else 6) < straight_error
