"""MML2Q1: tracks in braces, 480 ticks to the quarter note, and TSEXPR for whatever is computed.

    syntax/scanner    blanks, comments and names
    syntax/arguments  numbers in their five notations, one of which is an expression of tsexpr/
    syntax/parser     the top level, which is a row of tracks
    performer         has the events between a pair of brackets act on a voice

The language has no loops and its macros are compiled music, so a song is read once, from left to
right, and each event acts as soon as it is read.
"""

from gosen.dialects.context import Context
from gosen.dialects.mml2q1 import signs
from gosen.dialects.record import Dialect
from gosen.dialects.table import CommandTable
from gosen.score.score import Score
from gosen.source.file import SourceFile
from gosen.system.typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gosen.dialects.mml2q1.options import ClassicOptions
    from gosen.dialects.mml2q1.table import Action
    from gosen.notation.sheet import Speller


def compile_song(
    context: Context, file: SourceFile, options: "ClassicOptions | None" = None
) -> Score:
    from gosen.dialects.mml2q1.syntax.parser import read_song

    return read_song(context, file, options)


def command_table() -> "CommandTable[Action]":
    from gosen.dialects.mml2q1.syntax import parser  # noqa: F401 - it loads every row
    from gosen.dialects.mml2q1.table import TABLE

    return TABLE


def speller() -> "Speller":
    from gosen.dialects.mml2q1.speller import SPELLER

    return SPELLER


DIALECT = Dialect(
    "mml2q1",
    points=signs.points,
    rank=2,
    comment="//",
    compile_song=compile_song,
    command_table=command_table,
    speller=speller,
)
