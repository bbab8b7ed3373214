"""Choosing when to change a default, such as the note length, so that the text is shortest."""

from collections.abc import Callable, Hashable, Sequence
from functools import cache
from typing import Generic, NamedTuple, TypeVar

Value = TypeVar("Value", bound=Hashable)


class _Plan(NamedTuple, Generic[Value]):
    """Set `value` at note `since`, after following `before`."""

    value: Value
    since: int
    before: "_Plan[Value] | None"


def plan_defaults(
    wishes: Sequence[tuple[Sequence[Value], int]], price: Callable[[Value], int], initial: Value
) -> list[Value]:
    """The default to have in force at each note.

    A note's wish is the defaults that would suit it, and the characters that any of them saves it.
    `price` is what setting a default costs. This is Viterbi's algorithm: only the best plan that
    ends with each value is kept.
    """
    price = cache(price)
    best, most_saved = _Plan(initial, 0, None), 0
    plans = {initial: (best, 0)}
    for note, (values, saving) in enumerate(wishes):
        so_far, saved_so_far = best, most_saved
        for value in values:
            after_change = saved_so_far - price(value)
            plan, saved = plans.get(value) or (None, 0)
            if plan is None or after_change > saved:
                plan, saved = _Plan(value, note, so_far), after_change
            saved += saving
            plans[value] = plan, saved
            if saved > most_saved:
                best, most_saved = plan, saved
    backward: list[Value] = []
    stretch: _Plan[Value] | None = best
    while stretch:
        backward += [stretch.value] * (len(wishes) - len(backward) - stretch.since)
        stretch = stretch.before
    return backward[::-1]
