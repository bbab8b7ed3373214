"""Plays each track of a song's outline into a Score.

A track is read, linked and run one operation at a time, so only an open loop is ever held in
memory. After its first mistake a track is no longer run, but the rest of it is still checked.
"""

from gosen.dialects.context import Context
from gosen.dialects.mugene.machine.brackets import Brackets
from gosen.dialects.mugene.machine.checks import check_subtracks
from gosen.dialects.mugene.machine.linker import BUILT_IN, Linker
from gosen.dialects.mugene.machine.output import Output
from gosen.dialects.mugene.song import Song
from gosen.dialects.mugene.syntax.lines import Line
from gosen.dialects.mugene.syntax.macros import BRACKETS, Macro, Operation
from gosen.dialects.mugene.syntax.outline import Outline
from gosen.dialects.mugene.syntax.parser import Parser
from gosen.dialects.mugene.syntax.scanner import END
from gosen.dialects.mugene.voice import Node, Voice
from gosen.score.score import Score
from gosen.source.index import Index
from gosen.source.messages import Fault, LimitReached, Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final

# The report shows a mistake once, however many tracks meet it, and so cannot tell when to stop.
_MAX_FAULTS: Final = 200


class Performer:
    def __init__(self, context: Context, outline: Outline) -> None:
        self._outline = outline
        self._report = context.report
        self._song = Song(context, outline.base_count, outline.macros)
        self._linkers: dict[tuple[Macro, ...], Linker] = {}
        self._faults = 0

    def perform(self) -> Score:
        outline, song = self._outline, self._song
        self._read_variables()
        names_are_known = not self._report.error_count
        self._read_macros()
        sound = not self._report.error_count
        score = song.context.new_score(song.base_count // 4)
        if outline.metas:
            track = score.add_track("meta")
            for meta_type, text, origin in outline.metas:
                track.meta(0, meta_type, text, origin)
        voices: list[Voice] = []
        unfinished: list[Output] = []
        for name, lines in outline.music.tracks.items():
            parser = Parser(song, lines, name)
            linker = self._linker(name)
            track = score.add_track(name)
            if sound:
                voices.append(Voice(song, name, Output(song, track, unfinished)))
                self._play(parser, linker, voices[-1])
            self._check(parser, linker if names_are_known else None)
            if track.note_count and name in outline.lists.overshot:
                message = Message(
                    "a range before a comma also takes in the next track, here {name}", name=name
                )
                self._report.warn(
                    "lookalike",
                    outline.lists.overshot[name],
                    Message("{message}; put the range last", message=message),
                )
        if unfinished:
            unfinished[0].release(0)
        for voice in voices:
            voice.output.complete()
        check_subtracks(voices, score)
        if song.indexer is not None:
            for line in outline.music.left_out:
                self._annotate(line)
        return score

    def _fail(self, fault: Fault) -> None:
        self._report.error(fault)
        self._faults += 1
        if self._faults == _MAX_FAULTS:
            self._report.stop_on_errors()

    def _read_variables(self) -> None:
        song = self._song
        for line in self._outline.variable_lines:
            try:
                Parser(song, [line]).variables()
            except Fault as fault:
                self._fail(fault)
        for name in [*BUILT_IN, *song.variables.declared]:
            song.macros.names.add(name)

    def _read_macros(self) -> None:
        """Read the song's own, used or not. The library's wait until they are called."""
        song = self._song
        for macro in song.macros.all:
            if macro.line.is_library:
                continue
            if song.indexer is not None:
                song.indexer.macro(macro)
            try:
                Parser(song, [macro.line], macro.tracks[0] if macro.tracks else "").macro(macro)
            except Fault as fault:
                self._fail(fault)

    def _linker(self, track: str) -> Linker:
        outlook = self._song.macros.outlook(track)
        if outlook not in self._linkers:
            self._linkers[outlook] = Linker(self._song, track)
        linker = self._linkers[outlook]
        linker.track = track
        return linker

    def _play(self, parser: Parser, linker: Linker, voice: Voice) -> None:
        """Run the track to its end, or to its first mistake."""
        song, scanner = self._song, parser.scanner
        brackets = Brackets(song, [], is_library=False)
        voice.origin = scanner.line.origin(scanner.at, scanner.at)
        try:
            song.budget.spend(len(song.variables.declared), NOWHERE)
            song.variables.start_track()
            while scanner.next != END:
                if song.indexer is None:
                    _play_familiar(parser, linker, brackets, voice)
                operation = self._next(parser)
                if operation is None:
                    return
                voice.origin = operation.origin
                is_bracket = operation.name in BRACKETS
                node = brackets.take(operation) if is_bracket else linker.link_on_track(operation)
                if node is not None:
                    _perform(node, operation.origin, brackets, voice)
                ends_line = scanner.next == END or scanner.line is not scanner.passed_line
                if song.indexer is not None and (ends_line or (is_bracket and node is not None)):
                    _perform(_Reach(song.indexer.index), operation.origin, brackets, voice)
            brackets.finish()
            voice.output.end_track()
        except Fault as fault:
            fault.origin = voice.place(fault.origin)
            self._fail(fault)
        except LimitReached as limit:
            limit.origin = voice.place(limit.origin)
            raise

    def _check(self, parser: Parser, linker: Linker | None) -> None:
        """Look for further mistakes, but not in brackets, which may have lost their partners."""
        while parser.scanner.next != END:
            operation = self._next(parser)
            if operation is None or linker is None or operation.name in BRACKETS:
                continue
            try:
                self._song.budget.spend(1, operation.origin)
                linker.link_on_track(operation)
            except Fault as fault:
                self._fail(fault)

    def _next(self, parser: Parser) -> Operation | None:
        """None if the operation cannot be read, which costs the rest of its line."""
        line = parser.scanner.line
        try:
            return parser.operation()
        except Fault as fault:
            self._fail(fault)
            parser.scanner.leave(line)
            return None

    def _annotate(self, line: Line) -> None:
        """Let editors colour a line that #conditional leaves out, as far as it can be read."""
        parser = Parser(self._song, [line])
        try:
            while parser.scanner.next != END:
                parser.operation()
        except Fault:
            return


def _play_familiar(parser: Parser, linker: Linker, brackets: Brackets, voice: Voice) -> None:
    """Play on while the operations are spelt like earlier ones, and so need not be read.

    The last one of a line is always left to the parser, since the next line may continue it.
    """
    scanner = parser.scanner
    while True:
        spelling = parser.plain_spelling()
        node = linker.spelt.get(spelling)
        if node is None:
            return
        origin = scanner.line.origin(scanner.at, scanner.at + len(spelling))
        scanner.advance(len(spelling))
        _perform(node, origin, brackets, voice)


def _perform(node: Node, origin: int, brackets: Brackets, voice: Voice) -> None:
    if brackets.enclose(node, origin):
        voice.song.budget.spend(1, origin)
    else:
        voice.origin = origin
        voice.start(node)


class _Reach(Node):
    """Tells the editors' index how far the track has come."""

    def __init__(self, index: Index) -> None:
        super().__init__()
        self._index = index

    def run(self, voice: Voice) -> None:
        self._index.reach(voice.origin, voice.track, max(0, voice.tick()))
