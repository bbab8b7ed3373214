"""A song's outline: its directives obeyed, and its lines dealt out to tracks.

A directive holds for the whole song wherever it stands, so they are taken kind by kind. Macros are
only listed here. The library's hundreds of them cost little more than finding their names.
"""

from collections.abc import Callable
from typing import Final

from gosen.dialects.context import Context
from gosen.dialects.mugene.syntax.defines import Defines
from gosen.dialects.mugene.syntax.lines import Line
from gosen.dialects.mugene.syntax.macros import Macros
from gosen.dialects.mugene.syntax.scanner import END, Scanner
from gosen.dialects.mugene.syntax.tracks import TrackLines, TrackLists, starts_track_list
from gosen.score import midi
from gosen.score.score import MAX_RESOLUTION
from gosen.source.index import DIRECTIVE, STRING
from gosen.source.messages import Fault, Message, suggestion

_META_TYPES: Final = {"title": midi.TRACK_NAME, "copyright": midi.COPYRIGHT, "text": midi.TEXT}
_DIRECTIVES: Final = ("#define", "#basecount", "#conditional", "#meta", "#variable", "#macro")
_MAX_BASE_COUNT: Final = 4 * MAX_RESOLUTION + 3


class Outline:
    def __init__(self, context: Context, lines: list[Line]) -> None:
        self._context = context
        self._defines = Defines(context)
        self.lists = TrackLists(context)
        self.base_count = 192
        self.metas: list[tuple[int, bytes, int]] = []  # type, text, origin
        self.variable_lines: list[Line] = []
        self.macros = Macros()
        self.music = TrackLines(context, self.lists)

        kinds = self._sort(lines)
        self._read_each(kinds, "#define", self._defines.read, replacing=False)
        self._read_each(kinds, "#meta", self._read_meta, replacing=False)
        self._read_each(kinds, "#basecount", self._read_base_count)
        self._read_each(kinds, "#conditional", self._read_conditional)
        self._read_each(kinds, "#variable", self.variable_lines.append)
        self._read_each(kinds, "", self.music.read)
        self._read_each(kinds, "#macro", self._read_macro)

    def _sort(self, lines: list[Line]) -> dict[str, list[Line]]:
        kinds: dict[str, list[Line]] = {kind: [] for kind in ("", *_DIRECTIVES)}
        index = self._context.index
        for line in lines:
            kind = line.directive()
            if kind not in kinds:
                hint = suggestion(kind, [*_DIRECTIVES, "#include", "#comment", "#endcomment"])
                message = Message('there is no directive "{kind}"{hint}', kind=kind[:80], hint=hint)
                self._context.report.error(Fault(line.origin(0, len(kind)), message))
                continue
            kinds[kind].append(line)
            if index is not None and kind and not line.is_library:
                index.token(line.origin(0, len(kind)), DIRECTIVE, kind)
        return kinds

    def _read_each(
        self,
        kinds: dict[str, list[Line]],
        kind: str,
        read: Callable[[Line], None],
        replacing: bool = True,
    ) -> None:
        for written in kinds[kind]:
            line = self._defines.apply(written, len(kind)) if replacing else written
            line.start = line.skip_blanks(len(kind))
            try:
                read(line)
            except Fault as fault:
                self._context.report.error(fault)

    def _read_base_count(self, line: Line) -> None:
        scanner = Scanner([line], line.start)
        count = scanner.number()
        if not 4 <= count <= _MAX_BASE_COUNT:
            message = Message(
                "base count {count} is out of range (4 to {limit})",
                count=count,
                limit=_MAX_BASE_COUNT,
            )
            raise Fault(scanner.origin_from(line, line.start), message)
        _expect_end(scanner)
        self.base_count = count

    def _read_conditional(self, line: Line) -> None:
        scanner = Scanner([line], line.start)
        kind = scanner.new_name(Message('"block" or "track"'))
        if kind == "track":
            names, end = self.lists.read(line, scanner.at)
            self.music.only_tracks.update(names)
            scanner.advance(end - scanner.at)
        elif kind == "block":
            self.music.only_blocks.add(scanner.new_name(Message("the name of a block")))
            while scanner.take(","):
                self.music.only_blocks.add(scanner.new_name(Message("the name of a block")))
        else:
            message = Message('#conditional takes "block" or "track"')
            raise Fault(scanner.origin_from(line, line.start), message)
        _expect_end(scanner)

    def _read_meta(self, line: Line) -> None:
        scanner = Scanner([line], line.start)
        kind = scanner.new_name(Message('"title", "copyright" or "text"'))
        if kind not in _META_TYPES:
            message = Message('#meta takes "title", "copyright" or "text"')
            raise Fault(scanner.origin_from(line, line.start), message)
        if scanner.next == END:
            raise scanner.expected(Message("the text"))
        start = scanner.at
        text = line.text[start:]
        if scanner.next == '"':
            text = scanner.string()
            _expect_end(scanner)
        origin = line.origin(start, len(line.text))
        if self._context.index is not None:
            self._context.index.token(origin, STRING, length=len(line.text) - start)
        self.metas.append((_META_TYPES[kind], self._context.encode_text(text, origin), origin))

    def _read_macro(self, line: Line) -> None:
        tracks: list[str] = []
        start = line.start
        if starts_track_list(line, start):
            tracks, start = self.lists.read(line, start)
        scanner = Scanner([line], start)
        name = scanner.new_name(Message("the name of a macro"))
        line.start = scanner.at
        self.macros.define(name, line.origin(start, start + len(name)), tracks, line)


def _expect_end(scanner: Scanner) -> None:
    if scanner.next != END:
        raise scanner.expected(Message("the end of the line"))
