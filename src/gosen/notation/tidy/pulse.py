"""Finding where the beats are.

Most files keep to their own beat. Some keep its tempo but lie to one side of it, and some were
played freely while the file's clock ran on. To tell them apart, each strike is drawn as an arrow
that turns once in each step of a grid. If the arrows mostly agree, the grid fits, and their
direction is its offset.
"""

from bisect import bisect_right
from cmath import phase, rect
from collections import Counter
from collections.abc import Callable, Sequence
from enum import Enum, auto
from math import sqrt, tau
from statistics import fmean
from typing import NamedTuple

from gosen.notation.tidy import beats
from gosen.notation.tidy.draft import BEAT, Note, Player, meta_event, struck_together
from gosen.score import midi
from gosen.score.events import Event
from gosen.score.score import Score

_DIVISIONS = (1, 2, 3, 4, 6, 8, 12)
_RIVAL_DIVISIONS = (6 / 5, 4 / 3, 3 / 2, 12 / 5, 8 / 3)
_FEWEST_TO_FOLLOW = 12  # strikes; with fewer, the file's own beat is as good a guess as any
_FEWEST_TO_SHIFT = 24
_PASSAGE = 64
_EXACT = 0.01  # of a beat
_LAG = 0.1  # of a beat: so small an offset is the player's, and not the grid's
_SHORTEST_UNIT = 6  # of a meter, as a power of two
_BASS = 52
_KICKS_AND_CRASHES = (35, 36, 49, 57)


class Beat(Enum):
    STATED = auto()
    SHIFTED = auto()
    FOLLOWED = auto()


class Pulse(NamedTuple):
    beat: Beat
    place: Callable[[int], float]  # from the score's ticks to the new ones
    meters: list[Event]
    knots: list[tuple[int, float]]  # from tick 0, wherever the tempo changes: the score's seconds

    def nearest(self, tick: int, step: int) -> int:
        """The new tick for one of the score's, on a grid."""
        return max(0, round(self.place(tick) / step) * step)


class _Fit(NamedTuple):
    """The coarsest grid that fits: its steps to the beat, and how late it lies, in beats."""

    division: int
    offset: float


