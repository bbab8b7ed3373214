"""The primitives: the few operations of which all others are made.

Each row of the table turns an operation's arguments into the node that performs it.
"""

from gosen.dialects.mugene.machine.checks import WATCHED, CheckedNoteOff, Setting
from gosen.dialects.mugene.machine.loops import Restore
from gosen.dialects.mugene.machine.messages import MetaEvent, MidiMessage, NoteOff, Wait
from gosen.dialects.mugene.machine.nodes import Assignment
from gosen.dialects.mugene.machine.operators import is_true, join
from gosen.dialects.mugene.machine.values import NOTHING, Expression, String
from gosen.dialects.mugene.machine.variables import Variables
from gosen.dialects.mugene.table import TABLE
from gosen.dialects.mugene.voice import Node, Voice
from gosen.dialects.table import Argument
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final

_COPIED_A_STEP: Final = 4096
_OF_NOTES: Final = ("__gate_rel", "__gate_rel_denom", "__channel")


primitive: Final = TABLE.topic("primitives")
_VALUES: Final = Argument("values...", optional=True)


@primitive(
    "__LET",
    Argument("variable"),
    Argument("value"),
    help="Set a variable, whose name is given as a string.",
    example='__LET{"__octave", $__octave + 2} c',
)
def let(variables: Variables, arguments: list[Expression]) -> Node:
    name, value = arguments[0], arguments[1]
    if isinstance(name, String) and name.text() in variables.declared:
        variable = variables.declared[name.text()]
        return Setting(variable, value) if name.text() in WATCHED else Assignment(variable, value)
    return _Let(name, value)


@primitive(
    "__MIDI",
    Argument("status"),
    Argument("bytes..."),
    help="Send channel messages, an exclusive one (#F0), an escape event (#F7) or a meta event"
    " (#FF). A string stands for its UTF-8 bytes.",
    example="__MIDI{#B0, 74, 90}",
)
def send_message(variables: Variables, arguments: list[Expression]) -> Node:
    channel = variables.declared.get("__channel") if arguments[0].reads("__channel") else None
    return MidiMessage(arguments[0], arguments[1:], channel)


@primitive(
    "__MIDI_META",
    Argument("type"),
    _VALUES,
    help="Write a meta event of bytes and strings.",
    example="__MIDI_META{#59, 2, 0}",
)
def write_meta_event(variables: Variables, arguments: list[Expression]) -> Node:
    return MetaEvent(arguments[0], arguments[1:])


@primitive(
    "__ON_MIDI_NOTE_OFF",
    Argument("gate", optional=True),
    help="With a gate under one step, make the next message wait. With any other, send all waiting"
    " messages that many steps late.",
    example="NON60,90 __ON_MIDI_NOTE_OFF 0 NOFF60,0 e2",
)
def announce_note_off(variables: Variables, arguments: list[Expression]) -> Node:
    if len(arguments) == 5 and all(name in variables.declared for name in _OF_NOTES):
        return CheckedNoteOff(arguments, variables.declared)
    return NoteOff(arguments[0] if arguments else NOTHING)


@primitive(
    "__SYNC_NOFF_WITH_NEXT",
    help="Make the next message wait for the length of the next note.",
    example="NON60,90 __SYNC_NOFF_WITH_NEXT NOFF60,0 e2",
)
def wait_for_next_note(variables: Variables, arguments: list[Expression]) -> Node:
    return Wait()


@primitive(
    "__PRINT",
    Argument("value"),
    help="Print a value while compiling.",
    example="c __PRINT $__timeline_position",
)
def print_value(variables: Variables, arguments: list[Expression]) -> Node:
    return _Print(arguments[0])


@primitive(
    "__WARN_IF",
    Argument("condition"),
    Argument("message"),
    help="Warn at the calling line if the condition holds. Gosen only.",
    example='__WARN_IF{$__octave \\> 7, "too high for a flute"}',
)
def warn_if(variables: Variables, arguments: list[Expression]) -> Node:
    return _Warn(arguments[0], arguments[1])


@primitive(
    "__STORE",
    Argument("buffer"),
    _VALUES,
    help="Append values to a buffer, declaring it if need be.",
    example='__STORE{"words", "verse ", 2} MARKER $words',
)
def store(variables: Variables, arguments: list[Expression]) -> Node:
    return _Store(arguments[0], None, arguments[1:], appends=True)


@primitive(
    "__STORE_FORMAT",
    Argument("buffer"),
    Argument("format"),
    _VALUES,
    help="Append the format to a buffer. `{0}` is the first value, `{0,4}` pads it to four"
    " characters, and `{{` and `}}` are braces.",
    example='__STORE_FORMAT{"words", "verse {0}", 2} MARKER $words',
)
def store_format(variables: Variables, arguments: list[Expression]) -> Node:
    return _Store(arguments[0], arguments[1], arguments[2:], appends=True)


@primitive(
    "__FORMAT",
    Argument("variable"),
    Argument("format"),
    _VALUES,
    help="Set a string variable to the format, filled in likewise.",
    example='#variable label:string\n1 __FORMAT{"label", "verse {0}", 2} MARKER $label',
)
def assign_format(variables: Variables, arguments: list[Expression]) -> Node:
    return _Store(arguments[0], arguments[1], arguments[2:], appends=False)


@primitive(
    "__RESTORE_OPER",
    Argument("slot"),
    help="Replay a saved passage, less its last operation, with the variables that it first had."
    " It takes no time.",
    example="__SAVE_OPER_BEGIN V90 P20 | __SAVE_OPER_END1 c __RESTORE_OPER1",
)
def restore(variables: Variables, arguments: list[Expression]) -> Node:
    return Restore(arguments[0])


class _Let(Node):
    """Sets a variable whose name is only known when it runs."""

    def __init__(self, name: Expression, value: Expression) -> None:
        super().__init__()
        self._name = name
        self._value = value

    def run(self, voice: Voice) -> None:
        name = self._name.text()
        voice.song.variables.find(name, NOWHERE).assign(self._value)
        if name in WATCHED:
            voice.settings[name] = voice.origin


class _Print(Node):
    def __init__(self, value: Expression) -> None:
        super().__init__()
        self._value = value

    def run(self, voice: Voice) -> None:
        voice.song.context.report.remark(join([self._value.text()], voice.song.budget))


class _Warn(Node):
    def __init__(self, condition: Expression, message: Expression) -> None:
        super().__init__()
        self._condition = condition
        self._message = message

    def run(self, voice: Voice) -> None:
        if is_true(self._condition):
            from gosen.dialects.mugene.library.warnings import as_message

            voice.song.warn("song-warning", voice.origin, as_message(self._message.text()))


class _Store(Node):
    def __init__(
        self, name: Expression, template: Expression | None, values: list[Expression], appends: bool
    ) -> None:
        super().__init__(len(values))
        self._name = name
        self._template = template
        self._values = values
        self._appends = appends

    def run(self, voice: Voice) -> None:
        song = voice.song
        parts = [value.text() for value in self._values]
        if self._template is not None:
            from gosen.dialects.mugene.machine.format_strings import fill

            parts = fill(self._template.text(), parts, song.budget)
        text = join(parts, song.budget)
        if self._appends:
            variable = song.variables.buffer(self._name.text())
            text = variable.text() + text
            song.budget.spend(len(text) // _COPIED_A_STEP, NOWHERE)
        else:
            variable = song.variables.find(self._name.text(), NOWHERE)
        variable.assign(String(text))
