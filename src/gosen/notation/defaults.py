"""Choosing when to change a default, such as the note length, so that the text is shortest."""

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, NamedTuple, TypeVar

Value = TypeVar("Value", bound=Hashable)


class _Plan(NamedTuple, Generic[Value]):
    """Set `value` at note `since`, after following `before`. In all, that saves `saving`."""

    saving: int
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
    best = _Plan(0, initial, 0, None)
    plans = {initial: best}
    for note, (values, saving) in enumerate(wishes):
        so_far = best
        for value in values:
            plan, after_change = plans.get(value), so_far.saving - price(value)
            if plan is None or after_change > plan.saving:
                plan = _Plan(after_change + saving, value, note, so_far)
            else:
                plan = _Plan(plan.saving + saving, value, plan.since, plan.before)
            plans[value] = plan
            if plan.saving > best.saving:
                best = plan
    backward: list[Value] = []
    stretch: _Plan[Value] | None = best
    while stretch:
        backward += [stretch.value] * (len(wishes) - len(backward) - stretch.since)
        stretch = stretch.before
    return backward[::-1]
