"""The answers of `editing`, in the protocol's types and the editor's columns."""

from lsprotocol import types

from gosen.editing import completion, decoration, hover, markdown, navigation
from gosen.editing.pages import Place
from gosen.editing.view import View
from gosen.lsp.editor import Editor
from gosen.source import index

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
_SYMBOL_KINDS = {
    index.TRACK: types.SymbolKind.Class,
    index.MACRO: types.SymbolKind.Function,
    index.VARIABLE: types.SymbolKind.Variable,
    index.MARKER: types.SymbolKind.Event,
}
_OFFER_KINDS = {
    index.COMMAND: types.CompletionItemKind.Keyword,
    index.MACRO: types.CompletionItemKind.Function,
    index.VARIABLE: types.CompletionItemKind.Variable,
    completion.VALUE: types.CompletionItemKind.EnumMember,
}


class Answers:
    """About an open file, which is a part of the song at the path `song`."""

    def __init__(self, editor: Editor, view: View, song: str) -> None:
        self._editor = editor
        self._view = view
        self._song = song

    def hover(self, position: types.Position, in_markdown: bool) -> types.Hover | None:
        found = hover.hover(self._view, *self._cursor(position))
        if found is None:
            return None
        extent = self._range(position.line, found.start, found.end)
        return types.Hover(_markup(found.what, in_markdown), extent)

    def completions(
        self, position: types.Position, asked: bool, in_markdown: bool
    ) -> types.CompletionList:
        line, column = self._cursor(position)
        offers = completion.complete(self._view, line, column, asked)
        # Neovim replaces the whole word, notes and all, unless every offer starts at one place. It
        # also drops any whose filter text does not start with just what was typed there.
        start = column - max([offer.replaces for offer in offers], default=0)
        typed, extent = self._view.line(line).text[start:column], self._range(line, start, column)
        items = [
            types.CompletionItem(
                offer.label,
                kind=_OFFER_KINDS[offer.kind],
                detail=offer.detail,
                documentation=_markup(offer.documentation, in_markdown)
                if offer.documentation
                else None,
                filter_text=typed + offer.still_to_type(),
                sort_text=f"{rank:05}",
                text_edit=types.TextEdit(extent, typed[: len(typed) - offer.replaces] + offer.text),
            )
            for rank, offer in enumerate(offers)
        ]
        return types.CompletionList(is_incomplete=bool(items), items=items)

    def definition(self, position: types.Position) -> types.Location | None:
        place = navigation.definition(self._view, *self._cursor(position))
        return self._editor.location(place) if place else None

    def outline(self) -> list[types.DocumentSymbol]:
        symbols = []
        for name, kind, detail, place in navigation.outline(self._view):
            extent = self._editor.range(place)
            symbols.append(types.DocumentSymbol(name, _SYMBOL_KINDS[kind], extent, extent, detail))
        return symbols

    def flat_outline(self) -> list[types.SymbolInformation]:
        """The outline in the protocol's older form."""
        return [
            types.SymbolInformation(self._editor.location(place), name, _SYMBOL_KINDS[kind])
            for name, kind, _, place in navigation.outline(self._view)
        ]

    def colours(self) -> types.SemanticTokens:
        """Five numbers a token: lines down, columns on, length, type and modifiers."""
        data: list[int] = []
        last_line = 0
        for number, words in decoration.colours(self._view):
            units = self._editor.units(self._view.line(number).text)
            last_start = 0
            for mark in words:
                start, kind = units[mark.start], _TOKEN_NUMBERS[mark.what.kind]
                data += (number - last_line, start - last_start, units[mark.end] - start, kind, 0)
                last_line, last_start = number, start
        return types.SemanticTokens(data)

    def hints(self, extent: types.Range) -> list[types.InlayHint]:
        return [
            types.InlayHint(self._end_of(line), label, tooltip=tooltip, padding_left=True)
            for line, label, tooltip in decoration.hints(
                self._view, extent.start.line, extent.end.line
            )
        ]

    def whereabouts(self, position: types.Position) -> dict[str, object]:
        """Which song to play, and from which bar."""
        return {
            "song": self._editor.uri(self._song),
            "dialect": self._view.reading.dialect,
            "bar": navigation.bar_at(self._view, *self._cursor(position)),
        }

    def _cursor(self, position: types.Position) -> tuple[int, int]:
        text = self._view.line(position.line).text
        return position.line, self._editor.column(text, position.character)

    def _end_of(self, line: int) -> types.Position:
        return types.Position(line, self._editor.units(self._view.line(line).text)[-1])

    def _range(self, line: int, start: int, end: int) -> types.Range:
        view = self._view
        return self._editor.range(Place(view.path, line, view.line(line).text, start, end))


def _markup(text: str, in_markdown: bool) -> types.MarkupContent:
    if in_markdown:
        return types.MarkupContent(types.MarkupKind.Markdown, text)
    return types.MarkupContent(types.MarkupKind.PlainText, markdown.plain(text))
