"""Following the beat of a piece that was played freely, and counting its bars.

The commonest interval between strikes gives the usual length of a beat. Then the cheapest chain of
strikes is taken for the beats. A link costs more the more it changes the tempo, and the more
awkwardly the strikes that it passes over would be written.
"""

from bisect import bisect_left
from itertools import pairwise
from math import exp, inf, log, log2
from operator import attrgetter
from statistics import fmean, pstdev
from typing import NamedTuple

_LIKELIEST_BEAT = 0.68  # seconds
_BINS_AN_OCTAVE = 24
_SHORTEST_INTERVAL = 0.07
_OCTAVES = 6
_NEIGHBOURS = 10  # how many later strikes each one is compared with
_SAMPLE = 1500  # strikes are enough to find the usual beat

_BEAT_COST = 0.5  # or else every strike would be a beat
_SILENT_BEAT_COST = 1.2
_CHANGE_COST = 30.0  # of the squared logarithm of the ratio between two beats
_STRAYING_COST = 4.0  # the same, between a beat and the usual one
_UNPLACED_COST = 2.0  # of a strike before the first beat or after the last
_CHAINS_A_STRIKE = 3
_HOPELESS = 1.0  # how much dearer than a chain that has gone further
_LONGEST_SILENCE = 64  # beats

# What a strike costs by its place in the beat: more for finer note values, and more if it is off.
_PLACES = 96
_POINTS = {
    1 / 2: 0.6,
    **dict.fromkeys((1 / 4, 3 / 4), 1.2),
    **dict.fromkeys((1 / 3, 2 / 3), 1.4),
    **dict.fromkeys((0, 1 / 8, 1 / 6, 3 / 8, 5 / 8, 5 / 6, 7 / 8, 1), 2.6),
}
_AWKWARDNESS = [
    min(cost + (((place + 0.5) / _PLACES - point) / 0.06) ** 2 for point, cost in _POINTS.items())
    for place in range(_PLACES)
]

# In standard deviations of accent.
_ODD_BAR_COST = 8.0
_UPBEAT_COST = 3.0


class FoundBeat(NamedTuple):
    time: float
    accent: float


class Bars(NamedTuple):
    silent_beats: int  # that fill the first bar, before the first beat that was found
    meters: list[tuple[int, int]]  # from each of these beats, so many to the bar


class _Chain(NamedTuple):
    """Beats up to a strike. The last link spans `beats` of them."""

    cost: float
    period: float
    strike: int
    beats: int
    before: "_Chain | None"


def follow(times: list[float], accents: list[float]) -> list[FoundBeat]:
    """At least two beats, the first of them no later than the first strike."""
    usual = _usual_period(times, accents)
    chain = _Follower(times, accents, usual).cheapest_chain()
    found = []
    while chain.before:
        end, start = times[chain.strike], times[chain.before.strike]
        found.append(FoundBeat(end, accents[chain.strike]))
        step = (end - start) / chain.beats
        found += [FoundBeat(end - count * step, 0) for count in range(1, chain.beats)]
        chain = chain.before
    found.append(FoundBeat(times[chain.strike], accents[chain.strike]))
    step = found[-2].time - found[-1].time if len(found) > 1 else usual
    while found[-1].time > times[0] or len(found) < 2:
        found.append(FoundBeat(found[-1].time - step, 0))
    return found[::-1]


