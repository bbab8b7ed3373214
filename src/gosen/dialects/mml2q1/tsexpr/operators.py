"""Arithmetic and comparison. An integer that meets a real becomes real; nothing else converts."""

from gosen.dialects.mml2q1.tsexpr.values import (
    Mistake,
    Value,
    finite,
    fitting,
    is_number,
    joined,
    real,
    sequence,
    type_name,
)
from gosen.score.arithmetic import divide_toward_zero
from gosen.source.messages import Message
from gosen.system.typing import Final

COMPARISONS: Final = {  # the answers when the left side is less than, equal to or above the right
    "=": (False, True, False),
    "==": (False, True, False),
    "<>": (True, False, True),
    "!=": (True, False, True),
    "<": (True, False, False),
    "<=": (True, True, False),
    ">": (False, False, True),
    ">=": (False, True, True),
}


def apply(operator: str, left: Value, right: Value) -> Value:
    if operator in COMPARISONS:
        return _compare(operator, left, right)
    if type(left) is int and type(right) is int:
        return fitting(_on_integers(operator, left, right))
    if is_number(left) and is_number(right) and operator != "%":
        return finite(_on_reals(operator, real(left), real(right)))
    if operator == "+" and type(left) is type(right) and not isinstance(left, bool):
        return joined([sequence(left), sequence(right)])
    raise _unsuited(operator, left, right)


def _compare(operator: str, left: Value, right: Value) -> bool:
    below, equal, above = COMPARISONS[operator]
    if is_number(left) and is_number(right):
        first, second = real(left), real(right)  # exact, for integers of 32 bits
        return below if first < second else above if first > second else equal
    if isinstance(left, str) and isinstance(right, str):
        return below if left < right else above if left > right else equal
    if type(left) is type(right) and below == above:
        return equal if left == right else below
    raise _unsuited(operator, left, right)


def _on_integers(operator: str, left: int, right: int) -> int:
    if operator == "+":
        return left + right
    if operator == "-":
        return left - right
    if operator == "*":
        return left * right
    if not right:
        raise Mistake(Message("division by zero"))
    quotient = divide_toward_zero(left, right)
    return quotient if operator == "/" else left - quotient * right


def _on_reals(operator: str, left: float, right: float) -> float:
    if operator == "+":
        return left + right
    if operator == "-":
        return left - right
    if operator == "*":
        return left * right
    if not right:
        raise Mistake(Message("division by zero"))
    return left / right


def _unsuited(operator: str, left: Value, right: Value) -> Mistake:
    message = Message(
        "'{operator}' does not work on {left} and {right}",
        operator=operator,
        left=type_name(left),
        right=type_name(right),
    )
    if operator == "+" and {type(left), type(right)} == {str, int}:
        message = Message("{message}; STR( ) makes a string of an integer", message=message)
    return Mistake(message)
