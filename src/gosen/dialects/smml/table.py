"""The command table, and the rows for the syntax that gives a song its shape.

An action takes the voice, and then the command's arguments. A topic adds its rows when it is
imported, which is not until a song uses a name that the topics before it do not have.
"""

from importlib import import_module

from gosen.dialects.table import Argument, Command, CommandTable, Number
from gosen.system.typing import Callable

Action = Callable[..., None]

_TOPICS = (  # the most used first
    *("pitch", "expression", "instruments", "chords", "marks", "messages", "lists", "devices"),
    *("bends", "raw", "tonality", "articulation", "swing", "vibrato", "theremin", "chance"),
)


class Value(Argument):
    """An argument that its own function reads, from a `Scanner`."""

    def __init__(
        self, name: str, read: Callable[..., object], optional: bool = False, names: str = ""
    ) -> None:
        super().__init__(name, optional, names)
        self.read = read


class Ordinal(Number):
    """A number that `@` may introduce, as well as a comma."""


def _song_for(row: Command[Action]) -> str:
    """An example is a whole song, but for a track that would need a file."""
    return row.example.partition("||| (loadf:")[0]


TABLE: CommandTable[Action] = CommandTable(_song_for)
LENGTH = Argument("length", optional=True)
DURATIONS: dict[str, Callable[..., int]] = {}
"""For each command that lets time pass: its ticks, from its arguments."""


def row_named(name: str) -> Command[Action] | None:
    for topic in _TOPICS:
        if name in TABLE.rows:
            break
        _load(topic)
    return TABLE.rows.get(name)


def all_rows() -> CommandTable[Action]:
    for topic in _TOPICS:
        _load(topic)
    return TABLE


def _load(topic: str) -> None:
    import_module(f"gosen.dialects.smml.commands.{topic}")


def is_sound(row: Command[Action]) -> bool:
    return LENGTH in row.arguments


sound_rows = TABLE.topic("sounds")
structure = TABLE.topic("tracks")
macros = TABLE.topic("macros")

sound_rows.add(
    "c",
    LENGTH,
    help="A note: `c d e f g a b`. A capital letter is a semitone higher.",
    example="c d2 F0.5 g*120",
)
sound_rows.add("r", LENGTH, help="A rest.", example="c r2 d")
sound_rows.add("~", LENGTH, help="A tie: lengthen the last sound or rest.", example="c~~ d~0.5")
sound_rows.add(
    "=",
    LENGTH,
    help="The last sound or rest again, and without a length, just as long.",
    example="c2 = =0.5",
)
sound_rows.add(
    "/",
    LENGTH,
    help="A tuplet: the sounds up to the next `/` share this length by their weights.",
    example="/:cde/ /2:c2de/",
)

structure.add("|||", help="Go on to the next track.", example="c d ||| e f")
structure.add(
    "///",
    help="Start a new page, with the first track. A blank page lines all the tracks up.",
    example="c ||| e\n///\nd ||| f",
)
structure.add(";", help="The same as a new line.", example="X:=cd; $X e")
structure.add(";;", help="A comment, to the end of the line.", example="c d ;; then e")

macros.add(
    ":=",
    help="Define a macro as the rest of the line, or after `:=(` as the lines up to a lone `)`.",
    example="Riff:=c e g\n$Riff",
)
macros.add(
    "$",
    Argument("name"),
    Argument("arguments", optional=True),
    help="Use a macro. Write `${X}` before a letter or a digit, and `$X[2]` for a second line.",
    example="up(x):=c$x e\n$up(2) ${up}(0.5)g",
)
macros.add(
    "(:)",
    Argument("arguments"),
    help="The last command again, with other arguments. One written `(^name:)` does not count.",
    example="(v:90) c (:60) d (^g:50) e (:30) f",
)
