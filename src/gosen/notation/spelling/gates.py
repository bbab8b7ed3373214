"""Gates: how much of its written length a note sounds."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from gosen.notation.defaults import plan_defaults

FULL = 200  # a share counts in 200ths, which hold both eighths and percentages exactly
EIGHTH = FULL // 8
PERCENT = FULL // 100
ALWAYS = 1000  # a saving that pays for any gate, where a note cannot state its own
_ROUNDEST = 2


class Gate(NamedTuple):
    """A note sounds for a `share` of its length, rounded down, less `cut` ticks."""

    share: int = FULL
    cut: int = 0

    def sound(self, length: int) -> int:
        return length * self.share // FULL - self.cut


def shares_for(length: int, sound: int, unit: int, cut: int = 0) -> list[Gate]:
    """The gates in whole `unit`s that give this sound. A short note has many: the roundest come."""
    lowest = max(1, -(-(sound + cut) * FULL // (length * unit)))
    highest = ((sound + cut + 1) * FULL - 1) // (length * unit)
    if lowest > highest:
        return []
    if lowest == highest:
        return [Gate(lowest * unit, cut)]
    shares = [count * unit for count in range(lowest, highest + 1)]
    shares.sort(key=lambda share: (share != FULL, share % EIGHTH > 0, share % (5 * PERCENT) > 0))
    return [Gate(share, cut) for share in shares[:_ROUNDEST]]


def plan_gates(
    wishes: Sequence[Sequence[Gate]], saving: int, spell: Callable[[Gate], str], initial: Gate
) -> Iterator[Gate]:
    """The gate to have in force at each note. One of those that it wishes for saves `saving`.

    A voice is set up with its commonest gate, so that one costs nothing.
    """
    counts = Counter(chain.from_iterable(wishes))
    initial = max([initial, *counts], key=counts.__getitem__)
    priced = [(gates, saving) for gates in wishes]
    return iter(plan_defaults(priced, lambda gate: len(spell(gate)) + 2, initial))
