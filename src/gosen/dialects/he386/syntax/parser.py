"""Takes the song line by line. A line's first character says what kind it is."""

import os

from gosen.dialects.context import Context
from gosen.dialects.he386.commands import blocks, remapping, title_and_banks  # noqa: F401 - their rows
from gosen.dialects.he386.commands.directives import CONDITIONALS
from gosen.dialects.he386.options import COMMENTS, CONTROLS, INPUT, ClassicOptions
from gosen.dialects.he386.output.listeners import warn_of_unheard_notes
from gosen.dialects.he386.output.optimiser import optimise
from gosen.dialects.he386.song import Line, Song
from gosen.dialects.he386.syntax import scanner
from gosen.dialects.he386.syntax.arguments import NAME_CHARACTERS, Reader, lower_case
from gosen.dialects.he386.syntax.macros import Macro, is_built_in
from gosen.dialects.he386.table import TABLE
from gosen.score import midi
from gosen.score.euphony import header
from gosen.score.euphony.sequencer import Sequencer
from gosen.score.score import Score
from gosen.source import index
from gosen.source.file import SourceFile
from gosen.source.messages import Fault, Message, suggestion
from gosen.source.origins import NOWHERE
from gosen.source.traced import TracedText
from gosen.system.typing import Final

_MAKER: Final = "High-EUP\x01\x02"  # the name and version by which players know HE386's files
_LEVELS: Final = {"/": COMMENTS, ".": CONTROLS, "#": CONTROLS}
_TEXT_LINES: Final = (".title", ".fm", ".pcm")
_HINTS: Final = {
    **dict.fromkeys((".tempo", "#tempo"), Message("; the tempo is set in a part, as in t120")),
    **dict.fromkeys(("#title", "#meta"), Message("; a song is named with .title")),
    **dict.fromkeys((".define", "#macro"), Message("; a macro is defined with #define")),
    "#": Message("; a comment line starts with /"),
    ".include": Message("; another file is read with #include"),
}


class Parser:
    def __init__(self, context: Context, file: SourceFile, options: ClassicOptions | None) -> None:
        context.report.blames_caller = True
        self._context = context
        self._song = Song(context, file, options or ClassicOptions())
        self._song.header.set_text(header.MAKER, _MAKER)
        if not file.name.startswith("<"):  # as <stdin> does
            self._name_after(os.path.splitext(os.path.basename(file.name))[0])

    def run(self) -> Score:
        song, report = self._song, self._context.report
        try:
            while song.lines.advance():
                try:
                    self._line()
                except Fault as fault:
                    report.error(fault)
        finally:
            if song.options.list_macros:
                for macro in song.macros.ever_defined.values():
                    report.remark(f"{macro.spelling:<17} {macro.body.text()}".rstrip())
        report.stop_on_errors()
        blocks.check_part_macros(song)
        return self._score()

    def _name_after(self, stem: str) -> None:
        name = lower_case(stem)
        self._song.header.set_text(header.SHORT_NAME, name)
        if not is_built_in(name):
            self._song.macros.define(name, Macro(f"${stem}", TracedText(), NOWHERE))

    def _line(self) -> None:
        song = self._song
        current = song.lines.current
        first = current.first_character()
        if song.options.level >= _LEVELS.get(first, INPUT) and not current.skipping():
            self._context.report.remark(current.text())
        if first == "/" or (current.skipping() and first != "#"):
            song.lines.pass_over()
        elif first in (".", "#"):
            self._directive(song.lines.uncommented())
        elif first or not song.skips_empty_lines:
            blocks.deal(song, song.lines.uncommented())

    def _directive(self, source: TracedText) -> None:
        song = self._song
        reader = Reader(source)
        cursor = reader.cursor
        cursor.at = 1
        name = cursor.code[0] + cursor.take_while(NAME_CHARACTERS)
        if song.lines.current.skipping() and name not in CONDITIONALS:
            song.lines.pass_over()
            return
        row = TABLE.rows.get(name)
        if row is None or row.action is None:
            kind = Message("control line") if name[0] == "." else Message("# line")
            known = [each for each in TABLE.rows if each[0] == name[0]]
            raise reader.fault(
                Message(
                    'there is no {kind} "{name}"{hint}',
                    kind=kind,
                    name=name[:40],
                    hint=_HINTS.get(name) or suggestion(name, known),
                )
            )
        if self._context.index is not None:
            self._context.index.token(reader.origin(), index.DIRECTIVE, name)
        if name in _TEXT_LINES:
            self._check_brackets(source)
        if name[0] == ".":
            source = song.macros.expand(source, as_written=name in _TEXT_LINES)
        line = Line(song, source, reader.origin())
        line.cursor.at = len(name)
        row.action(line)
        line.finish()

    def _check_brackets(self, text: TracedText) -> None:
        for piece in scanner.parse(text, as_written=True, noted=None):
            if isinstance(piece, scanner.Repeat) and piece.count == 2 and piece.counter is None:
                message = Message(
                    "brackets repeat their text here too; write full-width ones: （）"
                )
                self._context.report.warn("lookalike", piece.origin, message)

    def _score(self) -> Score:
        song = self._song
        score = self._context.new_score(header.RESOLUTION)
        sequencer = Sequencer(score, song.header)
        if song.title:
            title = self._context.encode_text(song.title, song.title_origin)
            sequencer.conductor.meta(0, midi.TRACK_NAME, title, song.title_origin)
        schedule = song.recording.schedule()
        if song.options.optimise:
            optimise(song.recording, schedule, song.header)
        warn_of_unheard_notes(song.recording, schedule, song.header, self._context.report)
        sequencer.play(song.recording, schedule, song.block_end)
        return score
