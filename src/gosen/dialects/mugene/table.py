"""The table that a compile needs, which has only the primitives. commands/reference adds to it."""

from gosen.dialects.mugene.machine.values import Expression
from gosen.dialects.mugene.machine.variables import Variables
from gosen.dialects.mugene.voice import Node
from gosen.dialects.table import Command, CommandTable
from gosen.system.typing import Callable, Final

Action = Callable[[Variables, list[Expression]], Node]
"""Turns an operation's arguments into the node that performs it."""


def _song_for(row: Command[Action]) -> str:
    if row.example.startswith("#"):
        return row.example
    return f"10 CH10 {row.example}" if row.topic == "drums" else f"1 {row.example}"


TABLE: Final = CommandTable[Action](_song_for)
