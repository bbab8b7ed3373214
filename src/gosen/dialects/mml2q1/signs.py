"""How detection recognises MML2Q1: its tracks open as `$0={`."""

from gosen.dialects.sample import ASSIGNMENT, Sample, Tally


def points(sample: Sample) -> int | None:
    tally = Tally(sample)
    for line in sample.lines:
        if line.start == ASSIGNMENT:
            tally.add(12, "track")
    return tally.total or None
