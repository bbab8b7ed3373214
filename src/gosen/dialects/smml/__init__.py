"""smml: lengths in beats, and melodies that find their own octave.

    syntax/lines    cuts the file into tracks, and finds the macro definitions
    syntax/macros   expands a track's text, keeping every character's origin
    syntax/parser   reads the scanner's tokens as steps, with repeats and tuplets worked out
    syntax/repeats  follows D.C., D.S. and the coda
    syntax/timing   settles each length, and makes the tracks wait for each other at marks
    performer       has a track's steps act on a voice, and `sounds` makes the notes

`syntax/arrangement` runs the first five for every track, and `ensemble` the last. On the way,
`syntax/lookalikes` and `syntax/strays` point out habits from other dialects.
"""

from gosen.dialects.context import Context
from gosen.dialects.record import Dialect
from gosen.dialects.smml import signs
from gosen.dialects.table import CommandTable
from gosen.score.score import Score
from gosen.source.file import SourceFile
from gosen.system.typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gosen.dialects.smml.options import ClassicOptions
    from gosen.dialects.smml.table import Action
    from gosen.notation.sheet import Speller


def compile_song(
    context: Context, file: SourceFile, options: "ClassicOptions | None" = None
) -> Score:
    from gosen.dialects.smml.ensemble import perform
    from gosen.dialects.smml.options import ClassicOptions
    from gosen.dialects.smml.syntax.arrangement import arrange

    options = options or ClassicOptions()
    return perform(context, arrange(context, file, options), options)


def command_table() -> "CommandTable[Action]":
    from gosen.dialects.smml.syntax import repeats  # noqa: F401 - adds its rows
    from gosen.dialects.smml.table import all_rows

    return all_rows()


def speller() -> "Speller":
    from gosen.dialects.smml.speller import SPELLER

    return SPELLER


DIALECT = Dialect(
    "smml",
    points=signs.points,
    rank=3,
    comment=";;",
    compile_song=compile_song,
    command_table=command_table,
    speller=speller,
    extension=".smml",
)
