"""The record through which the rest of Gosen knows a dialect."""

from gosen.system.typing import TYPE_CHECKING, Any, Callable

if TYPE_CHECKING:
    from gosen.dialects.context import Context
    from gosen.dialects.sample import Sample
    from gosen.dialects.table import CommandTable
    from gosen.notation.sheet import Speller
    from gosen.score.score import Score
    from gosen.source.file import SourceFile


class Dialect:
    """All five records load to detect a song, so their functions import what they need late.

    `points` says how much a sample looks like the dialect, or None if it cannot be. Of dialects
    with equal points, the lowest `rank` is tried first. `extension` is one that no other uses.
    `near_miss` tells whether a sample would be in the dialect but for a slip in its track names.
    `comment` makes a comment of the rest of a line.
    """

    def __init__(
        self,
        name: str,
        *,
        points: Callable[["Sample"], int | None],
        rank: int,
        comment: str,
        compile_song: Callable[["Context", "SourceFile"], "Score"],
        command_table: Callable[[], "CommandTable[Any]"],
        speller: Callable[[], "Speller"],
        extension: str | None = None,
        near_miss: Callable[["Sample"], bool] | None = None,
    ) -> None:
        self.name = name
        self.points = points
        self.rank = rank
        self.comment = comment
        self.compile_song = compile_song
        self.command_table = command_table
        self.speller = speller
        self.extension = extension
        self.near_miss = near_miss
