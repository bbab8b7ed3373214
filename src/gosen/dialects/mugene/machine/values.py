"""Values: constants, variables, and how each is read as a number, a length or a string.

An expression has no type of its own until it is used. Whoever uses it asks for `number()`,
`steps()` or `text()`, and the wanted type flows down into its operands: `4` is four as a number
and a quarter note as a length.

Expressions do not know where they were written. They raise faults at NOWHERE, which the track
then puts down to the operation that it was running.
"""

from gosen.score.arithmetic import divide_toward_zero
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final, final

NUMBER: Final = 0
LENGTH: Final = 1
STRING: Final = 2
UNTYPED: Final = 3  # as the type of a value: nothing, which reads as 0 or ""
TYPES: Final = {"number": NUMBER, "length": LENGTH, "string": STRING, "buffer": STRING}

_LARGEST: Final = 1e15


def integer(number: float) -> int:
    """The number cut toward zero."""
    if not -_LARGEST < number < _LARGEST:
        raise Fault(NOWHERE, Message("a number here is far too large, or was divided by zero"))
    return int(number)


def steps_of(division: int, base_count: int) -> int:
    """The steps in a note such as an eighth, whose `division` is 8."""
    return divide_toward_zero(base_count, division) if division else 0


def not_a_number(text: str) -> Fault:
    shown = text if len(text) <= 40 else text[:40] + "..."
    return Fault(NOWHERE, Message('expected a number, but found the string "{shown}"', shown=shown))


class Expression:
    def type(self) -> int:
        """What the value is where no type is wanted."""
        return NUMBER

    def number(self) -> float:
        raise NotImplementedError

    def steps(self) -> float:
        """The value as a length, which is always a whole number of steps."""
        raise NotImplementedError

    def text(self) -> str:
        return format(self.number() + 0.0, ".15G")  # adding 0.0 turns -0 into 0

    def reads(self, variable: str) -> bool:
        return False


class Constant(Expression):
    """A number or a length as it was written."""

    def __init__(self, value_type: int, number: int, steps: int) -> None:
        self._type = value_type
        self._number = float(number)
        self._steps = float(steps)

    def type(self) -> int:
        return self._type

    def number(self) -> float:
        return self._number

    def steps(self) -> float:
        return self._steps

    def text(self) -> str:
        return "" if self._type == UNTYPED else super().text()


NOTHING: Final = Constant(UNTYPED, 0, 0)
"""A skipped argument."""


class String(Expression):
    def __init__(self, text: str) -> None:
        self._text = text

    def type(self) -> int:
        return STRING

    def number(self) -> float:
        raise not_a_number(self._text)

    def steps(self) -> float:
        raise not_a_number(self._text)

    def text(self) -> str:
        return self._text


@final
class Variable(Expression):
    """A variable or a macro's parameter.

    No macro may call itself, so a parameter needs only this one place for its value. An expression
    therefore holds its variables themselves, and nothing is looked up while a song runs.
    """

    def __init__(self, name: str, declared_type: int, base_count: int) -> None:
        self.name = name
        self.declared_type = declared_type
        self.value = 0.0
        self._text = ""
        self._type = declared_type
        self._base_count = base_count

    def assign(self, value: Expression) -> None:
        value_type = value.type() if self.declared_type == UNTYPED else self.declared_type
        if value_type == NUMBER:
            self.value = value.number()
        elif value_type == STRING:
            self._text = value.text()
        else:
            self.value = value.steps()
        self._type = value_type

    def copy(self) -> "Variable":
        copy = Variable(self.name, self.declared_type, self._base_count)
        copy.assign(self)
        return copy

    def type(self) -> int:
        return self._type

    def number(self) -> float:
        if self._type == STRING:
            raise not_a_number(self._text)
        return self.value

    def steps(self) -> float:
        if self._type == LENGTH:
            return self.value
        return float(steps_of(integer(self.number()), self._base_count))

    def text(self) -> str:
        if self._type == STRING:
            return self._text
        return "" if self._type == UNTYPED else super().text()

    def reads(self, variable: str) -> bool:
        return variable == self.name
