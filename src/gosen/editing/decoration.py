"""What an editor draws over the text: its colours, and the bar reached at the end of each line."""

from lsprotocol import types

from gosen.lsp.pages import Moment
from gosen.lsp.view import View
from gosen.source import index
from gosen.source.characters import printable

# The protocol's standard types, so that every colour theme knows them.
_TOKEN_TYPES = {
    index.COMMENT: "comment",
    index.STRING: "string",
    index.DIRECTIVE: "keyword",
    index.TRACK: "class",
    index.NOTE: "number",
    index.REST: "enumMember",
    index.COMMAND: "function",
    index.LOOP: "operator",
    index.MACRO: "macro",
    index.VARIABLE: "variable",
    index.MARKER: "property",
}
_TOKEN_NUMBERS = {kind: number for number, kind in enumerate(_TOKEN_TYPES)}
LEGEND = types.SemanticTokensLegend(list(_TOKEN_TYPES.values()), token_modifiers=[])


def colours(view: View) -> types.SemanticTokens:
    """Five numbers a token: lines down, columns on, length, type and modifiers."""
    data: list[int] = []
    last_line = 0
    for number, line in enumerate(view.page.lines):
        units = view.editor.units(line.text)
        last_start = 0
        for mark in line.words:
            start, kind = units[mark.start], _TOKEN_NUMBERS[mark.what.kind]
            data += (number - last_line, start - last_start, units[mark.end] - start, kind, 0)
            last_line, last_start = number, start
    return types.SemanticTokens(data)


def hints(view: View, extent: types.Range) -> list[types.InlayHint]:
    first, last = extent.start.line, extent.end.line
    return [
        types.InlayHint(
            types.Position(number, view.editor.units(line.text)[-1]),
            _label(line.reached),
            tooltip=_tooltip(line.reached),
            padding_left=True,
        )
        for number, line in enumerate(view.page.lines[first : last + 1], first)
        if line.reached
    ]


def _label(reached: dict[str, Moment]) -> str:
    """`5:1`; ticks are added only off the beat, and tracks only where they have drifted apart."""
    tracks: dict[str, list[str]] = {}
    for track, moment in reached.items():
        tracks.setdefault(str(moment).removesuffix(":0"), []).append(printable(track))
    if len(tracks) == 1:
        return next(iter(tracks))
    return "  ".join(f"{','.join(names)} {moment}" for moment, names in tracks.items())


def _tooltip(reached: dict[str, Moment]) -> str:
    return "\n".join(
        f"track {printable(track)} goes on at bar {bar}, beat {beat}, tick {tick}"
        for track, (bar, beat, tick) in reached.items()
    )
