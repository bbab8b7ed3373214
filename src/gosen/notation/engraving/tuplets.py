"""Finding the tuplets in a bar of one voice, and moving what fits no note value to one that does.

Any beat, half beat or run of beats may be divided evenly. The cheapest way to cover the bar wins,
where a rarer division costs more, and so does each time that it misses.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from gosen.notation.engraving.model import QUARTER, SIXTEENTH, WHOLE, Bar, Tuplet
from gosen.notation.engraving.values import SHORTEST
from gosen.score.arithmetic import divide_rounding

_STRAIGHT_COSTS = {SIXTEENTH: 0.0, SIXTEENTH // 2: 0.2, SIXTEENTH // 4: 0.9, SHORTEST: 2.4}
_TUPLET_COSTS = {3: 1.0, 6: 1.6, 5: 2.0, 7: 2.5, 12: 3.0, 9: 3.0, 10: 3.5, 11: 4.0, 13: 4.0}
_OVER_SEVERAL_BEATS = (3, 5, 7)
_OFF_BEAT_COST = 0.1
_MISS_COST = 1.5
_DISTANCE_COST = 8 / SIXTEENTH
_CRUSH_COST = 1.0  # of two times that become one
_FEWEST_TICKS = 4  # in a step, for a tick's error to be put down to rounding


class Fit(NamedTuple):
    cost: float
    places: dict[int, int]  # for each time, where it is written
    tuplets: list[Tuplet]

    def then(self, other: "Fit") -> "Fit":
        return Fit(self.cost + other.cost, self.places | other.places, self.tuplets + other.tuplets)


def fit(times: list[int], bar: Bar, tick: int) -> Fit:
    """`times` are in order: where notes start and end. `tick` is the length of the score's."""
    if all((time - bar.start) % (2 * SHORTEST) == 0 for time in times):
        return Fit(0, {}, [])
    fitter = _Fitter(times, tick)
    pulse = bar.meter.pulse
    if (bar.end - bar.start) % pulse:
        pulse = SIXTEENTH
    best = [Fit(0, {}, [])]  # for the first so many pulses
    for end in range(bar.start + pulse, bar.end + 1, pulse):
        choices = [best[-1].then(fitter.halving(end - pulse, end))]
        for pulses in (2, 4, 8):
            if pulses <= len(best) and pulses * pulse <= 2 * WHOLE:
                start = end - pulses * pulse
                cost = _OFF_BEAT_COST * bool((start - bar.downbeat) % (end - start))
                before = best[-pulses]._replace(cost=best[-pulses].cost + cost)
                choices += map(before.then, fitter.tuplets(start, end))
        best.append(min(choices, key=_cost))
    return best[-1]


class _Fitter:
    def __init__(self, times: list[int], tick: int) -> None:
        self._times = times
        self._tick = tick

    def halving(self, start: int, end: int) -> Fit:
        """The best for a length that is a plain note value, whole or in halves."""
        times = self._within(start, end)
        if all((time - start) % SIXTEENTH == 0 for time in times):
            return Fit(0, {}, [])
        choices = [
            self._even(start, step, times, cost)[0]
            for step, cost in _STRAIGHT_COSTS.items()
            if step <= end - start
        ]
        choices += self.tuplets(start, end)
        if end - start > SIXTEENTH:
            middle = (start + end) // 2
            choices.append(self.halving(start, middle).then(self.halving(middle, end)))
        return min(choices, key=_cost)

    def tuplets(self, start: int, end: int) -> Iterator[Fit]:
        """Those that enough of the times bear out."""
        times = self._within(start, end)
        for actual, cost in _TUPLET_COSTS.items():
            witnesses = max(1, (actual - 1) // 2)
            is_too_long = end - start > QUARTER and actual not in _OVER_SEVERAL_BEATS
            if len(times) < witnesses or is_too_long or end - start < SIXTEENTH:
                continue
            found, hits = self._even(start, (end - start) // actual, times, cost)
            is_used = any(start < place < end for place in found.places.values())
            if is_used and (hits >= witnesses or actual == 3):
                normal = 1 << actual.bit_length() - 1
                yield found._replace(tuplets=[Tuplet(start, end, actual, normal)])

    def _within(self, start: int, end: int) -> list[int]:
        return self._times[bisect_right(self._times, start) : bisect_left(self._times, end)]

    def _even(self, start: int, step: int, times: list[int], cost: float) -> tuple[Fit, int]:
        """With steps of one length, and how many of the times lie on them."""
        is_rounded = step % self._tick and step >= _FEWEST_TICKS * self._tick
        slack = self._tick if is_rounded else 1
        places = {time: start + divide_rounding(time - start, step) * step for time in times}
        misses = [abs(time - to) for time, to in places.items() if abs(time - to) >= slack]
        cost += _MISS_COST * len(misses) + _DISTANCE_COST * sum(misses)
        cost += _CRUSH_COST * (len(times) - len(set(places.values())))
        return Fit(cost, places, []), len(times) - len(misses)


def _cost(choice: Fit) -> float:
    return choice.cost