def find_pulse(players: list[Player], score: Score) -> Pulse:
    strikes = struck_together((note for each in players for note in each.notes()), runs=False)
    accents = [_accent(strike) for strike in strikes]
    places = [strike[len(strike) // 2].played.tick / score.resolution for strike in strikes]
    meters = _stated_meters(score)
    if len(strikes) < _FEWEST_TO_FOLLOW:
        return _steady(score, meters, 0)
    fit = _best_fit(places, score.resolution)
    late = _beat_offset(fit, places, accents) if fit and len(strikes) >= _FEWEST_TO_SHIFT else 0
    if len(meters) > 1 and fit and abs(late) < _LAG:
        return _steady(score, meters, 0)  # someone took care over these bars
    meters = _main_meter(meters, round(BEAT * places[-1]))
    bar = meters[0].data[0] * 4 / (1 << meters[0].data[1]) if meters else 4
    if fit is None or (bar == 4 and _is_coincidence(fit, places)):
        return _followed(score, [strike[len(strike) // 2].time for strike in strikes], accents)
    late = _bar_offset(late, bar, places, accents)
    if min(late % bar, -late % bar) < _LAG:
        return _steady(score, meters, 0)
    first_bar = (places[0] - late + _LAG) // bar
    return _steady(score, meters, -BEAT * (late + first_bar * bar))


def _accent(strike: list[Note]) -> float:
    """Long, loud and low notes mark a beat, and so do many at once."""
    return sqrt(sum([_weight(note) * note.velocity / 64 for note in strike]))


def _weight(note: Note) -> float:
    if note.played.channel == midi.DRUM_CHANNEL:
        return 1.5 if note.key in _KICKS_AND_CRASHES else 0.15
    return (min(note.duration, 1.5) + 0.2) * (2 if note.key < _BASS else 1)


def _stated_meters(score: Score) -> list[Event]:
    """Those that change something: the meter, or where the bars begin."""
    step = BEAT // 4
    stated = {
        round(4 * event.tick / score.resolution) * step: event.data[:2]
        for event in sorted(score.metas(), key=lambda event: event.tick)
        if event.first == midi.METER and event.data[0] and event.data[1] <= _SHORTEST_UNIT
    }
    meters: list[Event] = []
    for tick, meter in stated.items():
        bar = 4 * BEAT * meter[0] >> meter[1]
        if not (meters and meters[-1].data[:2] == meter and (tick - meters[-1].tick) % bar == 0):
            meters.append(meta_event(tick, midi.METER, meter + midi.USUAL_CLICKS))
    return meters


def _main_meter(meters: list[Event], end: int) -> list[Event]:
    """The one that lasts longest, from the start; none if it has but one beat to the bar."""
    lasting: Counter[bytes] = Counter()
    for meter, until in zip(meters, [*[each.tick for each in meters[1:]], end], strict=False):
        lasting[meter.data] += until - meter.tick
    return [meta_event(0, midi.METER, data) for data, _ in lasting.most_common(1) if data[0] > 1]


def _best_fit(places: list[float], resolution: int) -> _Fit | None:
    arrows = {
        division: _arrow(places, division)
        for division in _DIVISIONS
        if division <= 4 or 4 * division <= resolution  # any music fits the file's own ticks
    }
    longest = max(map(abs, arrows.values()))
    if longest < 0.15 + 1.3 / sqrt(len(places)):  # which chance could do
        return None
    division = next(division for division in arrows if abs(arrows[division]) > 0.8 * longest)
    offset = phase(arrows[division]) / tau / division
    if abs(offset) > 0.5 - _EXACT:  # nothing but off-beats
        return _Fit(2, 0)
    passages = [places[at : at + _PASSAGE] for at in range(0, len(places), _PASSAGE)]
    by_passage = fmean([abs(_arrow(passage, division)) for passage in passages])
    wanders = abs(offset) > 2 * _EXACT and by_passage > 1.3 * abs(arrows[division])
    return None if wanders else _Fit(division, offset)


def _arrow(places: list[float], division: float) -> complex:
    turn = tau * division
    return sum([rect(1, turn * place) for place in places]) / len(places)


def _weights(
    origin: float, step: float, count: int, places: list[float], accents: list[float]
) -> list[float]:
    """The accents that fall on each of `count` steps, as those come round."""
    weights = [0.0] * count
    for place, accent in zip(places, accents, strict=True):
        steps = (place - origin) / step
        if abs(steps - round(steps)) * step < _LAG:
            weights[round(steps) % count] += accent
    return weights


def _is_coincidence(fit: _Fit, places: list[float]) -> bool:
    """Eighths at 80 fit the sixteenths of a clock at 120, but fit a grid of their own better."""
    if fit.division <= 2:
        return False
    own = max(abs(_arrow(places, division)) for division in (1, 2))
    return any(abs(_arrow(places, rival)) > max(0.5, 1.2 * own) for rival in _RIVAL_DIVISIONS)


def _beat_offset(fit: _Fit, places: list[float], accents: list[float]) -> float:
    """How late the beats lie. A file exactly on its grid is believed, however syncopated."""
    exact = abs(fit.offset) < _EXACT
    weights = _weights(fit.offset, 1 / fit.division, fit.division, places, accents)
    step = _strongest(weights, 5 if exact else 1.3)
    if exact and 2 * step in (0, fit.division):
        return 0
    return (fit.offset + step / fit.division + 0.5) % 1 - 0.5


def _bar_offset(late: float, bar: float, places: list[float], accents: list[float]) -> float:
    """How late the bar lines lie, if the beats are so `late`. All are in beats."""
    if not late or bar % 1:
        return late
    weights = _weights(late, 1, int(bar), places, [accent * accent for accent in accents])
    return late + _strongest(weights, 1.5 if abs(late) < _LAG else 1)


def _strongest(weights: Sequence[float], margin: float) -> int:
    """The place of the greatest, if it is `margin` times the first."""
    return weights.index(max(weights)) if max(weights) > margin * weights[0] else 0


def _steady(score: Score, meters: list[Event], shift: float) -> Pulse:
    """The file's own beat and tempos, `shift` new ticks later."""
    timeline, scale, step = score.timeline(), BEAT / score.resolution, BEAT // 2

    def seconds(new_tick: int) -> float:
        tick = (new_tick - shift) / scale
        whole = max(0, int(tick))
        return timeline.seconds(whole) + (tick - whole) * scale * timeline.tempo(whole) / BEAT / 1e6

    changes = [event.tick for event in score.metas() if event.first == midi.TEMPO]
    ticks = {0, *[max(0, round((tick * scale + shift) / step) * step) for tick in changes]}
    ticks.add(max(ticks) + BEAT)
    knots = [(tick, seconds(tick)) for tick in sorted(ticks)]
    beat = Beat.SHIFTED if shift else Beat.STATED
    return Pulse(beat, lambda tick: tick * scale + shift, meters, knots)


def _followed(score: Score, times: list[float], accents: list[float]) -> Pulse:
    found = beats.follow(times, accents)
    bars = beats.count_bars([beat.accent for beat in found])
    seconds = [beat.time for beat in found]
    first_beat = seconds[1] - seconds[0]
    seconds[:0] = [seconds[0] - count * first_beat for count in range(bars.silent_beats, 0, -1)]
    timeline = score.timeline()

    def place(tick: int) -> float:
        time = timeline.seconds(tick)
        at = min(max(bisect_right(seconds, time), 1), len(seconds) - 1) - 1
        return BEAT * (at + (time - seconds[at]) / (seconds[at + 1] - seconds[at]))

    meters = [
        meta_event(BEAT * beat, midi.METER, bytes([count, 2]) + midi.USUAL_CLICKS)
        for beat, count in bars.meters
    ]
    knots = [(BEAT * number, time) for number, time in enumerate(seconds)]
    return Pulse(Beat.FOLLOWED, place, meters, knots)
