"""The tokenizer: where each token ends. What it means is left to `reading`.

Blanks and line ends count for nothing in smml, even within a number: `c1 2` is `c12`.
"""

from typing import Final

from gosen.source.cursor import Cursor
from gosen.source.messages import Fault, Message

BLANKS: Final = " \t\n\f\v"
LETTERS: Final = "cdefgabCDEFGAB"
SIGNS: Final = (".SKIP", ".DC", ".DS", ".$", ".toCODA", ".CODA", ".FINE")

_SHORT_SOUNDS: Final = LETTERS + "r=~o"
_COUNTED: Final = "+-<>v]"  # a number may follow these


class Unclosed(Fault):
    """A bracket is never closed, so nothing after it can be trusted."""


def end_of_token(cursor: Cursor, start: int) -> int:
    code = cursor.code
    first = code[start]
    if first in _SHORT_SOUNDS:
        return end_of_length(code, start + 1)
    if first in _COUNTED:
        return _end_of_number(code, start + 1)
    if first == "(":
        end = _end_of_parentheses(cursor, start)
        is_note = code.startswith(("x:", "x "), skip_blanks(code, start + 1))
        return end_of_length(code, end) if is_note else end
    if first == "{":
        end = code.find("}", start)
        if end < 0 or code.find("{", start + 1, end) >= 0:
            raise _unclosed(cursor, start)
        return end_of_length(code, end + 1)
    if first == ":":
        return end_of_length(code, _end_of_chord(cursor, start))
    if first == "_":
        return end_of_length(code, end_of_drum(cursor, start))
    if first == "&":
        return _end_of_hex(cursor, start)
    return start + (_sign_size(code, start) if first == "." else 1)


def skip_blanks(code: str, at: int) -> int:
    while at < len(code) and _is_blank(ord(code[at])):
        at += 1
    return at


def end_of_length(code: str, start: int) -> int:
    """`start` itself, if no length stands there."""
    at = skip_blanks(code, start)
    if at < len(code) and ord(code[at]) == ord("*"):
        return _end_of_number(code, at + 1)
    end = _end_of_number(code, at)
    return start if end == at else end


def end_of_drum(cursor: Cursor, start: int) -> int:
    for at in range(start + 1, cursor.end):
        if cursor.code[at] == "!":
            return at + 1
        if cursor.code[at] in "_\n":
            break
    raise Fault(
        cursor.source.origin(start, start + 1), Message("a drum ends with '!', as in _snare!")
    )


def _end_of_number(code: str, start: int) -> int:
    end = _end_of_digits(code, start)
    if end > start and end < len(code) and ord(code[end]) == ord("."):
        decimals_end = _end_of_digits(code, end + 1)
        if decimals_end > end + 1:
            return decimals_end
    return end


def _end_of_digits(code: str, start: int) -> int:
    end = start
    for at in range(start, len(code)):
        character = ord(code[at])
        if ord("0") <= character <= ord("9"):
            end = at + 1
        elif not _is_blank(character):
            break
    return end


def _is_blank(character: int) -> bool:
    return character == ord(" ") or ord("\t") <= character <= ord("\f")


def _end_of_parentheses(cursor: Cursor, start: int) -> int:
    code = cursor.code
    at, depth = start + 1, 1
    while depth:
        closing = code.find(")", at)
        if closing < 0:
            raise _unclosed(cursor, start)
        depth += code.count("(", at, closing) - 1
        at = closing + 1
    return at


def _end_of_chord(cursor: Cursor, start: int) -> int:
    code = cursor.code
    at = start + 1
    while at < len(code) and (code[at].isalnum() or code[at] in "+-# \t"):
        at += 1
    if code.startswith("(", at):
        at = skip_blanks(code, _end_of_parentheses(cursor, at))
    if not code.startswith(",", at):
        message = Message("a chord name ends with a comma, as in :cmaj7,")
        raise Fault(cursor.source.origin(start, at), message)
    return at + 1


def _end_of_hex(cursor: Cursor, start: int) -> int:
    """Groups that follow each other make one token, since an event may be split between them."""
    code = cursor.code
    end, at = start + 1, start
    while code.startswith("&(", at):
        end = _end_of_parentheses(cursor, at + 1)
        at = skip_blanks(code, end)
    return end


def _sign_size(code: str, start: int) -> int:
    for sign in SIGNS:
        if code.startswith(sign, start):
            return len(sign)
    return 1


def _unclosed(cursor: Cursor, start: int) -> Unclosed:
    bracket = cursor.code[start]
    return Unclosed(
        cursor.source.origin(start, start + 1),
        Message("'{bracket}' is never closed", bracket=bracket),
    )
