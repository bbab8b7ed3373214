"""Finding one's way: definitions, includes, the outline, and the bar at the cursor."""

from lsprotocol import types

from gosen.lsp.pages import Mark, Place, Symbol, What, mark_at
from gosen.lsp.view import View
from gosen.source import index
from gosen.source.characters import printable

_SYMBOL_KINDS = {
    index.TRACK: types.SymbolKind.Class,
    index.MACRO: types.SymbolKind.Function,
    index.VARIABLE: types.SymbolKind.Variable,
    index.MARKER: types.SymbolKind.Event,
}
_DETAIL_COLUMNS = 60


def definition(view: View, position: types.Position) -> types.Location | None:
    line, column = view.cursor(position)
    if name := _beside(line.references + line.definitions, column):
        place = _place_of(name.what, view)
        return view.editor.location(place) if place else None
    if include := _beside(line.includes, column):
        return view.editor.location(Place(include.what, 0, "", 0, 0))
    return None


def outline(view: View) -> list[types.DocumentSymbol]:
    entries = []
    for line, (start, end, symbol) in view.page.definitions():
        extent = view.range(line, start, end)
        name = printable(symbol.name).strip() or symbol.kind  # editors refuse a blank name
        kind = _SYMBOL_KINDS[symbol.kind]
        entries.append(types.DocumentSymbol(name, kind, extent, extent, _detail(symbol, view)))
    return entries


def flat_outline(view: View) -> list[types.SymbolInformation]:
    """The outline in the protocol's older form."""
    uri = view.editor.uri(view.path)
    return [
        types.SymbolInformation(types.Location(uri, entry.range), entry.name, entry.kind)
        for entry in outline(view)
    ]


def bar_at(view: View, position: types.Position) -> int:
    """The bar of the note at the cursor, or else of the nearest in its line, or else the next."""
    _, column = view.cursor(position)
    lines = view.page.lines
    for line in [*lines[position.line :], *reversed(lines[: position.line])]:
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
        return f"ends at {view.reading.track_ends[symbol.name]}"
    return printable(" ".join(symbol.definition.split())[:_DETAIL_COLUMNS])
