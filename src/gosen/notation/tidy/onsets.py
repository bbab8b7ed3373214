"""Snapping each chord to the grid, which each player divides anew in each beat.

A beat takes the division that best trades plainness against fit. A player who is exact is taken at
their word, down to quintuplets and sixty-fourths; one who is loose needs more evidence.
"""

from collections.abc import Iterable
from itertools import groupby
from math import cos, tau
from statistics import fmean, median

from gosen.notation.tidy.draft import BEAT, Note, Player
from gosen.notation.tidy.pulse import Pulse

# What each division of the beat costs, the cheapest first.
_STRAIGHT = {1: 0.0, 2: 0.5, 4: 1.5, 3: 3.2, 6: 5.5, 8: 6.0, 12: 11.0, 5: 12.0, 16: 13.0}
_LILTING = {1: 0.0, 3: 1.0, 2: 1.8, 6: 4.0, 4: 4.2, 12: 9.0, 8: 10.0, 5: 12.0, 16: 14.0}
_RUN_COST = 5.0  # of making a chord of notes that came one after another
_ROLL_COST = 1.0  # the same, if they sounded together
_LOST_NOTE_COST = 30.0
_EXACT_SLACK = BEAT / 100
_LOOSE_SLACK = BEAT / 15
_PLAIN_POINTS = [BEAT * twelfths // 12 for twelfths in (0, 3, 4, 6, 8, 9, 12)]


def snap(players: list[Player], pulse: Pulse, grid: int | None) -> None:
    """Give each note its start. Chords that meet are joined, and a doubled note is dropped."""
    for player in players:
        for note in player.notes():
            note.place = pulse.place(note.played.tick)
    places = [[_place(chord) for chord in player.chords] for player in players]
    lags = [median(map(_lateness, own)) for own in places]
    places = [[place - lag for place in own] for own, lag in zip(places, lags, strict=True)]
    costs = _LILTING if _has_lilt(place for own in places for place in own) else _STRAIGHT
    costs = {division: cost for division, cost in costs.items() if _allows(grid, division)}
    for player, own in zip(players, places, strict=True):
        _snap_player(player, own, costs)


def _place(chord: list[Note]) -> float:
    """A spread chord is heard between its first note and its middle."""
    return (chord[0].place + chord[len(chord) // 2].place) / 2


def _lateness(place: float) -> float:
    within = place % BEAT
    return min([within - point for point in _PLAIN_POINTS], key=abs)


def _has_lilt(places: Iterable[float]) -> bool:
    """Whether the song goes in threes, as swing does."""
    turns = [tau * place / BEAT for place in places]
    return sum([cos(3 * turn) - cos(4 * turn) for turn in turns]) > 0.1 * len(turns)


def _allows(grid: int | None, division: int) -> bool:
    """A straight grid allows its triplets too."""
    if grid is None or division == 1:
        return True
    return grid % (4 * division) == 0 or (grid.bit_count() == 1 and 3 * grid % (8 * division) == 0)


def _snap_player(player: Player, places: list[float], costs: dict[int, float]) -> None:
    step = BEAT / 24
    exact = fmean(abs((place + step / 2) % step - step / 2) < 1.3 for place in places) > 0.75
    slack = _EXACT_SLACK if exact else _LOOSE_SLACK
    chords: dict[int, dict[int, Note]] = {}
    placed = zip(places, player.chords, strict=True)
    for beat, members in groupby(placed, lambda member: int((member[0] + slack) // BEAT)):
        within = [(place - beat * BEAT, chord) for place, chord in members]
        division = player.divisions[beat] = _best_division(within, costs, slack)
        for place, chord in within:
            start = max(0, beat * BEAT + round(place * division / BEAT) * BEAT // division)
            keys = chords.setdefault(start, {})
            for note in chord:
                note.start = start
                if note.key not in keys or note.duration > keys[note.key].duration:
                    keys[note.key] = note
    player.chords = [
        [keys[key] for key in sorted(keys)] for _, keys in sorted(chords.items(), key=_start)
    ]


def _start(chord: tuple[int, object]) -> int:
    return chord[0]


def _best_division(
    chords: list[tuple[float, list[Note]]], costs: dict[int, float], slack: float
) -> int:
    best, least = 1, float("inf")
    for division, cost in costs.items():
        if cost >= least:
            break
        step = BEAT / division
        last_point, last_chord = -1, chords[0][1]
        for place, chord in chords:
            point = round(place / step)
            cost += ((place - point * step) / slack) ** 2 / 2
            if point == last_point and chord is not last_chord:
                cost += _joining_cost(last_chord, chord)
            elif point == division:  # it may meet a chord of the next beat
                cost += _ROLL_COST
            last_point, last_chord = point, chord
        if cost < least:
            best, least = division, cost
    return best


def _joining_cost(first: list[Note], second: list[Note]) -> float:
    if any(one.key == other.key for one in first for other in second):
        return _LOST_NOTE_COST
    rolled = first[-1].duration > 2.5 * (second[0].time - first[-1].time)
    return _ROLL_COST if rolled else _RUN_COST
