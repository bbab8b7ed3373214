"""The functions. Most take the values of their arguments; a few choose what to evaluate."""

import math

from gosen.dialects.mml2q1.tsexpr.machine import SLOTS, Machine, Node
from gosen.dialects.mml2q1.tsexpr.nodes import Form, Variable
from gosen.dialects.mml2q1.tsexpr.values import (
    MAX_INTEGER,
    Mistake,
    Value,
    boolean,
    check_length,
    fitting,
    integer,
    integer_in,
    joined,
    real,
    sequence,
    string,
)
from gosen.source.messages import Message
from gosen.system.typing import Callable, Final

ANY: Final = MAX_INTEGER
_LONGEST_NUMERAL: Final = 100


class Function:
    """It takes from `fewest` to `most` arguments."""

    def __init__(self, fewest: int, most: int, form: Form) -> None:
        self.fewest = fewest
        self.most = most
        self.form = form

    def describe_arguments(self) -> Message:
        if self.most == ANY:
            return Message("{fewest} or more arguments", fewest=self.fewest)
        if self.most > self.fewest:
            return Message("{fewest} or {most} arguments", fewest=self.fewest, most=self.most)
        return (
            Message("1 argument") if self.most == 1 else Message("{most} arguments", most=self.most)
        )


def _on_values(fewest: int, most: int, compute: Callable[..., Value]) -> Function:
    def form(machine: Machine, arguments: list[Node]) -> Value:
        return machine.pay_for(compute(*[machine.evaluate(node) for node in arguments]))

    return Function(fewest, most, form)


def _if(machine: Machine, arguments: list[Node]) -> Value:
    test, yes, no = arguments
    return machine.evaluate(yes if boolean(machine.evaluate(test)) else no)


def _case(machine: Machine, arguments: list[Node]) -> Value:
    choice = integer_in(machine.evaluate(arguments[0]), "choice", 1, len(arguments) - 1)
    return machine.evaluate(arguments[choice])


def _while(machine: Machine, arguments: list[Node]) -> Value:
    test, body = arguments
    rounds = 0
    while boolean(machine.evaluate(test)):
        machine.count_rounds(1)
        machine.evaluate(body)
        rounds += 1
    return rounds


def _for(machine: Machine, arguments: list[Node]) -> Value:
    counter, first, last, body = arguments
    if not isinstance(counter, Variable):
        raise Mistake(Message("FOR counts with a variable, such as ?i"), counter.start, counter.end)
    counts = range(integer(machine.evaluate(first)), integer(machine.evaluate(last)) + 1)
    machine.count_rounds(len(counts))
    pieces = []
    length = 0
    for count in counts:
        machine.variables[counter.name] = count
        pieces.append(sequence(machine.evaluate(body)))
        length += len(pieces[-1])
        check_length(length)
    return machine.pay_for(joined(pieces))


def _integer_slot(machine: Machine, arguments: list[Node]) -> Value:
    slot = integer_in(machine.evaluate(arguments[0]), "slot", 0, SLOTS - 1)
    if len(arguments) > 1:
        machine.integers[slot] = integer(machine.evaluate(arguments[1]))
    return machine.integers[slot]


def _real_slot(machine: Machine, arguments: list[Node]) -> Value:
    slot = integer_in(machine.evaluate(arguments[0]), "slot", 0, SLOTS - 1)
    if len(arguments) > 1:
        machine.reals[slot] = real(machine.evaluate(arguments[1]))
    return machine.reals[slot]


def _absolute(number: Value) -> Value:
    return fitting(abs(number)) if type(number) is int else abs(real(number))


def _extreme(choose: Callable[[list[float]], float], numbers: tuple[Value, ...]) -> Value:
    chosen = choose([real(number) for number in numbers])
    return int(chosen) if all(type(number) is int for number in numbers) else chosen


def _round(number: Value) -> Value:
    fraction, whole = math.modf(real(number))
    return fitting(int(whole) + (fraction >= 0.5) - (fraction <= -0.5))


def _square_root(number: Value) -> Value:
    if real(number) < 0:
        raise Mistake(Message("a negative number has no square root"))
    return math.sqrt(real(number))


def _power(base: Value, exponent: Value) -> Value:
    try:
        return math.pow(real(base), real(exponent))
    except OverflowError:
        raise Mistake(Message("the result is too large for a real")) from None
    except ValueError:
        raise Mistake(
            Message(
                "{base:g} cannot be raised to the power {exponent:g}",
                base=real(base),
                exponent=real(exponent),
            )
        ) from None


