"""Which dialect a text is written in, judged by its looks alone.

Each dialect gives a sample of the text points for its own signs, such as a directive or the shape
of a line's start. Where the points leave doubt, the pipeline settles it by compiling.
"""

import os

from gosen import dialects
from gosen.dialects.sample import Sample

_SURE = 6  # a lead of this much needs no second opinion
_CLOSE = 2  # a dialect this near the leader is tried if the leader finds errors
_GLANCE_LINES = 16
_MAX_LINES = 150


class Candidates:
    """`likely` is never empty. `rivals` might accept the text too, and include the likely ones."""

    def __init__(self, likely: list[str], rivals: list[str]) -> None:
        self.likely = likely
        self.rivals = rivals


def candidates(code: str, name: str) -> Candidates:
    """Most songs give themselves away in their first few lines; the others get a longer look."""
    glance = Sample(code, _GLANCE_LINES)
    totals = _judge(glance, name)
    best, second, *_ = [*sorted(totals.values(), reverse=True), 0]
    if len(glance.lines) == _GLANCE_LINES and best - second < 2 * _SURE:
        totals = _judge(Sample(code, _MAX_LINES), name)
    ranked = sorted(totals, key=lambda dialect: -totals[dialect])
    best = totals[ranked[0]]
    return Candidates(
        [dialect for dialect in ranked if best - totals[dialect] <= _CLOSE],
        [dialect for dialect in ranked if best - totals[dialect] < _SURE],
    )


def _judge(sample: Sample, name: str) -> dict[str, int]:
    """The points of each dialect that is possible at all, in the order that settles a tie."""
    if not sample.lines:
        return {dialects.NAMES[0]: 0}
    extension = os.path.splitext(name)[1].lower()
    totals = {}
    for dialect in sorted(map(dialects.named, dialects.NAMES), key=lambda each: each.rank):
        points = dialect.points(sample)
        if dialect.extension == extension:
            points = (points or 0) + _SURE
        if points is not None:
            totals[dialect.name] = points
    return totals
