"""A song's variables. Every track uses the same ones in turn, starting from their first values."""

from gosen.dialects.mugene import library
from gosen.dialects.mugene.machine.values import (
    NOTHING,
    NUMBER,
    STRING,
    Constant,
    Expression,
    Variable,
)
from gosen.dialects.mugene.syntax.names import Names
from gosen.source.messages import Fault, Message, suggestion
from gosen.system.typing import Final

# The original's manual misspells this variable, and songs follow the manual.
_OTHER_SPELLINGS: Final = {"__velocity_sense": "__velocity_sence"}


class Variables:
    def __init__(self, base_count: int) -> None:
        self.base_count = base_count
        self.names = Names([])
        self.declared: dict[str, Variable] = {}
        self._first_values: dict[str, Expression] = {}
        self._buffers: dict[str, Variable] = {}
        self.position = self.declare("__timeline_position", NUMBER, NOTHING)
        self.declare("__base_count", NUMBER, Constant(NUMBER, base_count, 1))

    def declare(self, name: str, declared_type: int, first_value: Expression) -> Variable:
        """A later declaration of a name takes the place of an earlier one."""
        variable = self.declared.get(name) or Variable(name, declared_type, self.base_count)
        variable.declared_type = declared_type
        self._first_values[name] = first_value
        for spelling in (name, _OTHER_SPELLINGS.get(name, name)):
            self.declared[spelling] = variable
            self.names.add(spelling)
        return variable

    def start_track(self) -> None:
        self._buffers = {}
        for variable in self.declared.values():
            variable.assign(NOTHING)
        for name, first_value in self._first_values.items():
            self.declared[name].assign(first_value)

    def lookup(self, name: str) -> Variable | None:
        variable = self.declared.get(name) or self._buffers.get(name)
        if variable is None and name == library.ADDED_VARIABLE:
            variable = self._buffers[name] = Variable(name, NUMBER, self.base_count)
        return variable

    def find(self, name: str, origin: int) -> Variable:
        variable = self.lookup(name)
        if variable is None:
            if name in library.MIDI_2_VARIABLES:
                raise Fault(origin, library.needs_midi_2(name))
            hint = suggestion(name, self.declared) or Message("; declare it with #variable")
            raise Fault(
                origin, Message('there is no variable "{name}"{hint}', name=name[:80], hint=hint)
            )
        return variable

    def buffer(self, name: str) -> Variable:
        """The variable of this name, declared for the rest of the track if there is none."""
        variable = self.declared.get(name) or self._buffers.get(name)
        if variable is None:
            variable = self._buffers[name] = Variable(name, STRING, self.base_count)
        return variable


class Undeclared(Expression):
    """A name that no #variable declares. It is a mistake, unless __STORE has since made it."""

    def __init__(self, name: str, origin: int, variables: Variables) -> None:
        self._name = name
        self._origin = origin
        self._variables = variables

    def _variable(self) -> Variable:
        return self._variables.find(self._name, self._origin)

    def type(self) -> int:
        return self._variable().type()

    def number(self) -> float:
        return self._variable().number()

    def steps(self) -> float:
        return self._variable().steps()

    def text(self) -> str:
        return self._variable().text()

    def reads(self, variable: str) -> bool:
        return variable == self._name
