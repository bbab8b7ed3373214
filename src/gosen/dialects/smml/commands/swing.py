"""Swing: in a tuplet, a weight with a comma after it stands for its value in the track's table."""

from typing import NamedTuple, cast

from gosen.dialects.context import Context
from gosen.dialects.smml.syntax import arguments, steps
from gosen.dialects.smml.syntax.arguments import expected, take
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.dialects.smml.syntax.steps import UNIT, Passage
from gosen.dialects.smml.table import TABLE, Value
from gosen.dialects.table import Number
from gosen.score.arithmetic import divide_rounding
from gosen.source.messages import Fault, Message, Phrase

command = TABLE.topic("swing")

_WEIGHT = Number("weight", 1, 9)
_TOTAL = Number("total", 2, 18)
_TIMES = Number("times", 0, 99)
_FACTORS = {"shorter": 0.9, "longer": 1.1}
_AT_FIRST = {1: 1_200_000, 2: 1_800_000}


class _Setting(NamedTuple):
    weight: int
    total: int  # or 0
    value: int | None  # in millionths; None is the rest of the total


def _setting(cursor: Scanner) -> _Setting:
    start = cursor.at
    weight = arguments.in_range(cursor, _WEIGHT)
    total = arguments.in_range(cursor, _TOTAL) if take(cursor, "of") else 0
    if 0 < total <= weight:
        raise cursor.fault(start, Message("a weight is less than its total, as in 2of3"))
    if not take(cursor, ","):
        raise expected(cursor, Message("a comma and the {name}", name=Phrase("value")))
    for word, factor in _FACTORS.items():
        if take(cursor, word):
            times = arguments.in_range(cursor, _TIMES) if arguments.sees_number(cursor) else 1
            return _Setting(weight, total, round(weight * factor**times * UNIT))
    value = None if take(cursor, "rest") else arguments.decimal(cursor)
    is_percent = value is not None and take(cursor, "%")
    if not total and (is_percent or value is None):
        raise cursor.fault(start, Message("'%' and 'rest' need a total, as in (setSwing:2of3,75%)"))
    return _Setting(weight, total, value * total // 100 if value and is_percent else value)


command.add(
    ",",
    help="In a tuplet, swing the one-digit weight before it. At first 2 is 1.8 and 1 is 1.2.",
    example="/:c2,d1,/",
)
command.add(
    "(setSwing:)",
    Value("weight, value", _setting),
    help="Set what a swung weight stands for.",
    example="(setSwing:2of3,75%) /:c2,d1,/",
)


def swing(passage: Passage, context: Context) -> None:
    """Stretch the swung shares of a passage that is in the order of playing."""
    table, ticks = dict(_AT_FIRST), passage.ticks
    gained = swung = 0  # in the present tuplet
    for at, step in enumerate(passage.steps):
        if step.role < steps.COMMAND:
            continue
        if step.name == "(setSwing:)":
            _set(table, cast(_Setting, step.values[0]), passage.origins[at])
        elif step.name == ",":
            weight, share = cast(int, step.values[0]), ticks[at - 1]
            ticks[at - 1] = divide_rounding(share * table.get(weight, weight * UNIT), weight * UNIT)
            gained, swung = gained + ticks[at - 1] - share, swung + 1
        elif step.name == "/":
            if abs(gained) > swung:
                message = Message(
                    "swing changes this tuplet's length by {ticks:+} ticks, and the track drifts",
                    ticks=gained,
                )
                context.report.warn("lookalike", passage.origins[at], message)
            gained = swung = 0


def _set(table: dict[int, int], setting: _Setting, origin: int) -> None:
    weight, total, value = setting
    other = total - weight
    if value is None:
        value = total * UNIT - table.get(other, other * UNIT)
    table[weight] = value
    if total:
        if not 0 <= value <= total * UNIT:
            raise Fault(origin, Message("this would be more than its total, {total}", total=total))
        table[other] = total * UNIT - value
