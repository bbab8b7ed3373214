"""The command table, which the modules of the musical topics fill."""

from gosen.dialects.mml2q1.syntax.arguments import Reader
from gosen.dialects.mml2q1.voice import Voice
from gosen.dialects.table import Command, CommandTable, Number
from gosen.source.limits import MAX_TICK
from gosen.source.messages import Message
from gosen.system.typing import Callable, Final

Action = Callable[[Voice, Reader], None]
"""Reads what follows an event's name, and plays it."""

NOTE_ROW: Final = "A-G"


class Amount(Number):
    """A number whose upper bound is too far away for the help to spell out."""

    def __init__(self, name: str, low: int = -MAX_TICK, optional: bool = False) -> None:
        super().__init__(name, low, MAX_TICK, optional)

    def describe(self) -> Message:
        if self.low < 0:
            return Message("±{name}", name=self.name)
        return Message("{name} (from {low})", name=self.name, low=self.low)


def _song_for(row: Command[Action]) -> str:
    return row.example if "={" in row.example else f"$0={{ {row.example} }}"


TABLE: Final = CommandTable(_song_for)
