"""The tokenizer: where each token ends. What it means is left to `token_parser`.

Blanks and line ends count for nothing in smml, even within a number: `c1 2` is `c12`. A *stray* is
a character that begins nothing; it makes a token with any number after it.
"""

from gosen.dialects.smml.table import is_sound, row_named
from gosen.source.cursor import Cursor
from gosen.source.messages import Fault, Message
from gosen.source.report import Reporter
from gosen.source.traced import TracedText
from gosen.system.typing import Final, final

BLANKS: Final = " \t\n\f\v"
LETTERS: Final = "cdefgabCDEFGAB"
SIGNS: Final = (".SKIP", ".DC", ".DS", ".$", ".toCODA", ".CODA", ".FINE")
SHORTHAND: Final = "(:)"

_SHORT_SOUNDS: Final = LETTERS + "r=~wnN?oOmMtsu"
_COUNTED: Final = "+-<>]"  # a number may follow these
_NUMBERED: Final = 'v"'  # and must follow these
_BARE: Final = "^'`["
_SPACE: Final = 32  # character codes
_TAB: Final = 9
_FORM_FEED: Final = 12
_STAR: Final = 42
_POINT: Final = 46
_ZERO: Final = 48
_NINE: Final = 57


@final
class Scanner(Cursor):
    """A place in one track's expanded text."""

    def __init__(self, source: TracedText, report: Reporter) -> None:
        super().__init__(source)
        self.last_command = ""  # the row that `(:ARGS)` stands for
        self.warning_count = 0
        self._report = report

    def warn(self, kind: str, start: int, end: int, message: Message) -> None:
        self.warning_count += 1
        self._report.warn(kind, self.source.origin(start, end), message)


class Unclosed(Fault):
    """A bracket is never closed, so nothing after it can be trusted."""


def end_of_token(cursor: Scanner, start: int) -> int:
    end = _end_of_known(cursor, start)
    if end > start:
        return end
    return max(end_of_length(cursor.code, start), end_of_length(cursor.code, start + 1))


def is_stray(cursor: Scanner, start: int) -> bool:
    return _end_of_known(cursor, start) == start


def _end_of_known(cursor: Scanner, start: int) -> int:
    """`start` itself, if a stray stands there."""
    code = cursor.code
    first = code[start]
    if first in _SHORT_SOUNDS:
        return end_of_length(code, start + 1)
    if first in _COUNTED:
        return _end_of_number(code, start + 1)
    if first in _BARE:
        return start + 1
    if first in _NUMBERED:
        end = _end_of_number(code, start + 1)
        return end if end > start + 1 else start
    if first == "(":
        return _end_of_command(cursor, start)
    if first == "{":
        end = code.find("}", start)
        if end < 0 or code.find("{", start + 1, end) >= 0:
            raise _unclosed(cursor, start)
        return end_of_length(code, end + 1)
    if first in ":_":
        end = _end_of_chord(cursor, start) if first == ":" else end_of_drum(cursor, start)
        return end_of_length(code, end) if end > start else start
    return _end_of_hex(cursor, start) if first == "&" else start + _sign_size(code, start)


def head_of_command(code: str, start: int) -> tuple[str, int]:
    """The row that the parenthesis at `start` opens, if any, and where its arguments begin."""
    at = skip_blanks(code, start + 1)
    if at < len(code) and code[at] in "+-0123456789":
        return "(+)", at
    if stands_at(code, at, "^"):
        at = skip_blanks(code, at + 1)
    end = at
    while end < len(code) and (code[end].isalpha() or code[end] in '?"' or code[end].isdigit()):
        end += 1
    after = skip_blanks(code, end)
    if stands_at(code, after, ":"):
        return f"({code[at:end]}:)", after + 1
    if end == at + 1 and code[at] in LETTERS and stands_at(code, after, ","):
        return "(c,)", at
    return "", start


def _end_of_command(cursor: Scanner, start: int) -> int:
    name = head_of_command(cursor.code, start)[0]
    if not name:
        return start
    end = _end_of_parentheses(cursor, start)
    after_length = end_of_length(cursor.code, end)
    if after_length == end:
        return end
    row = row_named(cursor.last_command if name == SHORTHAND else name)
    return after_length if row is None or is_sound(row) else end


def skip_blanks(code: str, at: int) -> int:
    while at < len(code):
        character = ord(code[at])
        if character != _SPACE and not _TAB <= character <= _FORM_FEED:
            break
        at += 1
    return at


def stands_at(code: str, at: int, character: str) -> bool:
    """Compiled, this is far quicker than `startswith` with a position."""
    return at < len(code) and code[at] == character


def end_of_length(code: str, start: int) -> int:
    """`start` itself, if no length stands there."""
    if start >= len(code) or ord(code[start]) > _NINE:  # as after most letters
        return start
    at, first = start, ord(code[start])
    if first <= _SPACE:
        at = skip_blanks(code, start)
        first = ord(code[at]) if at < len(code) else 0
    if first == _STAR:
        return _end_of_number(code, at + 1)
    return _end_of_number(code, at) if _ZERO <= first <= _NINE else start


def end_of_drum(cursor: Cursor, start: int) -> int:
    """`start` itself, if no '!' ends it."""
    for at in range(start + 1, cursor.end):
        if cursor.code[at] == "!":
            return at + 1
        if cursor.code[at] in "_\n":
            break
    return start


def _end_of_number(code: str, start: int) -> int:
    end = end_of_digits(code, start, len(code))
    if end > start and end < len(code) and ord(code[end]) == _POINT:
        decimals_end = end_of_digits(code, end + 1, len(code))
        if decimals_end > end + 1:
            return decimals_end
    return end


def end_of_digits(code: str, start: int, stop: int) -> int:
    at = end = start
    while at < stop:
        character = ord(code[at])
        at += 1
        if _ZERO <= character <= _NINE:
            end = at
        elif character != _SPACE and not _TAB <= character <= _FORM_FEED:
            break
    return end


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
    if stands_at(code, at, "("):
        closing = code.find(")", at)
        if closing < 0:
            raise _unclosed(cursor, at)
        at = skip_blanks(code, closing + 1)
    return at + 1 if stands_at(code, at, ",") else start


def _end_of_hex(cursor: Cursor, start: int) -> int:
    """Groups that follow each other make one token, since an event may be split between them."""
    code = cursor.code
    end = at = start
    while code.startswith("&(", at):
        end = _end_of_parentheses(cursor, at + 1)
        at = skip_blanks(code, end)
    return end


def _sign_size(code: str, start: int) -> int:
    for sign in SIGNS:
        if code.startswith(sign, start):
            return len(sign)
    return 0


def _unclosed(cursor: Cursor, start: int) -> Unclosed:
    bracket = cursor.code[start]
    return Unclosed(
        cursor.source.origin(start, start + 1),
        Message("'{bracket}' is never closed", bracket=bracket),
    )
