"""The table of everything that a song can say, for editors and the docs. No compile needs it.

The library's rows come from its own text. `// == name ==` opens a topic, and the comment beside or
above a macro is its help, with an example after "Try:".
"""

import re

from gosen.dialects.mugene import library
from gosen.dialects.mugene.commands import primitives  # noqa: F401 - adds its rows
from gosen.dialects.mugene.table import TABLE, Action
from gosen.dialects.table import Argument, CommandTable, Number, Topic
from gosen.source.messages import Phrase

_ENTRY = re.compile(
    r"^// == (?P<topic>.+) ==$"
    r"|^(?:// (?P<above>.*)\n)?#macro (?:DRUMTRACKS )?(?P<name>\S+) (?P<parameters>[^{]*)"
    r"(?P<body>\{.*?)(?:// (?P<beside>.*))?$",
    re.MULTILINE,
)
_SEVEN_BITS = ("value", "key", "drum", "program", "velocity", "release", "controller", "msb", "lsb")
_RANGES = {
    **dict.fromkeys(_SEVEN_BITS, (0, 127)),
    **dict.fromkeys(("pitch", "data"), (0, 16383)),
    "channel": (1, 16),
}
_SAMPLES = {"map": "0", "drum": "38"}


def whole_table() -> CommandTable[Action]:
    table = CommandTable[Action](TABLE.song_for)
    _add_directives(table.topic("directives"))
    _add_loops(table.topic("loops"))
    _add_library(table)
    table.rows.update(TABLE.rows)
    _add_structures(table.topic("primitives"))
    return table


def _add_library(table: CommandTable[Action]) -> None:
    topic = ""
    note_arguments: list[Argument] = []
    whole = f"{library.whole_text()}\n{library.text(library.ADDITIONS)}"
    for entry in _ENTRY.finditer(whole.replace("\\\n", " ")):
        if entry["topic"]:
            topic = entry["topic"]
            continue
        name = entry["name"]
        arguments = [_argument(text) for text in entry["parameters"].split(",") if text.strip()]
        text, _, example = (entry["beside"] or entry["above"] or "").partition(" Try: ")
        example = example or f"{name} {','.join(_SAMPLES.get(a.name, '64') for a in arguments)}"
        if name == "__NOTE":
            note_arguments = arguments[1:]
        elif name in table.rows:
            row = table.rows[name]
            both = f"{row.help} On a drum track: {text[0].lower()}{text[1:]}"
            row.help = Phrase(both)
        elif not name.startswith("__"):
            arguments = note_arguments if "__NOTE" in entry["body"] else arguments
            table.topic(topic).add(name, *arguments, help=text, example=example.strip())


def _argument(parameter: str) -> Argument:
    name, optional = parameter.partition(":")[0].strip(), "=" in parameter
    name = "length" if name == "len" else name
    if name not in _RANGES:
        return Argument(name, optional)
    return Number(name, *_RANGES[name], optional, name if name in ("program", "drum") else "")


def _add_directives(topic: Topic[Action]) -> None:
    topic.add(
        "#meta",
        Argument("title, copyright or text"),
        Argument('"text"'),
        help="Describe the song, in a track of its own before all others.",
        example='#meta title "Evening"',
    )
    topic.add(
        "#basecount",
        Argument("steps"),
        help="Set the steps in a whole note; 192 unless told.",
        example="#basecount 1920",
    )
    topic.add(
        "#macro",
        Argument("tracks", optional=True),
        Argument("name"),
        Argument("parameters", optional=True),
        Argument("{ body }"),
        help="Define a command, or replace one, for all tracks or for those listed.",
        example="#macro ROLL times:number=4 { [c32]$times }",
    )
    topic.add(
        "#variable",
        Argument("name:type"),
        Argument("= value", optional=True),
        help="Declare variables, separated by commas. Each track has its own.",
        example="#variable root:number = 60",
    )
    topic.add(
        "#define",
        Argument("name"),
        Argument("text"),
        help="Put the text wherever the name stands, even inside words and strings.",
        example="#define DRUMTRACKS 10,11",
    )
    topic.add(
        "#conditional",
        Argument("block names, or track numbers"),
        help="Compile only these blocks, or only these tracks. Several such lines add up.",
        example="#conditional block A,B\n#conditional track 1-3",
    )
    topic.add(
        "#include",
        Argument("file"),
        help="Read another file here. It is sought beside the file that names it.",
        example="#include drum-part.mml",
    )
    hidden = "#comment\n1 c\n#endcomment"
    topic.add("#comment", help="Leave out the lines up to `#endcomment`.", example=hidden)
    topic.add("#endcomment", help="End what `#comment` began.", example=hidden)


def _add_loops(topic: Topic[Action]) -> None:
    passes = Argument("passes...", optional=True)
    topic.add("[", help="Begin a loop.", example="[cd]")
    topic.add(
        "]",
        Argument("count", optional=True),
        help="End a loop, which is played twice unless told.",
        example="[cd]4",
    )
    topic.add(
        ":",
        passes,
        help="Begin the ending for these passes. With no number it serves all other passes but"
        " the last.",
        example="[c :1 d :2 e]",
    )
    topic.add("/", passes, help="The same as `:`, but after a number it divides.", example="[c/d]3")


def _add_structures(topic: Topic[Action]) -> None:
    """The primitives that the linker itself understands."""
    loop = "__LOOP_BEGIN c __LOOP_BREAK d __LOOP_END3"
    saving = "__SAVE_OPER_BEGIN V90 | __SAVE_OPER_END1"
    topic.add("__SAVE_OPER_BEGIN", help="Begin a passage that runs without output.", example=saving)
    topic.add(
        "__SAVE_OPER_END", Argument("slot"), help="End it, and save it by number.", example=saving
    )
    topic.add(
        "__APPLY",
        Argument("macro"),
        Argument("arguments...", optional=True),
        help="Call the macro whose name is given as a string.",
        example='__APPLY{$__octave \\> 3 ? "c", "g", 8}',
    )
    topic.add("__LOOP_BEGIN", help="The same as `[`.", example=loop)
    topic.add("__LOOP_BREAK", Argument("passes...", True), help="The same as `:`.", example=loop)
    topic.add("__LOOP_END", Argument("count", True), help="The same as `]`.", example=loop)
