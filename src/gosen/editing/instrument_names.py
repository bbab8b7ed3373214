"""The instruments and drums that a command's argument may name, numbered as its dialect does."""

from gosen.dialects.table import Argument, Number
from gosen.score import general_midi


def names_for(argument: Argument) -> dict[int, str]:
    if argument.names == "program":
        first = argument.low if isinstance(argument, Number) else 0
        return dict(enumerate(general_midi.PROGRAMS, first))
    return general_midi.DRUMS if argument.names == "drum" else {}