def _usual_period(times: list[float], accents: list[float]) -> float:
    """An interval counts for more if its half and its double are common too."""
    counts = [0.0] * (_OCTAVES * _BINS_AN_OCTAVE)
    for at in range(0, len(times), len(times) // _SAMPLE + 1):
        for later in range(at + 1, min(at + 1 + _NEIGHBOURS, len(times))):
            ratio = max(1, (times[later] - times[at]) / _SHORTEST_INTERVAL)
            if (bin_number := round(_BINS_AN_OCTAVE * log2(ratio))) < len(counts):
                counts[bin_number] += accents[at] * accents[later] / ratio**0.5

    def period(bin_number: int) -> float:
        return _SHORTEST_INTERVAL * exp(log(2) * bin_number / _BINS_AN_OCTAVE)

    def near(bin_number: int) -> float:
        return sum(counts[bin_number + away] * (3 - abs(away)) for away in range(-2, 3))

    def strength(bin_number: int) -> float:
        relatives = near(bin_number - _BINS_AN_OCTAVE) + near(bin_number + _BINS_AN_OCTAVE)
        likelihood = exp(-(log2(period(bin_number) / _LIKELIEST_BEAT) ** 2))
        return (near(bin_number) + relatives / 2 + 1e-9) * likelihood

    return period(max(range(2 * _BINS_AN_OCTAVE, 9 * _BINS_AN_OCTAVE // 2), key=strength))


class _Follower:
    def __init__(self, times: list[float], accents: list[float], usual: float) -> None:
        self._times = times
        self._usual = usual
        mean = fmean(accents)
        self._weights = [accent / mean for accent in accents]
        self._chains: list[list[_Chain]] = [[] for _ in times]

    def cheapest_chain(self) -> _Chain:
        times, chains = self._times, self._chains
        for at in range(bisect_left(times, times[0] + 2 * self._usual)):
            chains[at].append(_Chain(_UNPLACED_COST * at, self._usual, at, 0, None))
        last_ones = []
        for at, ending_here in enumerate(chains):
            ending_here.sort(key=attrgetter("cost"))
            del ending_here[_CHAINS_A_STRIKE:]
            if ending_here and not self._is_hopeless(ending_here[0]):
                self._extend(at, ending_here)
            if times[at] >= times[-1] - 2 * self._usual:
                last_ones += ending_here
        return min(last_ones, key=lambda chain: chain.cost - _UNPLACED_COST * chain.strike)

    def _is_hopeless(self, chain: _Chain) -> bool:
        ahead = self._chains[chain.strike + 1 : chain.strike + 3]
        return any(other.cost + _HOPELESS < chain.cost for others in ahead for other in others)

    def _extend(self, at: int, chains: list[_Chain]) -> None:
        """Link to each strike that is a beat or two away, or else to the first beyond."""
        times, period = self._times, chains[0].period
        first = bisect_left(times, times[at] + 0.65 * period, at + 1)
        last = bisect_left(times, times[at] + 2.2 * period, first)
        for to in range(first, min(max(last, first + 2), len(times))):
            span = times[to] - times[at]
            beats = min(round(span / period), _LONGEST_SILENCE)
            beat = span / beats
            cost, before = inf, chains[0]
            for chain in chains:
                if (changed := chain.cost + _CHANGE_COST * log(beat / chain.period) ** 2) < cost:
                    cost, before = changed, chain
            cost += beats * (_BEAT_COST + _STRAYING_COST * log(beat / self._usual) ** 2)
            cost += (beats - 1) * _SILENT_BEAT_COST + self._awkwardness(at, to, beat)
            # The tempo is half the old one and half the new, and never far from the usual one.
            settled = min(max((beat + before.period) / 2, self._usual / 2), self._usual * 2)
            self._chains[to].append(_Chain(cost, settled, to, beats, before))

    def _awkwardness(self, at: int, to: int, beat: float) -> float:
        times, weights, scale = self._times, self._weights, _PLACES / beat
        start, total = times[at], 0.0
        for between in range(at + 1, to):
            place = int((times[between] - start) * scale) % _PLACES
            total += _AWKWARDNESS[place] * weights[between]
        return total


def count_bars(accents: list[float]) -> Bars:
    """Bars of three or four beats that begin on accents, with a short one where the count slips."""
    mean, spread = fmean(accents), pstdev(accents) or 1
    strengths = [(accent - mean) / spread for accent in accents]
    in_four, in_three = _downbeats(strengths, 4), _downbeats(strengths, 3)
    # Three has more downbeats to collect from, and is the rarer meter.
    size, downbeats = (3, in_three[1]) if in_three[0] > 1.4 * in_four[0] else (4, in_four[1])
    silent_beats = -downbeats[0]
    meters = [(0, size)]
    for start, end in pairwise(downbeats):
        if end - start != meters[-1][1]:
            meters.append((start + silent_beats, end - start))
    return Bars(silent_beats, meters)


def _downbeats(strengths: list[float], size: int) -> tuple[float, list[int]]:
    """Their total strength, and the beats, from one at or before 0 to one beyond the last."""
    best = dict.fromkeys(range(1 - size, 1), (0.0, 0))  # by downbeat: the total, the bar before it
    best[0] = (strengths[0] + _UPBEAT_COST, 0)
    for beat in range(1, len(strengths) + size):
        total, length = best[beat - size][0], size
        if size < beat < len(strengths):
            odd = max((best[beat - count][0] - _ODD_BAR_COST, count) for count in (2, 3, size + 1))
            total, length = max((total, length), odd)
        best[beat] = (total + (strengths[beat] if beat < len(strengths) else 0), length)
    downbeats = [max(range(len(strengths), len(strengths) + size), key=lambda beat: best[beat][0])]
    total = best[downbeats[0]][0]
    while downbeats[-1] > 0:
        downbeats.append(downbeats[-1] - best[downbeats[-1]][1])
    return total, downbeats[::-1]
