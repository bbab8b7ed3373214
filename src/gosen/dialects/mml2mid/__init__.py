"""mml2mid, with the syntax of its preprocessor mmlpp.

syntax/scanner  blanks out comments and strings, so that what is left is plain code
syntax/lines    sorts lines into directives, macros and music, and follows includes
syntax/streams  joins each track's lines into one stream, with its macros expanded
syntax/parser   finds each command's row, and reads its arguments as the row describes them
performer       has the commands act on a voice, whose output fills the Score
"""

from gosen.dialects.context import Context
from gosen.dialects.mml2mid import signs
from gosen.dialects.record import Dialect
from gosen.dialects.table import CommandTable
from gosen.score.score import Score
from gosen.source.file import SourceFile
from gosen.system.typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gosen.dialects.mml2mid.options import ClassicOptions
    from gosen.dialects.mml2mid.table import Action
    from gosen.notation.sheet import Speller


def compile_song(
    context: Context, file: SourceFile, options: "ClassicOptions | None" = None
) -> Score:
    from gosen.dialects.mml2mid import performer
    from gosen.dialects.mml2mid.options import ClassicOptions
    from gosen.dialects.mml2mid.song import Song
    from gosen.dialects.mml2mid.syntax.lines import Lines
    from gosen.dialects.mml2mid.syntax.macros import Macros
    from gosen.dialects.mml2mid.syntax.scanner import Scanner
    from gosen.dialects.mml2mid.syntax.streams import join_lines

    context.report.blames_caller = True
    song = Song(context, options or ClassicOptions())
    scanner, macros = Scanner(context, song.options.old_comments), Macros(context)
    lines = Lines(context, song, scanner, macros)
    lines.read(file)
    macros.check_definitions()
    # Every loop is measured before any is played, so that a runaway song is refused at once.
    streams = {
        number: join_lines(lines.tracks[number], macros, context, scanner)
        for number in sorted(lines.tracks)
    }
    return performer.perform(song, streams, scanner, macros.bend_range())


def command_table() -> "CommandTable[Action]":
    from gosen.dialects.mml2mid import performer  # noqa: F401 - it loads every row
    from gosen.dialects.mml2mid.table import TABLE

    return TABLE


def speller() -> "Speller":
    from gosen.dialects.mml2mid.speller import SPELLER

    return SPELLER


DIALECT = Dialect(
    "mml2mid",
    points=signs.points,
    near_miss=signs.has_mistyped_tracks,
    rank=0,
    comment=";",
    compile_song=compile_song,
    command_table=command_table,
    speller=speller,
)
