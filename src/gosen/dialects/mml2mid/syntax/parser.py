"""From a command's name to its row, and from the row's arguments to a call of its action."""

from gosen.dialects.mml2mid.syntax.arguments import Reader
from gosen.dialects.mml2mid.table import TABLE, Action, Length, Text
from gosen.dialects.mml2mid.voice import Voice
from gosen.dialects.table import Argument, Clamped, Command, Number
from gosen.source.messages import Message
from gosen.system.typing import final


class _Slot:
    """An argument, copied out of the table into a form that compiled code reads quickly."""

    def __init__(self, argument: Argument) -> None:
        self.name = argument.name
        self.is_optional = argument.optional
        self.is_text = isinstance(argument, Text)
        self.is_length = isinstance(argument, Length)
        self.number = argument if isinstance(argument, Number) else Number("value", 0, 0)
        self.is_relative = self.number.relative
        self.is_clamped = isinstance(argument, Clamped)
        self.low = self.number.low
        self.high = self.number.high


@final
class Entry:
    """A node in the tree of command names: `B` leads on to `BS`, `BW` and so on."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.longer: dict[int, Entry] = {}
        self.action: Action | None = None
        self._example = ""
        self._slots: list[_Slot] = []

    def add(self, row: Command[Action]) -> None:
        entry = self
        for character in row.name:
            if ord(character) not in entry.longer:
                entry.longer[ord(character)] = Entry(entry.name + character)
            entry = entry.longer[ord(character)]
        entry.action = row.action
        entry._example = row.example
        entry._slots = [_Slot(each) for each in row.arguments if type(each) is not Argument]

    def read_name(self, read: Reader) -> "Entry":
        """The longest name, or beginning of one, that comes next."""
        entry = self
        while (longer := entry.longer.get(read.char)) is not None:
            entry = longer
            read.advance()
        return entry

    def perform(self, voice: Voice, action: Action) -> None:
        if not self._slots:
            action(voice)
            return
        read = voice.read
        values: list[object] = [voice]
        for slot in self._slots:
            if slot.is_text:
                values.append(read.string() if read.char == ord('"') else self._missing(read, slot))
            elif slot.is_length:
                values.append(read.length())
            elif (len(values) == 1 or read.take(ord(","))) and read.sees_number():
                values.append(_read_number(read, slot))
            else:
                values.append(self._missing(read, slot))
        action(*values)

    def _missing(self, read: Reader, slot: _Slot) -> object:
        if slot.is_optional:
            return None
        raise read.fault(
            Message(
                "'{name}' is missing its {argument} (for example: {example})",
                name=self.name,
                argument=slot.name,
                example=self._example,
            )
        )


def _read_number(read: Reader, slot: _Slot) -> object:
    if slot.is_relative:
        change = read.change()
        if change.is_relative:
            if slot.is_clamped:
                read.check_change(change.amount, slot.high - slot.low)
        elif not slot.low <= change.amount <= slot.high:
            read.check(slot.number, change.amount)
        return change
    value = read.number()
    return value if slot.low <= value <= slot.high else read.check(slot.number, value)


def command_tree(version_525: bool) -> Entry:
    root = Entry("")
    for row in TABLE.rows.values():
        if row.action is not None and not row.name.startswith("#"):
            root.add(row)
    if version_525:
        root.longer[ord("*")] = root.longer[ord("_")].longer[ord("_")]
    return root
