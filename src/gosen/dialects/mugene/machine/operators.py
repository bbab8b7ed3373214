"""Arithmetic, comparisons and conditions.

Numbers are floats, and dividing one by zero is no mistake until the result is needed. Lengths are
whole steps, cut toward zero after each operator. A run of operators of one strength is one flat
node, so that a tie of any number of notes nests no deeper than a tie of two.
"""

from gosen.dialects.mugene.machine.values import NUMBER, STRING, Expression, integer, steps_of
from gosen.score.arithmetic import divide_toward_zero
from gosen.source.limits import Budget
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final

PLUS: Final = 0
MINUS: Final = 1
TIMES: Final = 2
OVER: Final = 3
MODULO: Final = 4

CHARACTERS_A_STEP: Final = 8  # what making a string costs, which bounds one that keeps doubling
_INFINITY: Final = float("inf")


class Term:
    """An operator and the operand on its right."""

    def __init__(self, operator: int, operand: Expression) -> None:
        self.operator = operator
        self.operand = operand


class Chain(Expression):
    def __init__(self, first: Expression, terms: list[Term]) -> None:
        self.first = first
        self.terms = terms

    def reads(self, variable: str) -> bool:
        return self.first.reads(variable) or any(t.operand.reads(variable) for t in self.terms)


class Sum(Chain):
    """Adds and subtracts, or joins if any of its operands is a string."""

    def __init__(self, first: Expression, terms: list[Term], budget: Budget) -> None:
        super().__init__(first, terms)
        self._budget = budget

    def type(self) -> int:
        joins = self.first.type() == STRING or any(t.operand.type() == STRING for t in self.terms)
        return STRING if joins else NUMBER

    def number(self) -> float:
        total = self.first.number()
        for term in self.terms:
            if term.operator == PLUS:
                total += term.operand.number()
            else:
                total -= term.operand.number()
        return total

    def steps(self) -> float:
        total = self.first.steps()
        for term in self.terms:
            if term.operator == PLUS:
                total += term.operand.steps()
            else:
                total -= term.operand.steps()
        return total

    def text(self) -> str:
        if self.type() != STRING:
            return super().text()
        if any(term.operator == MINUS for term in self.terms):
            raise Fault(NOWHERE, Message("strings can be joined with '+', but not subtracted"))
        return join([self.first.text(), *[t.operand.text() for t in self.terms]], self._budget)


def join(parts: list[str], budget: Budget) -> str:
    budget.spend(sum([len(part) for part in parts]) // CHARACTERS_A_STEP, NOWHERE)
    return "".join(parts)


class Product(Chain):
    def number(self) -> float:
        value = self.first.number()
        for term in self.terms:
            value = _apply(term.operator, value, term.operand.number())
        return value

    def steps(self) -> float:
        # What stands left of a '*' is a plain number, so that 3*8 is three eighth notes.
        last_times = len(self.terms) - 1
        while last_times >= 0 and self.terms[last_times].operator != TIMES:
            last_times -= 1
        value = self.first.number() if last_times >= 0 else self.first.steps()
        for at, term in enumerate(self.terms):
            if at < last_times:
                value = _apply(term.operator, value, term.operand.number())
            else:
                value = float(integer(_apply(term.operator, value, term.operand.steps())))
        return value


def _apply(operator: int, left: float, right: float) -> float:
    if operator == TIMES:
        return left * right
    if operator == OVER:
        return left / right if right != 0.0 else left * _INFINITY
    dividend, divisor = integer(left), integer(right)
    if not divisor:
        raise Fault(NOWHERE, Message("a number here is divided by zero"))
    return float(dividend - divisor * divide_toward_zero(dividend, divisor))


class Comparison(Expression):
    """1 if `low` is less than `high`, or with `or_equal` the same, and otherwise 0."""

    def __init__(self, low: Expression, high: Expression, or_equal: bool, base_count: int) -> None:
        self._low = low
        self._high = high
        self._or_equal = or_equal
        self._base_count = base_count

    def number(self) -> float:
        low, high = self._low.number(), self._high.number()
        return 1.0 if low < high or (self._or_equal and low == high) else 0.0

    def steps(self) -> float:
        return float(steps_of(int(self.number()), self._base_count))

    def reads(self, variable: str) -> bool:
        return self._low.reads(variable) or self._high.reads(variable)


class Choice(Expression):
    """`condition ? yes, no`"""

    def __init__(self, condition: Expression, yes: Expression, no: Expression) -> None:
        self._condition = condition
        self._yes = yes
        self._no = no

    def _chosen(self) -> Expression:
        return self._yes if is_true(self._condition) else self._no

    def type(self) -> int:
        return self._chosen().type()

    def number(self) -> float:
        return self._chosen().number()

    def steps(self) -> float:
        return self._chosen().steps()

    def text(self) -> str:
        return self._chosen().text()

    def reads(self, variable: str) -> bool:
        return any(part.reads(variable) for part in [self._condition, self._yes, self._no])


def is_true(condition: Expression) -> bool:
    """Whether the whole part of a number is other than 0."""
    return not -1.0 < condition.number() < 1.0
