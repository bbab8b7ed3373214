"""Beaming the short notes of a bar by its beats."""

from bisect import bisect_right
from itertools import accumulate, groupby

from gosen.notation.engraving.model import EIGHTH, QUARTER, Bar, Entry, Meter, Tuplet
from gosen.notation.engraving.values import divisions

_EIGHTHS_RUN_ON = {Meter(4, 4): 4, Meter(3, 4): 6}  # when there are just so many in a row


def join(entries: list[Entry], bar: Bar) -> None:
    entries = [entry for entry in entries if entry.length]
    lines = _lines(entries, bar)

    def group(entry: Entry) -> Tuplet | int | None:
        if not (entry.heads and _flags(entry)):
            return None
        if entry.tuplet and entry.tuplet.end - entry.tuplet.start >= QUARTER:
            return entry.tuplet
        return bisect_right(lines, entry.start)

    for key, members in groupby(entries, group):
        run = list(members)
        if key is not None and len(run) > 1:
            _beam(run)


def _lines(entries: list[Entry], bar: Bar) -> list[int]:
    """The times that no beam crosses."""
    lines = [*accumulate(_groups(bar.meter.length, bar.meter), initial=bar.downbeat)]
    if count := _EIGHTHS_RUN_ON.get(bar.meter):
        eighths = {entry.start for entry in entries if entry.heads and entry.length == EIGHTH}
        for start in range(bar.downbeat, bar.end, count * EIGHTH):
            run = range(start, start + count * EIGHTH, EIGHTH)
            if eighths.issuperset(run):
                lines = [line for line in lines if line not in run[1:]]
    return lines


def _groups(length: int, meter: Meter) -> list[int]:
    if length <= (3 * meter.pulse if meter.unit > 4 else meter.pulse):
        return [length]
    return [group for part in divisions(length, meter) for group in _groups(part, meter)]


def _flags(entry: Entry) -> int:
    return (EIGHTH // entry.value.plain).bit_length() if entry.value else 0


def _beam(run: list[Entry]) -> None:
    flags = [0, *map(_flags, run), 0]
    for at, entry in enumerate(run):
        before, own, after = flags[at : at + 3]
        for level in range(own):
            if before > level:
                entry.beams.append("continue" if after > level else "end")
            elif after > level:
                entry.beams.append("begin")
            else:
                completes = at and (not after or (entry.start - run[0].start) // entry.length % 2)
                entry.beams.append("backward hook" if completes else "forward hook")
