"""mugene: a small macro language, in which even the notes are macros.

    syntax/lines    files to lines, without comments and with their includes
    syntax/outline  directives obeyed; lines dealt out to tracks
    syntax/parser   a line to operations, whose arguments are ready to evaluate
    machine/linker  operations to nodes, with each name settled for the track
    performer       runs each track's nodes on a voice, whose output fills the Score

The everyday commands are in library/, written in the language itself.
"""

from gosen.dialects.context import Context
from gosen.dialects.mugene import signs
from gosen.dialects.record import Dialect
from gosen.dialects.table import CommandTable
from gosen.score.score import Score
from gosen.source.file import SourceFile
from gosen.system.typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gosen.dialects.mugene.options import ClassicOptions
    from gosen.dialects.mugene.table import Action
    from gosen.notation.sheet import Speller


def compile_song(
    context: Context, file: SourceFile, options: "ClassicOptions | None" = None
) -> Score:
    from gosen.dialects.mugene import performer
    from gosen.dialects.mugene.options import ClassicOptions
    from gosen.dialects.mugene.syntax.lines import read_song
    from gosen.dialects.mugene.syntax.outline import Outline

    lines = read_song(context, file, options or ClassicOptions())
    return performer.Performer(context, Outline(context, lines)).perform()


def command_table() -> "CommandTable[Action]":
    from gosen.dialects.mugene.commands.reference import whole_table

    return whole_table()


def speller() -> "Speller":
    from gosen.dialects.mugene.speller import SPELLER

    return SPELLER


DIALECT = Dialect(
    "mugene",
    points=signs.points,
    rank=1,
    comment="//",
    compile_song=compile_song,
    command_table=command_table,
    speller=speller,
    extension=".mugene",
)
