"""`_REPEAT_`. It may stand anywhere, even within a number, so it is replaced before parsing.

A repeat that holds one is written out as a repeat for each pass: `[c_REPEAT_]2` is `[c1]1[c2]1`.
"""

import re
from math import prod

from gosen.dialects.context import Context
from gosen.dialects.smml.syntax import arguments, scanner
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.source import index
from gosen.source.limits import MAX_NUMBER, check_nesting
from gosen.source.messages import Fault, Message
from gosen.source.traced import TracedText

_NAME = "_REPEAT_"
# Text events are matched only so that brackets in them are passed over.
_LANDMARK = re.compile(r"_REPEAT_\d*(?:[-+*]\d+)*|\.SKIP|[][]|\(text:[^()_]*\)", re.ASCII)
_PASS_COST = 100  # in steps, beside those for its text
_LONGEST_SUM = 80


def write_out(cursor: Scanner, context: Context) -> TracedText:
    result = TracedText()
    _write_repeats(cursor, context, result, 1)
    return result


def _write_repeats(cursor: Scanner, context: Context, result: TracedText, nesting: int) -> None:
    """Copy the text, with its outermost repeats written out if they hold the pass number."""
    done = opening = depth = 0
    for found in _LANDMARK.finditer(cursor.code):
        if found[0] == "[":
            opening = opening if depth else found.start()
            depth += 1
        elif found[0] == "]" and depth:
            depth -= 1
            if not depth and cursor.code.find(_NAME, opening, found.start()) >= 0:
                check_nesting(nesting, Message("repeats"), cursor.source.origin(opening, opening))
                result.extend(cursor.source, done, opening)
                done = _write_passes(cursor, context, result, nesting, opening, found.start())
    result.extend(cursor.source, done, len(cursor.code))


def _write_passes(
    cursor: Scanner, context: Context, result: TracedText, nesting: int, opening: int, closing: int
) -> int:
    """Return where the repeat's count ends."""
    source = cursor.source
    end = scanner.end_of_token(cursor, closing)
    cursor.at = closing + 1
    is_counted = end > cursor.at
    count = arguments.whole(cursor) if is_counted else 2
    origin = source.origin(closing, end)
    if cursor.at < end:
        raise Fault(origin, Message("a repeat's count must be a whole number"))
    cost = max(count, 1) * (_PASS_COST + closing - opening)
    context.budget.spend(cost, origin)
    for number in range(1, max(count, 1) + 1):
        # Without a count, the first pass must remain one that is left out after .DC.
        is_optional = number == 1 and not is_counted
        result.extend(source, opening, opening + 1)
        result.append_generated(".SKIP " if is_optional else "", origin)
        body = _one_pass(cursor, context, opening + 1, closing, number)
        _write_repeats(Scanner(body, context.report), context, result, nesting + 1)
        result.append_generated("]" if is_optional else f"]{min(count, 1)}", origin)
    return end


def _one_pass(cursor: Scanner, context: Context, start: int, end: int, number: int) -> TracedText:
    body, depth = TracedText(), 0
    for found in _LANDMARK.finditer(cursor.code, start, end):
        word = found[0]
        depth += (word == "[") - (word == "]")
        if depth or not word.startswith((_NAME, ".SKIP")):
            continue
        body.extend(cursor.source, start, found.start())
        start, origin = found.end(), cursor.source.origin(*found.span())
        is_skip = word == ".SKIP"
        if context.index is not None:
            context.index.token(origin, index.LOOP, word if is_skip else _NAME)
        if is_skip and number > 1:
            return body
        if not is_skip:
            body.append_generated(str(_sum(f"{number}{word[len(_NAME) :]}", origin)), origin)
    body.extend(cursor.source, start, end)
    return body


def _sum(text: str, origin: int) -> int:
    if len(text) <= _LONGEST_SUM:
        terms = text.replace("-", "+-").split("+")
        value = sum(prod(map(int, term.split("*"))) for term in terms)
        if abs(value) <= MAX_NUMBER:
            return value
    message = Message("this number is larger than the limit of {limit:,}", limit=MAX_NUMBER)
    raise Fault(origin, message)
