"""Finding what is played several times in a row."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Generic, TypeVar

Item = TypeVar("Item", bound=Hashable)

_LONGEST_PHRASE = 64  # in items, which keeps the search linear


@dataclass(frozen=True)
class Repeat(Generic[Item]):
    body: "tuple[Item | Repeat[Item], ...]"
    times: int


def fold(
    items: Sequence[Item], width: Callable[[Item], int], least_saving: int
) -> tuple[Item | Repeat[Item], ...]:
    """From left to right, make a repeat of whatever saves the most width, if that is enough."""
    if len(items) == 1:
        return tuple(items)
    numbers: dict[Item, int] = {}
    shapes = [numbers.setdefault(item, len(numbers)) for item in items]
    if len(numbers) == len(items):
        return tuple(items)
    widths = [width(item) for item in numbers]
    offsets = [0, *accumulate([widths[shape] for shape in shapes])]
    if offsets[-1] - sum(widths) < least_saving:  # each item must be written once
        return tuple(items)

    def folded(start: int, stop: int) -> tuple[Item | Repeat[Item], ...]:
        found: list[Item | Repeat[Item]] = []
        while start < stop:
            size, times = _best_repeat(shapes, offsets, start, stop)
            if (times - 1) * (offsets[start + size] - offsets[start]) >= least_saving:
                found.append(Repeat(folded(start, start + size), times))
                start += size * times
            else:
                found.append(items[start])
                start += 1
        return tuple(found)

    return folded(0, len(items))


def _best_repeat(shapes: list[int], offsets: list[int], start: int, stop: int) -> tuple[int, int]:
    """How many items from `start` make the phrase, and how often it is played."""
    best, most_saved = (1, 1), 0
    for size in range(1, min(_LONGEST_PHRASE, (stop - start) // 2) + 1):
        if shapes[start + size] != shapes[start]:
            continue
        phrase = shapes[start : start + size]
        end = start + size
        while end + size <= stop and shapes[end : end + size] == phrase:
            end += size
        if (saved := offsets[end] - offsets[start + size]) > most_saved:
            best, most_saved = (size, (end - start) // size), saved
    return best
