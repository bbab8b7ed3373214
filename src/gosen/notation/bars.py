"""Cutting the voices of a staff into bars, and each bar into steps."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from gosen.notation.controllers import controller_of
from gosen.notation.sheet import Sending, Step, Tone
from gosen.notation.voices import Strand
from gosen.score.events import Event
from gosen.score.timeline import Timeline

# A song may have millions of bars in which nothing happens. Only so many are written one by one.
_EMPTY_BARS = 1000
_EMPTY_BARS_A_BUSY_BAR = 4

_tone = lru_cache(1 << 14)(Tone)  # finding one is quicker than making it


class Span(NamedTuple):
    """Where a bar lies, or a very long run of bars in which nothing begins or ends."""

    start: int
    end: int
    bars: int
    beat: int  # in ticks


class Bar(NamedTuple):
    """The steps of each voice in one span."""

    voices: tuple[tuple[Step, ...], ...]
    bars: int


def cut_into_bars(
    voices: list[tuple[Strand, list[int]]], end: int, resolution: int, timeline: Timeline
) -> list[Bar]:
    """Each voice comes with its chords' written ends. The staff lasts at least until `end`."""
    busy_ticks = set()
    for strand, written_ends in voices:
        busy_ticks.update([tick for chord in strand.chords for tick, _ in chord.strikes])
        busy_ticks.update([message.tick for message in strand.messages])
        busy_ticks.update([written_end - 1 for written_end in written_ends])
        end = max([end, *written_ends[-1:], *[message.tick for message in strand.messages[-1:]]])
    busy_ticks.discard(end)  # messages at the very end close the last bar rather than open another
    busy_ticks.add(max(0, end - 1))
    spans = list(_spans(busy_ticks, end, resolution, timeline))
    columns = zip(*[_steps(strand, ends, spans) for strand, ends in voices], strict=True)
    return [Bar(steps, span.bars) for steps, span in zip(columns, spans, strict=True)]


def _spans(busy_ticks: set[int], end: int, resolution: int, timeline: Timeline) -> Iterator[Span]:
    def span(bar: int, bars: int) -> Span:
        start = timeline.bar_start(bar)
        beats, unit = timeline.meter(start)
        compound = unit == 8 and beats % 3 == 0
        beat = resolution * 3 // 2 if compound else resolution
        return Span(start, min(end, timeline.bar_start(bar + bars)), bars, beat)

    busy_bars = list(_bars_with(sorted(busy_ticks), timeline))
    allowance = _EMPTY_BARS + _EMPTY_BARS_A_BUSY_BAR * len(busy_bars)
    for previous, bar in pairwise([0, *busy_bars]):
        empty = range(previous + 1, bar)
        if len(empty) <= allowance:
            allowance -= len(empty)
            yield from (span(number, 1) for number in empty)
        else:
            yield span(empty.start, len(empty))
        yield span(bar, 1)


def _bars_with(ticks: list[int], timeline: Timeline) -> Iterator[int]:
    at = 0
    while at < len(ticks):
        bar = timeline.position(ticks[at])[0]
        yield bar
        at = bisect_left(ticks, timeline.bar_start(bar + 1), at + 1)


def _steps(strand: Strand, written_ends: list[int], spans: list[Span]) -> list[tuple[Step, ...]]:
    """A new step begins with each bar, strike, message and rest."""
    messages = _messages_by_tick(strand.messages)
    tones = {tick: _tones(notes) for chord in strand.chords for tick, notes in chord.strikes}
    chord_ends = {
        chord.start: (chord.end, written_end)
        for chord, written_end in zip(strand.chords, written_ends, strict=True)
    }
    end = spans[-1].end
    bar_beats = {span.start: span.beat for span in spans}
    starts = sorted({*bar_beats, *tones, *messages, *written_ends})
    if starts[-1] == end and end not in messages:
        starts.pop()
    bars: list[list[Step]] = [[] for _ in spans]
    number = -1
    bar_start = beat = sound_end = written_end = 0
    for start, stop in pairwise([*starts, end]):
        if start in bar_beats:
            number, bar_start, beat = number + 1, start, bar_beats[start]
        if start in chord_ends:
            sound_end, written_end = chord_ends[start]
        held = stop < written_end
        sound = stop - start if held else sound_end - start if start < written_end else 0
        on_beat = (start - bar_start) % beat == 0
        struck = tones.get(start, ())
        rings = sound_end - start if held and struck else 0
        sent = messages.get(start, ())
        bars[number].append(Step(stop - start, sent, struck, sound, held, on_beat, rings))
    return [tuple(steps) for steps in bars]


def _tones(notes: list[Event]) -> tuple[Tone, ...]:
    """Lowest first."""
    if len(notes) == 1:
        note = notes[0]
        return (_tone(note.first, note.second, note.release),)
    return tuple(sorted([_tone(note.first, note.second, note.release) for note in notes]))


def _messages_by_tick(events: Iterable[Event]) -> dict[int, tuple[Sending, ...]]:
    latest: dict[tuple[int, int], tuple[int, int]] = {}

    def message(event: Event) -> Sending:
        controller, value = controller_of(event), (event.first, event.second)
        restated = event.channel >= 0 and latest.get(controller) == value
        latest[controller] = value
        return Sending(event.kind, event.first, event.second, event.data, restated, event.length)

    by_tick = groupby(events, lambda event: event.tick)
    return {tick: tuple(map(message, together)) for tick, together in by_tick}
