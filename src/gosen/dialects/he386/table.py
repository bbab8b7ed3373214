"""The table of commands. Each module adds the rows of its own topic."""

from gosen.dialects.he386.song import Line
from gosen.dialects.table import Command, CommandTable
from gosen.system.typing import Callable, Final

Action = Callable[[Line], None]
"""Reads a command's arguments from the line, and does what it says."""


def _song_for(row: Command[Action]) -> str:
    return row.example


TABLE: Final[CommandTable[Action]] = CommandTable(_song_for)
