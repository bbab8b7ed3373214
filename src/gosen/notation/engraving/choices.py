"""Choosing something for each bar, such as a clef or a key, when every change has a price."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

Choice = TypeVar("Choice")


def steadiest(costs: Sequence[Mapping[Choice, float]], change: float) -> list[Choice]:
    """`costs` has the same choices for each bar. Earlier ones win ties, and changes come late."""
    totals = [dict(costs[0])]
    for bar in costs[1:]:
        last = totals[-1]
        changed = min(last.values()) + change
        totals.append({choice: min(last[choice], changed) + cost for choice, cost in bar.items()})
    chosen: list[Choice] = []
    for total in reversed(totals):
        best = min(total, key=total.__getitem__)
        stays = chosen and total[chosen[-1]] < total[best] + change - 1e-6
        chosen.append(chosen[-1] if stays else best)
    return chosen[::-1]
