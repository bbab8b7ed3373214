"""A compilation's second answer: the index and the score, sorted into the lines that made them."""

import os
from bisect import insort
from collections import Counter
from typing import NamedTuple

from gosen.dialects.context import Outcome
from gosen.editing.pages import Line, Mark, Moment, Note, Page, Sound, Symbol, Word
from gosen.editing.places import Layout
from gosen.score import general_midi, midi
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.score.timeline import Timeline
from gosen.source.index import MARKER, Index
from gosen.source.origins import address_of, width_of, within

_NOTES_KEPT = 8  # of those that one piece of text plays
_MAX_EVENTS = 200_000  # tracing more to their text would take many seconds


class Reading(NamedTuple):
    """`pages` go by real path. Those of files that are not open have only their definitions."""

    dialect: str | None
    pages: dict[str, Page]
    resolution: int
    track_ends: dict[str, Moment]

    def fill_in(self, earlier: "Reading") -> "Reading":
        """After a failed compilation: add what was known before about the unchanged lines."""
        for path in self.pages.keys() & earlier.pages.keys():
            self.pages[path].fill_in(earlier.pages[path])
        return earlier._replace(
            dialect=self.dialect or earlier.dialect, pages=earlier.pages | self.pages
        )


def read(outcome: Outcome, layout: Layout, with_sounds: bool = True) -> Reading:
    """Tracing each note to its text takes most of the time, and only hover and `bar_at` need it."""
    binder = _Binder(layout)
    index, score = outcome.context.index, outcome.score
    if index is not None:
        binder.add_words(index)
        binder.add_names(index)
    if index is None or score is None:
        return Reading(outcome.dialect, binder.pages, 0, {})
    timeline = score.timeline()
    binder.add_moments(index, timeline)
    binder.add_markers(score)
    if with_sounds and score.budget.events <= _MAX_EVENTS:
        binder.add_sounds(score, timeline)
    ends = {track.name: Moment(*timeline.position(track.end)) for track in score.tracks}
    return Reading(outcome.dialect, binder.pages, score.resolution, ends)


class _Binder:
    """Puts each fact on its page."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._sheets = [sheet for sheet in layout.sheets.values() if sheet.path]
        self.pages = {sheet.path: Page(sheet.text) for sheet in self._sheets}

    def add_words(self, index: Index) -> None:
        shared: dict[Word, Word] = {}  # equal words travel to the server as one
        for sheet in self._sheets:
            lines = self.pages[sheet.path].lines
            for token in index.spans(sheet.file) if sheet.is_open else []:
                word = Word(token.kind, token.command)
                word = shared.setdefault(word, word)
                for line, start, end in sheet.stretches(token.address, token.length):
                    lines[line].words.append(Mark(start, end, word))

    def add_names(self, index: Index) -> None:
        symbols: dict[int, Symbol] = {}
        namesakes: Counter[tuple[str, str, str]] = Counter()
        for address, found in sorted(index.symbols.items()):
            place = self._layout.place(found.origin)
            path = place.path if place else ""
            key = (found.kind, found.name, path)
            symbol = Symbol(found.kind, found.name, found.definition, path, namesakes[key])
            symbols[address] = symbol
            namesakes[key] += 1
            if place:
                line = self.pages[path].lines[place.line]
                line.definitions.append(Mark(place.start, place.end, symbol))
        for address, found in index.references.items():
            if spot := self._open_line(address, index.tokens[address].length):
                line, start, end = spot
                line.references.append(Mark(start, end, symbols[address_of(found.origin)]))
        for address, (width, path) in index.includes.items():
            if spot := self._open_line(address, width):
                line, start, end = spot
                line.includes.append(Mark(start, end, os.path.realpath(path)))

    def add_markers(self, score: Score) -> None:
        """Markers that are ordinary commands to their dialect, and show only in the score."""
        known = {
            (path, number, mark.what.name)
            for path, page in self.pages.items()
            for number, mark in page.definitions()
            if mark.what.kind == MARKER
        }
        events = [event for event in score.metas() if event.is_meta(midi.MARKER)]
        for event in events:
            place = self._layout.place(score.report.sources.outermost(event.origin))
            name = score.text(event.data)
            if place and (place.path, place.line, name) not in known:
                known.add((place.path, place.line, name))
                mark = Mark(place.start, place.end, Symbol(MARKER, name, "", place.path, 0))
                insort(self.pages[place.path].lines[place.line].definitions, mark)

    def add_moments(self, index: Index, timeline: Timeline) -> None:
        for address, ticks in sorted(index.ticks.items()):
            if spot := self._open_line(address, 0):
                for track, tick in ticks.items():
                    spot[0].reached[track] = Moment(*timeline.position(tick))

    def add_sounds(self, score: Score, timeline: Timeline) -> None:
        for origin, events in _events_by_text(score).items():
            if spot := self._open_line(address_of(origin), width_of(origin)):
                line, start, end = spot
                line.sounds.append(Mark(start, end, _sound(events, timeline)))

    def _open_line(self, address: int, length: int) -> tuple[Line, int, int] | None:
        """The line and the columns of a text, if its file is open."""
        sheet = self._layout.sheet_at(address)
        if sheet is None or not sheet.is_open:
            return None
        line, start, end = sheet.stretch(address, length)
        return self.pages[sheet.path].lines[line], start, end


def _events_by_text(score: Score) -> dict[int, list[tuple[str, Event]]]:
    """Notes and program changes with their tracks, under their own text and each call to it."""
    by_origin: dict[int, list[tuple[str, Event]]] = {}
    for track in score.tracks:
        for event in track.events():
            if event.length >= 0 or event.kind == midi.PROGRAM:
                by_origin.setdefault(event.origin, []).append((track.name, event))
    by_text: dict[int, list[tuple[str, Event]]] = {}
    for origin, events in by_origin.items():
        chain = [origin, *(call for _, call in score.report.sources.calls(origin))]
        for text in {within(link, 0) for link in chain}:
            by_text.setdefault(text, []).extend(events)
    return by_text


def _sound(events: list[tuple[str, Event]], timeline: Timeline) -> Sound:
    events.sort(key=lambda played: played[1].tick)
    notes = [(track, event) for track, event in events if event.length >= 0]
    first = [
        Note(Moment(*timeline.position(e.tick)), track, e.channel, e.first, e.second, e.length)
        for track, e in notes[:_NOTES_KEPT]
    ]
    instruments = [_instrument(event) for _, event in events if event.length < 0]
    return Sound(first, len(notes), list(dict.fromkeys(instruments)))


def _instrument(change: Event) -> str:
    if change.channel == midi.DRUM_CHANNEL:
        return "Drum kit"
    return general_midi.PROGRAMS[change.first]
