"""Note values: writing a length as notes or rests that let the beats be seen.

A bar divides into groups of beats, those into beats, and those into halves. A length may be one
note if it sits well in the smallest of these divisions that holds it, and is otherwise cut there.
"""

from bisect import bisect_left, bisect_right
from functools import lru_cache
from itertools import accumulate

from gosen.notation.engraving.model import QUARTER, WHOLE, Meter, Value

SHORTEST = QUARTER // 32
VALUES = {
    2 * plain - (plain >> dots): Value(plain, dots)
    for plain in (2 * WHOLE >> halvings for halvings in range(9))
    for dots in range(3)
    if plain >> dots >= SHORTEST
}
"""By length."""


def divisions(length: int, meter: Meter) -> list[int]:
    """The lengths into which a bar, or one of its divisions, falls."""
    pulses = length // meter.pulse
    if pulses < 2 or pulses in (4, 8, 12, 16):
        return [length // 2] * 2
    if pulses <= 3:
        groups = [1] * pulses
    elif pulses % 3 == 0:
        groups = [3] * (pulses // 3)
    else:
        groups = [3, 2] if pulses == 5 else [2] * (pulses // 2 - 1) + [2 + pulses % 2]
    return [group * meter.pulse for group in groups]


@lru_cache(maxsize=4096)
def pieces(start: int, end: int, meter: Meter, is_rest: bool) -> tuple[int, ...]:
    """The lengths, each of them a note value. Times count from the downbeat."""
    lines = [0, meter.length]
    while True:
        at = bisect_right(lines, start)
        if end > lines[at]:
            break
        if (start, end) == (lines[at - 1], lines[at]) and end - start in VALUES:
            return (end - start,)
        lines = [*accumulate(divisions(lines[at] - lines[at - 1], meter), initial=lines[at - 1])]
    value = VALUES.get(end - start)
    if value and (_is_one_rest if is_rest else _is_one_note)(start, end, value, lines, meter):
        return (end - start,)
    cut = lines[bisect_left(lines, end) - 1] if start in lines else lines[at]
    return pieces(start, cut, meter, is_rest) + pieces(cut, end, meter, is_rest)


def largest_first(length: int) -> tuple[int, ...]:
    """The note values for a length within a tuplet, which has no beats to show."""
    first = max(each for each, value in VALUES.items() if each <= length and value.dots < 2)
    return (first,) if first == length else (first, *largest_first(length - first))


def _is_one_note(start: int, end: int, value: Value, lines: list[int], meter: Meter) -> bool:
    step = lines[1] - lines[0]
    if start in lines and end in lines:
        return value.dots < 2
    if any((line - lines[0]) % step for line in lines) or step % (3 * meter.pulse) == 0:
        return False  # the beats are dotted or uneven, and must all be seen
    if start in lines:
        return value.dots < 2 or len(lines) == 3
    is_syncopated = end - start == step and 2 * (start - lines[0]) % step == 0
    if len(lines) == 3:
        return is_syncopated or (end == lines[-1] and value.dots == 1)
    return is_syncopated and meter.beat == meter.pulse


def _is_one_rest(start: int, end: int, value: Value, lines: list[int], meter: Meter) -> bool:
    if lines[-1] - lines[0] > meter.beat:
        return False
    if len(lines) == 4:
        return (start, end) == (lines[0], lines[2])
    return value.dots == 1 and (start == lines[0] or end == lines[-1])
