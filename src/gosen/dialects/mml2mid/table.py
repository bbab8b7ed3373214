"""The command table, the kinds of argument in it, and the rows for syntax that has no action.

The performer reads a command's arguments as its row describes them and passes them to the action:

    Number   an int within the range, or an error     Text     bytes
    Clamped  the same, or held to it with a warning   Length   ticks
    relative a `Change`, to be held to the range      optional None when left out

A plain `Argument` has a syntax of its own, which the action reads for itself.
"""

from gosen.dialects.table import Argument, Command, CommandTable, Number
from gosen.system.typing import Callable

Action = Callable[..., None]


class Length(Argument):
    pass


class Unchecked(Number):
    """A number whose range applies only to what the action makes of it."""

    def check(self, value: int, origin: int) -> int:
        return value


class Text(Argument):
    pass


def _song_for(row: Command[Action]) -> str:
    return row.example if row.topic in ("directives", "macros") else f"A {row.example}"


TABLE: CommandTable[Action] = CommandTable(_song_for)


_structure = TABLE.topic("structure")
_structure.add("[", help="Start a loop.", example="[cde]")
_structure.add(
    "]",
    Argument("count", optional=True),
    help="End a loop. The count must touch the bracket; none or 0 means 2.",
    example="[c8]4",
)
_structure.add(":", help="Leave the loop here on its last pass.", example="[cde:f]2 g")
_structure.add("/", help="Obsolete spelling of `:`.", example="[cde/f]2 g")
_structure.add("|", help="A bar line, which counts as a blank.", example="c2 d2 | e1")
_structure.add("!", help="Ignore the rest of this track.", example="cde ! fga")

TABLE.topic("macros").add(
    "$",
    Argument("name"),
    help="At the start of a line, define a macro; elsewhere, play it.",
    example="$k J36 c\n${arp} #1 e g #1\nA $k8 $k8 J0 ${arp:c}",
)
