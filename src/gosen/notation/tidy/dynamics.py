"""Grouping velocities into a few levels, each held for a passage rather than for a note."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import sqrt
from statistics import fmean, median_low

from gosen.notation.tidy.draft import Note, Player

_SPREAD = 7  # velocities that vary no more than this about their mean are one level
_DRUM_SPREAD = 12
_ALIKE = 10  # drums whose levels are this close share one
_CHANGE_COST = 600  # against the squares of the distances from the level
_FAR = 30  # a played note that is further from its level than this is merely a stray one
_FEW = 6


def level(player: Player) -> None:
    """A chord has one level, of up to four. A drum has one, and perhaps one for accents."""
    if player.drums:
        _level_drums(player)
        return
    velocities = [sum([note.velocity for note in chord]) // len(chord) for chord in player.chords]
    course = _course(velocities, _levels(velocities, _SPREAD, halvings=2))
    for chord, velocity in zip(player.chords, course, strict=True):
        for note in chord:
            note.velocity = velocity


def _level_drums(player: Player) -> None:
    drums: defaultdict[int, list[Note]] = defaultdict(list)
    for note in player.notes():
        drums[note.key].append(note)
    for hits in drums.values():
        levels = _levels([hit.velocity for hit in hits], _DRUM_SPREAD, halvings=1)
        soft, loud = levels[0], levels[-1]
        for hit in hits:
            hit.velocity = soft if 2 * hit.velocity < soft + loud else loud
    shared = _shared_levels(Counter(hit.velocity for hit in player.notes()))
    for hit in player.notes():
        hit.velocity = shared[hit.velocity]


def _shared_levels(counts: Counter[int]) -> dict[int, int]:
    """For each level of a kit, the commonest one that is like it."""
    shared: dict[int, int] = {}
    for velocity, _ in counts.most_common():
        alike = (each for each in shared.values() if abs(each - velocity) <= _ALIKE)
        shared[velocity] = next(alike, velocity)
    return shared


def _levels(velocities: Sequence[int], spread: int, halvings: int) -> list[int]:
    """The softest first."""
    mean = fmean(velocities)
    if not halvings or sqrt(fmean([(each - mean) ** 2 for each in velocities])) <= spread:
        return [median_low(velocities)]
    softer = [each for each in velocities if each <= mean]
    louder = [each for each in velocities if each > mean]
    return _levels(softer, spread, halvings - 1) + _levels(louder, spread, halvings - 1)


def _course(velocities: list[int], levels: list[int]) -> list[int]:
    """The level for each velocity, by Viterbi's algorithm."""
    if len(levels) == 1:
        return levels * len(velocities)
    costs = [0] * len(levels)
    history = []
    far = _FAR if len(set(velocities)) > _FEW else 127
    misses = {
        velocity: [min(abs(velocity - each), far) ** 2 for each in levels]
        for velocity in set(velocities)
    }
    for velocity in velocities:
        history.append(costs)
        after_change = min(costs) + _CHANGE_COST
        costs = [
            (cost if cost < after_change else after_change) + miss
            for cost, miss in zip(costs, misses[velocity], strict=True)
        ]
    course = []
    at = costs.index(min(costs))
    for costs in reversed(history):
        course.append(levels[at])
        if min(costs) + _CHANGE_COST < costs[at]:
            at = costs.index(min(costs))
    return course[::-1]
