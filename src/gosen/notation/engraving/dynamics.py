"""Dynamic marks, where a part's level changes and stays changed. Accents and wavering get none."""

from bisect import bisect_left, bisect_right
from itertools import groupby
from statistics import median_low

from gosen.notation.engraving.barring import bar_at
from gosen.notation.engraving.model import QUARTER, WHOLE, Bar, Dynamic, Mark, Note, start_of

_NAMES = ("ppp", "pp", "p", "mp", "mf", "f", "ff", "fff")
_LEVELS = (24, 41, 57, 73, 89, 105, 121)  # at which each of the louder ones begins
_CHANGE = 12  # of velocity


def marks(notes: list[Note], bars: list[Bar]) -> list[Mark]:
    """`notes` are a part's, in time order."""
    chords = [list(chord) for _, chord in groupby(notes, start_of)]
    starts = [chord[0].start for chord in chords]
    levels = [max(note.loudness for note in chord) for chord in chords]
    level = levels[0]
    found: list[Mark] = [(starts[0], _dynamic(level))]
    for at, start in enumerate(starts):
        if abs(levels[at] - level) < _CHANGE or _dynamic(levels[at]) == found[-1][1]:
            continue
        span = max(WHOLE, bars[bar_at(bars, start)].meter.length)
        before, after, beyond = [bisect_left(starts, start + span * count) for count in (-1, 1, 2)]
        coming, lasts = levels[at:after], chords[after - 1][0].end - start
        if levels[at] > level:
            loud_again = max(levels[after:beyond], default=0)
            holds = max(median_low(coming), loud_again) >= level + _CHANGE
            new_level = levels[at]
        else:
            # Just before a rest, the weak beats of a pattern would pass for a softer passage.
            is_new = lasts >= span or max(coming) < min(levels[before:at], default=level)
            holds = is_new and max(coming) <= level - _CHANGE
            new_level = max(coming)
        if holds and (len(coming) > 1 or lasts > QUARTER):
            level = new_level
            if _dynamic(level) != found[-1][1]:
                found.append((start, _dynamic(level)))
    return found


def _dynamic(level: float) -> Dynamic:
    return Dynamic(_NAMES[bisect_right(_LEVELS, level)])
