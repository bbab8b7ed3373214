"""The five types of value, and the checks that keep a value within its type."""

import math

from gosen.source.messages import Message, Phrase
from gosen.system.typing import Final

Value = bool | int | float | str | bytes

MAX_INTEGER: Final = 0x7FFF_FFFF
MAX_LENGTH: Final = 1_000_000
TYPE_NAMES: Final[dict[type, Message]] = {
    bool: Message("a boolean"),
    int: Message("an integer"),
    float: Message("a real"),
    str: Message("a string"),
    bytes: Message("a binary"),
}


class Mistake(Exception):
    """`start` and `end` give the text at fault. They are 0 until the evaluator fills them in."""

    def __init__(self, message: Message, start: int = 0, end: int = 0) -> None:
        super().__init__(message)
        self.message = message
        self.start = start
        self.end = end


def type_name(value: Value) -> Message:
    return TYPE_NAMES[type(value)]


def boolean(value: Value) -> bool:
    if isinstance(value, bool):
        return value
    raise _wrong_type(Message("a boolean"), value)


def integer(value: Value) -> int:
    if type(value) is int:  # Python counts booleans as integers, and TSEXPR does not
        return value
    raise _wrong_type(Message("an integer"), value)


def integer_in(value: Value, what: str, low: int, high: int = MAX_INTEGER) -> int:
    number = integer(value)
    if not low <= number <= high:
        raise Mistake(
            Message(
                "{what} {number} is out of range ({low} to {high})",
                what=Phrase(what),
                number=number,
                low=low,
                high=high,
            )
        )
    return number


def is_number(value: Value) -> bool:
    return type(value) is int or type(value) is float


def real(value: Value) -> float:
    """A number of either type as a real."""
    if isinstance(value, float):
        return value
    if type(value) is int:
        return float(value)
    raise _wrong_type(Message("a number"), value)


def string(value: Value) -> str:
    if isinstance(value, str):
        return value
    raise _wrong_type(Message("a string"), value)


def sequence(value: Value) -> str | bytes:
    if isinstance(value, str | bytes):
        return value
    raise _wrong_type(Message("a string or a binary"), value)


def fitting(number: int) -> int:
    if not -MAX_INTEGER - 1 <= number <= MAX_INTEGER:
        raise Mistake(Message("the result is too large for an integer, which has 32 bits"))
    return number


def finite(number: float) -> float:
    if not math.isfinite(number):
        raise Mistake(Message("the result is too large for a real"))
    return number


def check_length(length: int) -> None:
    if length > MAX_LENGTH:
        raise Mistake(Message("the value is longer than the limit of {limit:,}", limit=MAX_LENGTH))


def joined(pieces: list[str | bytes]) -> str | bytes:
    """One or more strings, or binaries, end to end."""
    check_length(sum([len(piece) for piece in pieces]))
    strings = [piece for piece in pieces if isinstance(piece, str)]
    binaries = [piece for piece in pieces if isinstance(piece, bytes)]
    if strings and binaries:
        raise Mistake(Message("a string and a binary cannot be joined"))
    return b"".join(binaries) if binaries else "".join(strings)


def _wrong_type(wanted: Message, value: Value) -> Mistake:
    return Mistake(
        Message(
            "expected {wanted}, but this is {type_name}", wanted=wanted, type_name=type_name(value)
        )
    )
