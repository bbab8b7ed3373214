"""The kinds of node in an expression's tree."""

from gosen.dialects.mml2q1.tsexpr.machine import Machine, Node
from gosen.dialects.mml2q1.tsexpr.operators import apply
from gosen.dialects.mml2q1.tsexpr.values import Mistake, Value, boolean, fitting, integer_in, real
from gosen.source.messages import Message
from gosen.system.typing import Callable

Form = Callable[[Machine, list[Node]], Value]
"""What a function does. It evaluates its own arguments."""


class Constant(Node):
    def __init__(self, start: int, end: int, constant: Value) -> None:
        super().__init__(start, end)
        self._constant = constant

    def value(self, machine: Machine) -> Value:
        return self._constant


class Variable(Node):
    def __init__(self, start: int, end: int, name: str) -> None:
        super().__init__(start, end)
        self.name = name

    def value(self, machine: Machine) -> Value:
        if self.name not in machine.variables:
            raise Mistake(
                Message("{name} has no value yet; assign one with {name} := ...", name=self.name)
            )
        return machine.variables[self.name]


class Assignment(Node):
    def __init__(self, variable: Variable, right: Node) -> None:
        super().__init__(variable.start, right.end)
        self._name = variable.name
        self._right = right

    def value(self, machine: Machine) -> Value:
        value = machine.evaluate(self._right)
        machine.variables[self._name] = value
        return value


class HostValue(Node):
    def __init__(self, start: int, number: Node) -> None:
        super().__init__(start, number.end)
        self._number = number

    def value(self, machine: Machine) -> Value:
        values = machine.host_values
        if not values:
            raise Mistake(Message("this value belongs to a track, and is not known outside one"))
        return values[integer_in(machine.evaluate(self._number), "host value", 1, len(values)) - 1]


class Prefixed(Node):
    def __init__(self, start: int, operator: str, operand: Node) -> None:
        super().__init__(start, operand.end)
        self._operator = operator
        self._operand = operand

    def value(self, machine: Machine) -> Value:
        value = machine.evaluate(self._operand)
        if self._operator == "NOT":
            return not boolean(value)
        sign = -1 if self._operator == "-" else 1
        if type(value) is int:
            return fitting(sign * value)
        return sign * real(value)


class Call(Node):
    def __init__(self, start: int, end: int, form: Form, arguments: list[Node]) -> None:
        super().__init__(start, end)
        self._form = form
        self._arguments = arguments

    def value(self, machine: Machine) -> Value:
        return self._form(machine, self._arguments)


class Chain(Node):
    """Operators applied from left to right. Being flat, a long sum needs no deep recursion."""

    def __init__(self, first: Node, links: list[tuple[str, Node]]) -> None:
        super().__init__(first.start, links[-1][1].end)
        self._first = first
        self._links = links

    def value(self, machine: Machine) -> Value:
        value = machine.evaluate(self._first)
        for operator, operand in self._links:
            if operator != "AND" and operator != "OR":
                right = machine.pay_for(machine.evaluate(operand))
                value = machine.pay_for(apply(operator, value, right))
            elif boolean(value) == (operator == "AND"):
                value = boolean(machine.evaluate(operand))
        return value
