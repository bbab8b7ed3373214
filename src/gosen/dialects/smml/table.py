"""The command table, and the rows for the syntax that gives a song its shape.

An action takes the voice, and then the command's arguments.
"""

from collections.abc import Callable

from gosen.dialects.table import Argument, Command, CommandTable

Action = Callable[..., None]


def _song_for(row: Command[Action]) -> str:
    """An example is a whole song, but for a track that would need a file."""
    return row.example.partition("||| (loadf:")[0]


TABLE: CommandTable[Action] = CommandTable(_song_for)
LENGTH = Argument("length", optional=True)

sounds = TABLE.topic("sounds")
structure = TABLE.topic("tracks")
macros = TABLE.topic("macros")

sounds.add(
    "c",
    LENGTH,
    help="A note: `c d e f g a b`. A capital letter is a semitone higher.",
    example="c d2 F0.5 g*120",
)
sounds.add("r", LENGTH, help="A rest.", example="c r2 d")
sounds.add("~", LENGTH, help="A tie: lengthen the last sound or rest.", example="c~~ d~0.5")
sounds.add(
    "=",
    LENGTH,
    help="The last sound or rest again, and without a length, just as long.",
    example="c2 = =0.5",
)
sounds.add(
    "(x:)", Argument("key"), help="A note by its MIDI key; 60 is middle C.", example="(x:64)2"
)
sounds.add(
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

macros.add(":=", help="Define a macro as the rest of the line.", example="Riff:=c e g\n$Riff")
macros.add(
    "$",
    Argument("name"),
    Argument("arguments", optional=True),
    help="Use a macro. Write `${X}` before a letter or a digit.",
    example="up(x):=c$x e\n$up(2) ${up}(0.5)g",
)
