"""Writing out the voices of a staff, bar by bar, as chords, rests and ties."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import fmean

from gosen.notation.engraving import beams, tuplets, values
from gosen.notation.engraving.barring import TOO_LONG, bar_at
from gosen.notation.engraving.model import (
    EIGHTH,
    SIXTEENTH,
    Bar,
    Entry,
    Head,
    Layer,
    Note,
    Tuplet,
    Value,
)
from gosen.source.messages import Fault, Message
from gosen.source.report import Reporter

_MOST_HEADS = 1_000_000
_ROUNDED = Message("no note value puts this note exactly in its place, so the nearest is written")


class Copyist:
    """`tick` is the length of one of the score's."""

    def __init__(self, bars: list[Bar], tick: int, report: Reporter) -> None:
        self._bars = bars
        self._tick = tick
        self._report = report
        self._heads = 0

    def layers(self, voices: list[list[Note]], drums: bool) -> list[list[Layer]]:
        """By bar. A voice is left out of the bars in which it is silent."""
        written = [self._voice(notes, drums) for notes in voices]
        return [
            _layers({at: voice[number] for at, voice in enumerate(written) if number in voice}, bar)
            for number, bar in enumerate(self._bars)
        ]

    def _voice(self, notes: list[Note], drums: bool) -> dict[int, list[Entry]]:
        found = self._fit(notes)
        struck, crushed = _by_start(notes)
        cuts = {time for note in notes for time in (note.start, note.end)}
        cuts.update(time for each in found.values() for tuplet in each for time in tuplet[:2])
        written: dict[int, list[Entry]] = {}
        sounding: list[Note] = []
        inner = self._by_bar(cuts)
        for number in sorted(self._busy_bars(notes)):
            bar, entries = self._bars[number], []
            for start, end in pairwise([bar.start, *inner.get(number, ()), bar.end]):
                sounding = [note for note in sounding if note.end > start] + struck.get(start, [])
                sounding.sort(key=lambda note: note.key)
                for grace in crushed.get(start, ()):
                    entries.append(Entry(start, 0, Value(EIGHTH, 0), [Head(grace)]))
                tuplet = next((t for t in found.get(number, ()) if t.start <= start < t.end), None)
                entries += self._entries(start, end, sounding, bar, tuplet, drums)
            beams.join(entries, bar)
            written[number] = entries
        return written

    def _fit(self, notes: list[Note]) -> dict[int, list[Tuplet]]:
        """Move the notes to where they can be written, and return the tuplets by bar."""
        places: dict[int, int] = {}
        found = {}
        inner = self._by_bar({time for note in notes for time in (note.start, note.end)})
        for number, times in inner.items():
            fit = tuplets.fit(times, self._bars[number], self._tick)
            places |= fit.places
            found[number] = fit.tuplets
        for note in notes:
            start = min(places.get(note.start, note.start), self._bars[-1].end - values.SHORTEST)
            if abs(start - note.start) > self._tick:
                self._report.warn("rounded", note.origin, _ROUNDED)
            note.start, note.end = start, max(start, places.get(note.end, note.end))
        self._lengthen_crushed(notes, found)
        return found

    def _lengthen_crushed(self, notes: list[Note], found: dict[int, list[Tuplet]]) -> None:
        """A note with no length left is a grace note if another follows at once, or else short."""
        starts = {note.start for note in notes if note.end > note.start}
        for note in notes:
            if note.end == note.start and note.start not in starts:
                number = bar_at(self._bars, note.start)
                step = SIXTEENTH // 2
                note.end = note.start - note.start % step + step
                for tuplet in found.get(number, ()):
                    if tuplet.start <= note.start < tuplet.end:
                        note.end = note.start + (tuplet.end - tuplet.start) // tuplet.actual

    def _by_bar(self, times: set[int]) -> dict[int, list[int]]:
        """Those that are not on bar lines, in order."""
        inner = defaultdict(list)
        for time in sorted(times):
            number = bar_at(self._bars, time)
            if self._bars[number].start < time < self._bars[number].end:
                inner[number].append(time)
        return inner

    def _busy_bars(self, notes: list[Note]) -> Iterator[int]:
        done = 0
        for note in notes:
            last = bar_at(self._bars, max(note.start, note.end - 1))
            yield from range(max(done, bar_at(self._bars, note.start)), last + 1)
            done = max(done, last + 1)

    def _entries(
        self, start: int, end: int, notes: list[Note], bar: Bar, tuplet: Tuplet | None, drums: bool
    ) -> Iterator[Entry]:
        """For a stretch in which nothing starts or ends. A drum is followed by rests, not ties."""
        if drums:
            notes = [note for note in notes if note.start == start]
        if tuplet:
            actual, normal = tuplet.actual, tuplet.normal
            lengths = values.largest_first((end - start) * actual // normal)
        else:
            actual = normal = 1
            lengths = values.pieces(start - bar.downbeat, end - bar.downbeat, bar.meter, not notes)
        for nominal in lengths:
            stop = start + nominal * normal // actual
            heads = [
                Head(note, note.start < start, note.end > stop and not drums) for note in notes
            ]
            self._heads += len(heads)
            if self._heads > _MOST_HEADS:
                raise Fault(notes[0].origin, TOO_LONG)
            yield Entry(start, stop - start, values.VALUES[nominal], heads, tuplet)
            start, notes = stop, [] if drums else notes


def _by_start(notes: list[Note]) -> tuple[dict[int, list[Note]], dict[int, list[Note]]]:
    """The notes that have a length, and those that have none. A key sounds only once at a time."""
    latest: dict[int, Note] = {}
    struck: dict[int, list[Note]] = {}
    crushed: dict[int, list[Note]] = {}
    for note in notes:
        if note.end == note.start:
            crushed.setdefault(note.start, []).append(note)
            continue
        earlier = latest.get(note.key)
        if earlier and earlier.start == note.start:
            earlier.end = max(earlier.end, note.end)
            continue
        if earlier and earlier.end > note.start:
            earlier.end, note.end = note.start, max(earlier.end, note.end)
        latest[note.key] = note
        struck.setdefault(note.start, []).append(note)
    return struck, crushed


def _layers(voices: dict[int, list[Entry]], bar: Bar) -> list[Layer]:
    """Upper voices get their stems up, and lower ones down."""
    if not voices:
        length = bar.end - bar.start
        if bar.start == bar.downbeat:
            return [Layer(0, "", [Entry(bar.start, length, None, [])])]
        rests, start = [], bar.start
        for piece in values.pieces(start - bar.downbeat, bar.meter.length, bar.meter, True):
            rests.append(Entry(start, piece, values.VALUES[piece], []))
            start += piece
        return [Layer(0, "", rests)]
    if len(voices) == 1:
        return [Layer(voice, "", entries) for voice, entries in voices.items()]
    by_height = sorted(voices, key=lambda voice: -_height(voices[voice]))
    upper = by_height[: (len(voices) + 1) // 2]
    for place, entries in enumerate(voices.values()):
        if place:
            _hide_rests(entries, 0 if place > 1 else bar.meter.length // 2)
    return [Layer(at, "up" if at in upper else "down", entries) for at, entries in voices.items()]


def _height(entries: list[Entry]) -> float:
    return fmean([head.note.pitch.step for entry in entries for head in entry.heads])


def _hide_rests(entries: list[Entry], shortest: int) -> None:
    """A further voice shows no long rests before it enters or after it has left."""
    for run in (entries, entries[::-1]):
        count = next(at for at, entry in enumerate(run) if entry.heads or entry.tuplet)
        if sum(entry.length for entry in run[:count]) >= shortest:
            for entry in run[:count]:
                entry.hidden = True