def _shift(bits: Value) -> int:
    return integer_in(bits, "shift", 0, 31)


def _value_of(text: Value) -> Value:
    numeral = string(text)
    digits = numeral[1:] if numeral.startswith(("+", "-")) else numeral
    if not (digits.isascii() and digits.isdigit() and len(digits) <= _LONGEST_NUMERAL):
        raise Mistake(Message('"{numeral}" does not spell an integer', numeral=numeral[:20]))
    return fitting(int(numeral))


def _character(code: Value) -> Value:
    number = integer_in(code, "character code", 1, 0x10FFFF)
    if 0xD800 <= number <= 0xDFFF:
        raise Mistake(Message("no character has the code {number}", number=number))
    return chr(number)


def _code_of(text: Value) -> Value:
    if not string(text):
        raise Mistake(Message("an empty string has no first character"))
    return ord(string(text)[0])


def _count(count: Value) -> int:
    return integer_in(count, "count", 0)


def _repeat(value: Value, count: Value) -> Value:
    check_length(len(sequence(value)) * _count(count))
    return sequence(value) * _count(count)


def _right(value: Value, count: Value) -> Value:
    whole = sequence(value)
    return whole[max(0, len(whole) - _count(count)) :]


def _middle(value: Value, position: Value, count: Value) -> Value:
    start = integer_in(position, "position", 1) - 1
    return sequence(value)[start : start + _count(count)]


def _binary(*values: Value) -> Value:
    binary = bytearray()
    for value in values:
        if isinstance(value, bytes):
            binary += value
        elif not isinstance(value, str):
            binary.append(integer_in(value, "byte", 0, 255))
        elif value.isascii():
            binary += value.encode("ascii")
        else:
            raise Mistake(Message("BIN takes only strings of ASCII characters"))
        check_length(len(binary))
    return bytes(binary)


FUNCTIONS: Final = {
    "IF": Function(3, 3, _if),
    "CASE": Function(2, ANY, _case),
    "DO": Function(1, ANY, lambda machine, nodes: [machine.evaluate(node) for node in nodes][-1]),
    "WHILE": Function(2, 2, _while),
    "FOR": Function(4, 4, _for),
    "IVAR": Function(1, 2, _integer_slot),
    "FVAR": Function(1, 2, _real_slot),
    "ABS": _on_values(1, 1, _absolute),
    "MIN": _on_values(1, ANY, lambda *numbers: _extreme(min, numbers)),
    "MAX": _on_values(1, ANY, lambda *numbers: _extreme(max, numbers)),
    "INT": _on_values(1, 1, lambda x: fitting(int(real(x)))),
    "ROUND": _on_values(1, 1, _round),
    "REAL": _on_values(1, 1, real),
    "SQRT": _on_values(1, 1, _square_root),
    "POW": _on_values(2, 2, _power),
    "SIN": _on_values(1, 1, lambda x: math.sin(real(x))),
    "COS": _on_values(1, 1, lambda x: math.cos(real(x))),
    "BITAND": _on_values(2, 2, lambda a, b: integer(a) & integer(b)),
    "BITOR": _on_values(2, 2, lambda a, b: integer(a) | integer(b)),
    "BITXOR": _on_values(2, 2, lambda a, b: integer(a) ^ integer(b)),
    "SHL": _on_values(2, 2, lambda a, bits: fitting(integer(a) << _shift(bits))),
    "SHR": _on_values(2, 2, lambda a, bits: integer(a) >> _shift(bits)),
    "STR": _on_values(1, 1, lambda n: str(integer(n))),
    "HEX": _on_values(1, 1, lambda n: format(integer_in(n, "number", 0), "02X")),
    "VAL": _on_values(1, 1, _value_of),
    "CHR": _on_values(1, 1, _character),
    "ASC": _on_values(1, 1, _code_of),
    "LEN": _on_values(1, 1, lambda value: len(sequence(value))),
    "REPEAT": _on_values(2, 2, _repeat),
    "LEFT": _on_values(2, 2, lambda value, count: _middle(value, 1, count)),
    "RIGHT": _on_values(2, 2, _right),
    "MID": _on_values(3, 3, _middle),
    "BIN": _on_values(1, ANY, _binary),
}
