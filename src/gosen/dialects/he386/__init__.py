"""HE386, the High-EUP compiler of the FM TOWNS.

    syntax/lines      the lines of the song and its includes, without their comments
    syntax/parser     sorts them into `#` lines, `.` lines and MML
    syntax/macros     expands the MML's macros and repeats as text
    performer         has its commands act on a voice, which makes packets
    output/optimiser  drops repeated values, once the packets are in time order

The sequencer in score/euphony then plays the packets into a Score. Channels can only be settled
that late, because the header holds for the whole song and several parts may share one track.
"""

from gosen.dialects.context import Context
from gosen.dialects.he386 import signs
from gosen.dialects.record import Dialect
from gosen.dialects.table import CommandTable
from gosen.score.score import Score
from gosen.source.file import SourceFile
from gosen.system.typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gosen.dialects.he386.options import ClassicOptions
    from gosen.dialects.he386.table import Action
    from gosen.notation.sheet import Speller


def compile_song(
    context: Context, file: SourceFile, options: "ClassicOptions | None" = None
) -> Score:
    from gosen.dialects.he386.syntax.parser import Parser

    return Parser(context, file, options).run()


def command_table() -> "CommandTable[Action]":
    from gosen.dialects.he386.commands import (  # noqa: F401 - each adds its rows
        blocks,
        controllers,
        directives,
        dynamics,
        macros,
        notes,
        remapping,
        routing,
        title_and_banks,
    )
    from gosen.dialects.he386.table import TABLE

    return TABLE


def speller() -> "Speller":
    from gosen.dialects.he386.speller import SPELLER

    return SPELLER


DIALECT = Dialect(
    "he386",
    points=signs.points,
    rank=4,
    comment="/*",
    compile_song=compile_song,
    command_table=command_table,
    speller=speller,
)
