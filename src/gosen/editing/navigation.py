"""Finding one's way: definitions, includes, the outline, and the bar at the cursor."""

from typing import NamedTuple

from gosen.editing.pages import Mark, Place, Symbol, What, mark_at
from gosen.editing.view import View
from gosen.source import index
from gosen.source.characters import printable
from gosen.source.messages import Message, translated

_DETAIL_COLUMNS = 60


class Entry(NamedTuple):
    """A line of the outline."""

    name: str
    kind: str
    detail: str
    place: Place


def definition(view: View, line_number: int, column: int) -> Place | None:
    line = view.line(line_number)
    if name := _beside(line.references + line.definitions, column):
        return _place_of(name.what, view)
    if include := _beside(line.includes, column):
        return Place(include.what, 0, "", 0, 0)
    return None


def outline(view: View) -> list[Entry]:
    entries = []
    for line, (start, end, symbol) in view.page.definitions():
        name = printable(symbol.name).strip() or symbol.kind  # editors refuse a blank name
        place = Place(view.path, line, view.line(line).text, start, end)
        entries.append(Entry(name, symbol.kind, _detail(symbol, view), place))
    return entries


def bar_at(view: View, line_number: int, column: int) -> int:
    """The bar of the note at the cursor, or else of the nearest in its line, or else the next."""
    lines = view.page.lines
    for line in [*lines[line_number:], *reversed(lines[:line_number])]:
        played = [mark for mark in line.sounds if mark.what.notes]
        ahead = [mark for mark in played if mark.end > column]
        if played:
            chosen = min(ahead, key=_start) if ahead else max(played, key=_start)
            return chosen.what.notes[0].moment.bar
        column = 0
    return 1


def _start(mark: Mark[What]) -> int:
    return mark.start


def _beside(marks: list[Mark[What]], column: int) -> Mark[What] | None:
    """A cursor that stands just after a name is still on it."""
    return mark_at(marks, column) or mark_at(marks, column - 1)


def _place_of(symbol: Symbol, view: View) -> Place | None:
    """Looked up by name, because edits may have moved the definition since it was read."""
    page = view.reading.pages.get(symbol.path)
    if page is None:
        return None
    places = [
        Place(symbol.path, line, page.lines[line].text, mark.start, mark.end)
        for line, mark in page.definitions()
        if (mark.what.kind, mark.what.name) == (symbol.kind, symbol.name)
    ]
    return places[min(symbol.nth, len(places) - 1)] if places else None


def _detail(symbol: Symbol, view: View) -> str:
    if symbol.kind == index.TRACK and symbol.name in view.reading.track_ends:
        return translated(Message("ends at {end}", end=str(view.reading.track_ends[symbol.name])))
    return printable(" ".join(symbol.definition.split())[:_DETAIL_COLUMNS])
