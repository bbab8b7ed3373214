"""The `#` lines: macro definitions, conditions and includes. Nothing on them is expanded."""

from gosen.dialects.he386.song import Line
from gosen.dialects.he386.syntax.lines import Condition
from gosen.dialects.he386.syntax.macros import Macro, is_built_in
from gosen.dialects.he386.table import TABLE
from gosen.dialects.table import Argument
from gosen.source import index
from gosen.source.characters import closing_quotes
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final

command: Final = TABLE.topic("macros")

CONDITIONALS: Final = ("#ifdef", "#ifndef", "#else", "#endif")
"""These are read even where a condition skips the lines."""

_NAME: Final = Argument("name")


@command(
    "#define",
    _NAME,
    Argument("text", optional=True),
    help="Define a macro. Only one whose name is a single character may be defined again.",
    example="#define RIFF c8 e8 g\n$RIFF $RIFF",
)
def define(line: Line) -> None:
    macros, cursor = line.song.macros, line.cursor
    name = _own_name(line)
    origin, spelling = line.origin(), "$" + cursor.text[cursor.at - len(name) : cursor.at]
    earlier = macros.defined.get(name)
    if earlier is not None and len(name) > 1:
        message = Message("macro {spelling} is already defined; #undef it first", spelling=spelling)
        if earlier.origin == NOWHERE:
            raise Fault(
                origin, Message("{message} (the song's file name is a macro too)", message=message)
            )
        raise Fault(origin, message, [(earlier.origin, Message("it was defined here"))])
    text = line.rest_as_written()
    macro = Macro(spelling, cursor.source.slice(line.start, cursor.at), origin)
    if line.song.context.index is not None:
        macro.symbol = line.song.context.index.define(index.MACRO, spelling, origin, text)
    macros.define(name, macro)


@command("#undef", _NAME, help="Forget a macro, if it is defined.", example="#undef RIFF")
def undefine(line: Line) -> None:
    name = _own_name(line)
    line.song.macros.mention(name, line.origin())
    line.song.macros.defined.pop(name, None)


@command(
    "#ifdef",
    _NAME,
    help="Read what follows only if the macro is defined. Conditions do not nest.",
    example="#ifdef LIVE\nt132\n#endif",
)
def if_defined(line: Line) -> None:
    _open_condition(line, wanted=True)


@command(
    "#ifndef",
    _NAME,
    help="Read what follows only if it is not.",
    example="#ifndef KEY\n#define KEY 0\n#endif",
)
def if_undefined(line: Line) -> None:
    _open_condition(line, wanted=False)


@command("#else", help="Turn the condition round.", example="#ifdef LIVE\nc\n#else\nd\n#endif")
def otherwise(line: Line) -> None:
    condition = _open_conditions(line)[-1]
    if condition.has_else:
        raise Fault(line.name_origin, Message("this condition already has an #else"))
    condition.holds = not condition.holds
    condition.has_else = True


@command("#endif", help="End the condition.", example="#ifdef LIVE\nc\n#endif")
def end_condition(line: Line) -> None:
    _open_conditions(line).pop()


@command(
    "#include",
    Argument('"file"'),
    help="Read another file here, up to 8 deep.",
    example='#define TRK 0\n#include "piano.def"',
)
def include(line: Line) -> None:
    cursor = line.cursor
    line.begin()
    if not cursor.take('"'):
        raise cursor.expected(Message("a file's name in double quotes"))
    closers = closing_quotes(cursor.text[line.start])
    while not cursor.at_end() and cursor.text[cursor.at] not in closers:
        cursor.at += 1
    if not cursor.take('"'):
        raise line.fault(Message("this name has no closing quote"))
    line.note_token(index.STRING)
    line.song.lines.include(cursor.text[line.start + 1 : cursor.at - 1], line.origin())


def _name(line: Line) -> str:
    """A macro's name, with or without its `$`."""
    line.begin()
    start = line.start
    line.take("$")
    name = line.name(Message("a macro's name"))
    line.start = start
    return name


def _own_name(line: Line) -> str:
    name = _name(line)
    if is_built_in(name):
        raise line.fault(
            Message("macro ${name} is built in, and cannot be defined or undefined", name=name)
        )
    return name


def _open_condition(line: Line, wanted: bool) -> None:
    macros, conditions = line.song.macros, line.song.lines.current.conditions
    condition = Condition(line.name_origin, holds=False)
    conditions.append(condition)  # even a faulty one, so that its #endif is no further error
    if len(conditions) > 1:
        note = (conditions[0].origin, Message("this one is still open"))
        raise Fault(line.name_origin, Message("conditions cannot be nested"), [note])
    name = _name(line)
    macros.mention(name, line.origin())
    condition.holds = (name in macros.defined or is_built_in(name)) == wanted


def _open_conditions(line: Line) -> list[Condition]:
    conditions = line.song.lines.current.conditions
    if not conditions:
        raise Fault(line.name_origin, Message("no #ifdef or #ifndef is open here"))
    return conditions
