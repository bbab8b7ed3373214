"""Snapping each chord to the grid, which each player divides anew in each beat.

A beat takes the division that best trades plainness against fit. Where notes that were typed in fit
one exactly they are taken at their word, down to quintuplets and sixty-fourths.
"""

from bisect import bisect_left
from itertools import groupby, pairwise
from math import cos, tau
from statistics import fmean, median

from gosen.notation.tidy.draft import BEAT, Note, Player
from gosen.notation.tidy.pulse import Pulse

# What each division of the beat costs, the cheapest first.
_STRAIGHT = {1: 0.0, 2: 0.5, 4: 1.5, 3: 3.2, 6: 5.5, 8: 6.0, 12: 11.0, 5: 12.0, 16: 13.0}
_LILTING = {1: 0.0, 3: 1.0, 2: 1.8, 6: 4.0, 4: 4.2, 12: 9.0, 8: 10.0, 5: 12.0, 16: 14.0}
_SHUFFLING = {1: 0.0, 2: 0.5, 6: 1.8, 3: 1.8, 4: 4.2, 12: 9.0, 8: 10.0, 5: 12.0, 16: 14.0}
# By the share of a player's chords that are exact: what an exact fit pays of its cost.
_DISCOUNTS = ((0.93, 0.03), (0.7, 0.25), (0, 1))
_EVEN_DISCOUNT = 0.5  # the same, for a triplet that has all its notes
_RUN_COST = 5.0  # of making a chord of notes that came one after another
_ROLL_COST = 1.0  # the same, if they sounded together
_REPEAT_COST = 30.0  # the same, if they are of one key
_EXACTLY = BEAT / 150
_EARLY = BEAT / 17  # a chord so little before a beat belongs to it
_SLACK = BEAT / 15
_PLAIN_POINTS = [BEAT * twelfths // 12 for twelfths in (0, 3, 4, 6, 8, 9, 12)]
_BETWEEN_POINTS = [(one + other) / 2 for one, other in pairwise(_PLAIN_POINTS)]


def snap(players: list[Player], pulse: Pulse, grid: int | None) -> None:
    """Give each note its start. Chords that meet are joined, and mere copies are dropped."""
    for player in players:
        for note in player.notes():
            note.place = pulse.place(note.played.tick)
            note.end_place = pulse.place(note.played.tick + note.played.length)
    places = [[_place(chord) for chord in player.chords] for player in players]
    lags = [median(map(_lateness, own)) for own in places]
    places = [[place - lag for place in own] for own, lag in zip(places, lags, strict=True)]
    costs = _feel([place for own in places for place in own])
    costs = {division: cost for division, cost in costs.items() if _allows(grid, division)}
    for player, own in zip(players, places, strict=True):
        _snap_player(player, own, costs)


def _place(chord: list[Note]) -> float:
    """A spread chord is heard between its first note and its middle."""
    return (chord[0].place + chord[len(chord) // 2].place) / 2


def _lateness(place: float) -> float:
    within = place % BEAT
    return within - _PLAIN_POINTS[bisect_left(_BETWEEN_POINTS, within)]


def _feel(places: list[float]) -> dict[int, float]:
    """The song's costs: it may swing its eighths, or its sixteenths."""
    threes, fours, sixes = (
        sum([cos(tau * division / BEAT * place) for place in places]) for division in (3, 4, 6)
    )
    margin = len(places) / 10
    if sixes > max(threes, fours) + margin:
        return _SHUFFLING
    return _LILTING if threes > fours + margin else _STRAIGHT


def _allows(grid: int | None, division: int) -> bool:
    """A straight grid allows its triplets too."""
    if grid is None or division == 1:
        return True
    return grid % (4 * division) == 0 or (grid.bit_count() == 1 and 3 * grid % (8 * division) == 0)


def _snap_player(player: Player, places: list[float], costs: dict[int, float]) -> None:
    step = BEAT / 24
    exact = fmean(abs((place + step / 2) % step - step / 2) < _EXACTLY for place in places)
    discount = next(discount for share, discount in _DISCOUNTS if exact >= share)
    chords: dict[int, dict[tuple[int, ...], Note]] = {}
    placed = zip(places, player.chords, strict=True)
    for beat, members in groupby(placed, lambda member: int((member[0] + _EARLY) // BEAT)):
        within = [(place - beat * BEAT, chord) for place, chord in members]
        division = player.divisions[beat] = _best_division(within, costs, discount)
        for place, chord in within:
            start = max(0, beat * BEAT + round(place * division / BEAT) * BEAT // division)
            keys = chords.setdefault(start, {})
            for note in chord:
                note.start = start
                played = () if player.drums else (note.played.tick, note.played.length)
                keys.setdefault((note.key, *played), note)
    player.chords = [
        [notes[key] for key in sorted(notes)] if len(notes) > 1 else list(notes.values())
        for _, notes in sorted(chords.items())
    ]


def _best_division(
    chords: list[tuple[float, list[Note]]], costs: dict[int, float], discount: float
) -> int:
    best, least = 1, float("inf")
    lowest_share = min(discount, _EVEN_DISCOUNT)
    for division, price in costs.items():
        if price * lowest_share >= least:
            break
        if division == 5 and len(chords) < 4:  # chance, and it would cost the song finer ticks
            continue
        step, cost, worst = BEAT / division, 0.0, 0.0
        last_point, last_chord = -1, chords[0][1]
        for place, chord in chords:
            point = round(place / step)
            miss = abs(place - point * step)
            cost += (miss / _SLACK) ** 2 / 2
            if miss > worst:
                worst = miss
            if point == last_point and chord is not last_chord:
                cost += _joining_cost(last_chord, chord)
            elif point == division and miss > _SLACK:  # it may meet a chord of the next beat
                cost += _ROLL_COST
            last_point, last_chord = point, chord
        share = _EVEN_DISCOUNT if len(chords) == division == 3 else 1
        cost += price * (min(share, discount) if worst < _EXACTLY else share)
        if cost < least:
            best, least = division, cost
    return best


def _joining_cost(first: list[Note], second: list[Note]) -> float:
    if any(one.key == other.key for one in first for other in second):
        return _REPEAT_COST
    rolled = first[-1].duration > 2.5 * (second[0].time - first[-1].time)
    return _ROLL_COST if rolled else _RUN_COST
