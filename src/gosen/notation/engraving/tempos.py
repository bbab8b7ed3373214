"""Tempo marks. A run of small steps one way is a ritardando or an accelerando."""

from itertools import groupby, pairwise
from typing import NamedTuple

from gosen.notation.engraving.barring import Barring, bar_at
from gosen.notation.engraving.model import QUARTER, WHOLE, Bar, Mark, Tempo, Words
from gosen.notation.engraving.values import VALUES
from gosen.score import midi
from gosen.score.score import Score

_FEWEST_STEPS = 3
_LONGEST_STEP = 2 * QUARTER
_SETTLED = 2 * WHOLE
_SLIGHT = 0.08  # of the tempo


class _Stretch(NamedTuple):
    start: int
    end: int
    tempo: float
    change: float  # from the one before


def marks(score: Score, barring: Barring) -> list[Mark]:
    """A tempo that was played, and so never quite steady, is marked only where it changes much."""
    found: list[Mark] = []
    shown = 0.0
    is_drifting = False
    for run in _runs(_stretches(score, barring)):
        last = run[-1]
        if len(run) >= _FEWEST_STEPS:
            if abs(last.tempo - shown) < _SLIGHT * shown:
                continue
            words = Words("rit." if last.change < 0 else "accel.")
            if not (is_drifting and found[-1][1] == words):
                found.append((run[0].start, words))
            is_drifting = True
            run = [last] if last.end - last.start > _SETTLED else []
        for start, end, tempo, _ in run:
            is_passing = score.is_notated or end - start < _LONGEST_STEP
            is_slight = abs(tempo - shown) < (2 if score.is_notated else 1) * _SLIGHT * shown
            if is_drifting or not (is_passing and is_slight):
                found.append((start, _tempo(tempo, barring.bars[bar_at(barring.bars, start)])))
                shown, is_drifting = tempo, False
    return found


def _stretches(score: Score, barring: Barring) -> list[_Stretch]:
    events = sorted(score.metas(), key=lambda event: event.tick)
    tempos = {
        barring.place_tick(event.tick): round(
            midi.MICROSECONDS_A_MINUTE / max(1, int.from_bytes(event.data)), 2
        )
        for event in events
        if event.first == midi.TEMPO
    }
    changes = [next(same) for _, same in groupby(tempos.items(), lambda change: change[1])]
    found: list[_Stretch] = []
    for (start, tempo), (end, _) in pairwise([*changes, (barring.bars[-1].end, 0)]):
        if start < end:
            found.append(_Stretch(start, end, tempo, tempo - found[-1].tempo if found else 0))
    return found


def _runs(stretches: list[_Stretch]) -> list[list[_Stretch]]:
    runs: list[list[_Stretch]] = []
    for stretch in stretches:
        last = runs[-1][-1] if runs else None
        is_step = abs(stretch.change) < 3 * _SLIGHT * stretch.tempo
        goes_on = last and last.change * stretch.change > 0 and is_step
        if last and goes_on and last.end - last.start <= _LONGEST_STEP:
            runs[-1].append(stretch)
        else:
            runs.append([stretch])
    return runs


def _tempo(quarters: float, bar: Bar) -> Tempo:
    meter = bar.meter
    beat = meter.beat if meter.unit == 2 or (meter.unit == 8 and meter.beats % 3 == 0) else QUARTER
    return Tempo(VALUES[beat], max(1, round(quarters * QUARTER / beat)), quarters)
