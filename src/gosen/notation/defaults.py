"""Choosing when to change a default, such as the note length, so that the text is shortest."""

from collections.abc import Callable, Hashable, Sequence
from functools import cache
from itertools import groupby
from typing import TypeVar

Value = TypeVar("Value", bound=Hashable)

_Plan = tuple[Value, int, "_Plan[Value] | None"]
"""A value, the note at which it is set, and the plan to follow before that."""


def plan_defaults(
    wishes: Sequence[tuple[Sequence[Value], int]], price: Callable[[Value], int], initial: Value
) -> list[Value]:
    """The default to have in force at each note.

    A note's wish is the defaults that would suit it, and the characters that any of them saves it.
    `price` is what setting a default costs. This is Viterbi's algorithm: only the best plan that
    ends with each value is kept. Notes in a row with the same wish count as one.
    """
    price = cache(price)
    best: _Plan[Value] = (initial, 0, None)
    plans = {initial: (best, 0)}
    most_saved = note = 0
    for (values, saving), run in groupby(wishes):
        so_far, saved_so_far, count = best, most_saved, len(list(run))
        for value in values:
            after_change = saved_so_far - price(value)
            plan, saved = plans.get(value) or (None, 0)
            if plan is None or after_change > saved:
                plan, saved = (value, note, so_far), after_change
            saved += saving * count
            plans[value] = plan, saved
            if saved > most_saved:
                best, most_saved = plan, saved
        note += count
    backward: list[Value] = []
    stretch: _Plan[Value] | None = best
    while stretch:
        value, since, stretch = stretch
        backward += [value] * (len(wishes) - len(backward) - since)
    return backward[::-1]
