"""Thinning the tempo map to a few whole numbers.

One tempo stands for as many as it can while no beat among them moves far, and is rounded whichever
way keeps the song nearer to its old timing.
"""

from itertools import pairwise
from math import ceil, floor

from gosen.notation.tidy.draft import BEAT, meta_event
from gosen.notation.tidy.pulse import Beat, Pulse
from gosen.score import midi
from gosen.score.arithmetic import clamp, divide_rounding
from gosen.score.events import Event
from gosen.score.timeline import Timeline

_TOLERANCE = 0.08  # seconds
_RUBATO_TOLERANCE = 0.2
_UNNOTICED = 0.025  # a change of tempo
_SLOWEST, _FASTEST = 4, 9999
_NEARLY_WHOLE = 0.2


def thin(pulse: Pulse, bars: Timeline, end: int) -> list[Event]:
    knots = _knots_until(pulse.knots, end)
    tolerance = _RUBATO_TOLERANCE if pulse.beat is Beat.FOLLOWED else _TOLERANCE
    events: list[Event] = []
    late = 0.0
    for at, to in pairwise(_changes(knots, tolerance, bars)):
        minutes = (knots[to][1] - knots[at][1]) / 60
        beats = (knots[to][0] - knots[at][0]) / BEAT
        tempo = _whole_tempo(beats, minutes, late)
        late += beats / tempo - minutes
        data = divide_rounding(midi.MICROSECONDS_A_MINUTE, tempo).to_bytes(3, "big")
        if not events or events[-1].data != data:
            events.append(meta_event(knots[at][0], midi.TEMPO, data))
    return events


def _changes(knots: list[tuple[int, float]], tolerance: float, bars: Timeline) -> list[int]:
    """The knots that keep a tempo, and the last. A curve's mere wavering has none."""
    kept = [0]
    at, pace = 0, 0.0
    while at < len(knots) - 1:
        to = _reach(knots, at, tolerance, bars)
        new_pace = (knots[to][1] - knots[at][1]) / (knots[to][0] - knots[at][0])
        if to > at + 1 and abs(new_pace - pace) < _UNNOTICED * pace:
            kept[-1] = to
        else:
            kept.append(to)
            pace = new_pace
        at = to
    return kept


def _knots_until(knots: list[tuple[int, float]], end: int) -> list[tuple[int, float]]:
    """The last tempo goes on to the end, and whatever comes after that is of no account."""
    count = max(1, sum(tick < end for tick, _ in knots[:-1]))
    (tick, time), (next_tick, next_time) = knots[count - 1 : count + 1]
    end = max(end, tick + 1)
    return [*knots[:count], (end, time + (next_time - time) * (end - tick) / (next_tick - tick))]


def _reach(knots: list[tuple[int, float]], at: int, tolerance: float, bars: Timeline) -> int:
    """The knot up to which one tempo will do: a bar line if there is one near, or else a beat."""
    start, start_time = knots[at]
    lowest, highest = 0.0, float("inf")  # seconds a tick
    last = at
    for to in range(at + 1, len(knots)):
        ticks, seconds = knots[to][0] - start, knots[to][1] - start_time
        if to > at + 1 and not lowest <= seconds / ticks <= highest:
            break
        lowest = max(lowest, (seconds - tolerance) / ticks)
        highest = min(highest, (seconds + tolerance) / ticks)
        last = to
    else:
        return last

    def merit(to: int) -> tuple[bool, bool, int]:
        _, beat, rest = bars.position(knots[to][0])
        return (beat, rest) == (1, 0), rest == 0, to

    halfway = (start + knots[last][0]) / 2
    return max((to for to in range(at + 1, last + 1) if knots[to][0] >= halfway), key=merit)


def _whole_tempo(beats: float, minutes: float, late: float) -> int:
    exact = beats / max(minutes, 1e-9)
    choices = [round(exact)]
    if abs(exact - round(exact)) > _NEARLY_WHOLE:
        choices = [floor(exact), ceil(exact)]
    return min(
        (clamp(tempo, _SLOWEST, _FASTEST) for tempo in choices),
        key=lambda tempo: abs(late + beats / tempo - minutes),
    )
