"""A song's outline: its directives obeyed, and its lines dealt out to tracks.

A directive holds for the whole song wherever it stands, so they are taken kind by kind. Macros are
only listed here. The library's hundreds of them cost little more than finding their names.
"""

from gosen.dialects.context import Context
from gosen.dialects.mugene.syntax.defines import Defines
from gosen.dialects.mugene.syntax.lines import Line
from gosen.dialects.mugene.syntax.macros import Macro, Macros, take_library_name
from gosen.dialects.mugene.syntax.names import name_at
from gosen.dialects.mugene.syntax.scanner import END, Scanner
from gosen.dialects.mugene.syntax.slips import in_column_one
from gosen.dialects.mugene.syntax.tracks import TrackLines, TrackLists, starts_track_list
from gosen.score import midi
from gosen.score.score import MAX_RESOLUTION
from gosen.source.index import DIRECTIVE, STRING
from gosen.source.messages import Fault, Message, suggestion
from gosen.system.typing import Callable, Final

_META_TYPES: Final = {"title": midi.TRACK_NAME, "copyright": midi.COPYRIGHT, "text": midi.TEXT}
_DIRECTIVES: Final = ("#define", "#basecount", "#conditional", "#meta", "#variable", "#macro")
_SUGGESTED_BLOCKS: Final = 40  # or a song of nothing but names would take long to check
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
        self._wanted_blocks: list[tuple[str, int]] = []  # by #conditional, with their origins
        self._wanted_tracks: list[tuple[list[str], int]] = []

        kinds = self._sort(lines)
        self._read_each(kinds, "#define", self._defines.read, replacing=False)
        self._read_each(kinds, "#meta", self._read_meta, replacing=False)
        self._read_each(kinds, "#basecount", self._read_base_count)
        self._read_each(kinds, "#conditional", self._read_conditional)
        self._read_each(kinds, "#variable", self.variable_lines.append)
        self._read_each(kinds, "", self.music.read)
        for line in kinds["#macro"]:
            if self._defines.can_wait(line):
                self._list_macro(line)
            else:
                self._read(line, "#macro", self._read_macro)
        self._check_labels()
        self._check_conditionals()

    def _sort(self, lines: list[Line]) -> dict[str, list[Line]]:
        kinds: dict[str, list[Line]] = {kind: [] for kind in ("", *_DIRECTIVES)}
        index = self._context.index
        for line in lines:
            kind = line.directive()
            if kind not in kinds:
                from gosen.dialects.mugene.syntax.advice import for_directive

                known = [*_DIRECTIVES, "#include", "#comment", "#endcomment"]
                hint = for_directive(kind) or suggestion(kind, known)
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
        for line in kinds[kind]:
            self._read(line, kind, read, replacing)

    def _read(
        self, written: Line, kind: str, read: Callable[[Line], None], replacing: bool = True
    ) -> None:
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
            self._wanted_tracks.append((names, line.origin(scanner.at, end)))
            scanner.advance(end - scanner.at)
        elif kind == "block":
            self._want_block(scanner)
            while scanner.take(","):
                self._want_block(scanner)
        else:
            message = Message('#conditional takes "block" or "track"')
            raise Fault(scanner.origin_from(line, line.start), message)
        _expect_end(scanner)

    def _want_block(self, scanner: Scanner) -> None:
        line, start = scanner.line, scanner.at
        name = scanner.new_name(Message("the name of a block"))
        self.music.only_blocks.add(name)
        self._wanted_blocks.append((name, scanner.origin_from(line, start)))

    def _check_conditionals(self) -> None:
        report = self._context.report
        blocks = {label.name for label in self.music.labels}
        some = sorted(blocks)[:_SUGGESTED_BLOCKS]
        for name, origin in self._wanted_blocks:
            if name not in blocks:
                message = Message(
                    'there is no block "{name}" to play{hint}',
                    name=name,
                    hint=suggestion(name, some),
                )
                report.warn("never-played", origin, message)
        for names, origin in self._wanted_tracks:
            if self.music.mentioned.isdisjoint(names):
                message = Message("there is no track {name} to play", name=names[0])
                report.warn("never-played", origin, message)

    def _check_labels(self) -> None:
        labels = self.music.labels
        blocks = self.music.only_blocks | {
            label.name for label in labels if label.has_tracks_apart()
        }
        for label in labels:
            message = in_column_one(label, self.macros, blocks)
            if message is not None:
                origin = label.line.origin(0, len(label.name))
                self._context.report.warn("lookalike", origin, message)

    def _read_meta(self, line: Line) -> None:
        scanner = Scanner([line], line.start)
        kind = name_at(line.code, line.start).partition("\\")[0]  # the text may begin with one
        if kind not in _META_TYPES:
            scanner.new_name(Message('"title", "copyright" or "text"'))
            message = Message('#meta takes "title", "copyright" or "text"')
            raise Fault(scanner.origin_from(line, line.start), message)
        scanner.advance(len(kind))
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

    def _list_macro(self, line: Line) -> None:
        """One of the library's, for every track, which needs no checking."""
        name, origin = take_library_name(line)
        self.macros.define(name, origin, [], line).defines = self._defines

    def _read_macro(self, line: Line) -> None:
        tracks: list[str] = []
        start = line.start
        if starts_track_list(line, start):
            tracks, start = self.lists.read(line, start)
        scanner = Scanner([line], start)
        name = scanner.new_name(Message("the name of a macro"))
        line.start = scanner.at
        origin = line.origin(start, start + len(name))
        earlier = self.macros.latest.get(name)
        if earlier is not None and earlier.tracks == tracks and not line.is_library:
            self._check_replacing(earlier, line, origin)
        self.macros.define(name, origin, tracks, line)

    def _check_replacing(self, earlier: Macro, line: Line, origin: int) -> None:
        """Replacing a macro of the library or of another file is the way to change it."""
        sources, old = self._context.sources, earlier.line
        is_same = old.text[old.start :] == line.text[line.start :]
        if not (is_same or old.is_library) and sources.file_at(earlier.origin) is sources.file_at(
            origin
        ):
            message = Message(
                'macro "{name}" is defined again; this body counts for the whole song',
                name=earlier.name,
            )
            self._context.report.warn("redefined", origin, message)


def _expect_end(scanner: Scanner) -> None:
    if scanner.next != END:
        raise scanner.expected(Message("the end of the line"))
