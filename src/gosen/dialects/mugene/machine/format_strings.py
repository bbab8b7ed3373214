"""The formats of __FORMAT and __STORE_FORMAT: a small part of .NET's composite formatting."""

import re

from gosen.source.limits import Budget
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE

# The original accepts a specifier such as `:D3`, and does nothing with it.
_PIECE = re.compile(
    r"(?P<plain>[^{}]+)|(?P<brace>[{}])(?P=brace)"
    r"|\{(?P<value>[0-9]{1,6}) *(?:, *(?P<width>-?[0-9]{1,6}) *)?(?::[^{}]*)?\}"
)


def fill(template: str, values: list[str], budget: Budget) -> list[str]:
    """The pieces of the template, with the values in their places."""
    pieces = []
    at = 0
    while at < len(template):
        found = _PIECE.match(template, at)
        if found is None:
            raise Fault(
                NOWHERE,
                Message("in a format, write {{0}} or {{0,width}} for a value, and {{{{ or }}}}"),
            )
        piece = found["plain"] or found["brace"] or _value(found, values)
        budget.spend(4 + (len(piece) + found.end() - at) // 64, NOWHERE)
        pieces.append(piece)
        at = found.end()
    return pieces


def _value(found: re.Match[str], values: list[str]) -> str:
    number, width = int(found["value"]), int(found["width"] or 0)
    if number >= len(values):
        raise Fault(
            NOWHERE,
            Message("the format asks for value {{{number}}}, which is not given", number=number),
        )
    return values[number].rjust(width).ljust(-width)
