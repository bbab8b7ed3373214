"""Where the bar lines fall.

A song that states no time signature is in 4/4, unless its notes plainly keep other bars. A bar
that a new signature cuts short gets a signature of its own, or is an upbeat if it is the first.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import count

from gosen.notation.engraving.model import (
    QUARTER,
    SIXTEENTH,
    WHOLE,
    Bar,
    Meter,
    Note,
    from_ticks,
    start_of,
)
from gosen.score import midi
from gosen.score.arithmetic import divide_rounding
from gosen.score.score import Score
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE

_MOST_BARS = 100_000  # of all parts together
_FINEST_UNIT = 32
_FEWEST_TIES = 6  # over bar lines, before other bars are considered
# Beats to the bar, and before the first bar line. Half a bar out would only be syncopation.
_OTHER_BARS = ((4, 1), (4, 3), (3, 0), (3, 1), (3, 2))

TOO_LONG = Message("this is too long for sheet music; choose some of its bars or tracks")


class Barring:
    """`notes` are the whole song's, at the score's own times."""

    def __init__(self, score: Score, notes: list[Note], part_count: int) -> None:
        self.bars: list[Bar] = []
        self._score = score
        self._old_starts: list[int] = []
        last_end = max((max(note.end, note.start + 1) for note in notes), default=1)
        rests_end = _end_of_rests(score)
        is_stated = any(event.first == midi.METER for event in score.metas())
        spans = self._stated() if is_stated else self._guessed(notes)
        for number, (start, end, meter) in enumerate(spans):
            if self.bars and start >= last_end and end > rests_end:
                break
            if number * part_count > _MOST_BARS:
                raise Fault(NOWHERE, TOO_LONG)
            self._add(start, end - start, meter)
        first = self.bars[0]
        if len(self.bars) > 1 and first.meter.beats == 1 and first.end < self.bars[1].meter.length:
            self.bars[0] = first._replace(meter=self.bars[1].meter)

    def place(self, time: int) -> int:
        """Where a time of the score's falls among the bars."""
        at = max(0, bisect_right(self._old_starts, time) - 1)
        bar = self.bars[at]
        return min(bar.start + max(0, time - self._old_starts[at]), bar.end)

    def place_tick(self, tick: int) -> int:
        return self.place(from_ticks(tick, self._score.resolution))

    def _add(self, old_start: int, length: int, meter: Meter) -> None:
        if meter.unit > _FINEST_UNIT or abs(length - meter.length) > SIXTEENTH // 4:
            sixteenths = divide_rounding(length, SIXTEENTH)
            if not sixteenths:
                return
            length = sixteenths * SIXTEENTH
            if self.bars or meter.unit > _FINEST_UNIT or length > meter.length:
                unit = next(unit for unit in (4, 8, 16) if length % (WHOLE // unit) == 0)
                meter = Meter(length * unit // WHOLE, unit)
        else:
            length = meter.length
        start = self.bars[-1].end if self.bars else 0
        self.bars.append(Bar(start, start + length, meter))
        self._old_starts.append(old_start)

    def _stated(self) -> Iterator[tuple[int, int, Meter]]:
        timeline, quarter = self._score.timeline(), self._score.resolution
        for number in count(1):
            tick, end = timeline.bar_start(number), timeline.bar_start(number + 1)
            yield from_ticks(tick, quarter), from_ticks(end, quarter), Meter(*timeline.meter(tick))

    def _guessed(self, notes: list[Note]) -> Iterator[tuple[int, int, Meter]]:
        written = self._score.report.sources.written
        lead_in = from_ticks(written.lead_in, self._score.resolution) if written else 0
        meter, first_line = _likeliest_bars(notes, lead_in)
        earliest = min(map(start_of, notes), default=first_line)
        if earliest < first_line:
            yield earliest - earliest % QUARTER, first_line, meter
        for start in count(first_line, meter.length):
            yield start, start + meter.length, meter


def bar_at(bars: list[Bar], time: int) -> int:
    """An index into the bars."""
    return bisect_right(bars, time, key=start_of) - 1


def _end_of_rests(score: Score) -> int:
    """Rests at the end of a text were written. In a file they are only a tail."""
    if score.dialect is None or any(note.tick + note.length == score.end for note in score.notes()):
        return 0
    return from_ticks(score.end, score.resolution)


def _likeliest_bars(notes: list[Note], lead_in: int) -> tuple[Meter, int]:
    """The meter and first bar line with which far fewer notes are tied over than with the usual."""
    spans = {(note.start, note.end) for note in notes if note.end - note.start > QUARTER}

    def ties(choice: tuple[Meter, int]) -> int:
        length, line = choice[0].length, choice[1]
        return sum(0 < (start - line) % length > length - (end - start) for start, end in spans)

    usual = Meter(4, 4), lead_in
    others = [
        (Meter(beats, 4), (lead_in + beat * QUARTER) % (beats * QUARTER))
        for beats, beat in _OTHER_BARS
    ]
    best = min(others, key=ties)
    return best if ties(usual) >= _FEWEST_TIES + 6 * ties(best) else usual
