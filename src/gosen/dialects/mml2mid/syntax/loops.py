"""Matching a stream's loop brackets, and reckoning its length before any of it is played.

Loops are textual: a length or an exclusive message runs on across a bracket. So they are not
commands, and the reader obeys them between characters.
"""

from gosen.dialects.context import Context
from gosen.source import index
from gosen.source.cursor import MARK, CharacterSet
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message
from gosen.source.traced import TracedText
from gosen.system.native import i64
from gosen.system.typing import Final, final

_BRACKETS: Final = CharacterSet("[]:/")
_COUNT_DIGITS: Final = 10
_CHARACTERS_A_STEP: Final = 2
_DIGITS: Final = "0123456789"
_LOOPS: Final = Message("loops")
NO_SUCH_COMMENT: Final = Message("'//' starts no comment here; write ';' or /* */")


@final
class Loop:
    def __init__(self, start: int) -> None:
        self.start = start  # where the '[' is
        self.close = -1  # where the ']' is
        self.end = -1  # after the count
        self.first_mark = 0  # of all the stream's marks, the number of the one after the '['
        self.end_mark = 0  # and of the one after the ']'
        self.count = 1
        self.passes_left = 0
        self.size = 0  # characters in one pass, inner loops unrolled
        self.size_to_break = -1


def find_loops(text: TracedText, context: Context, to_be_played: bool = False) -> list[Loop]:
    """The loop that each mark belongs to, be it a bracket or a break, in the order written."""
    code = text.text()
    marks, characters = _BRACKETS.marks(code), code.encode("ascii", "replace")
    loops: list[Loop] = []
    whole = Loop(0)
    nest = [whole]
    at = 0
    while (start := marks.find(MARK, at)) >= 0:
        mark, loop = code[start], nest[-1]
        if loop is not whole:
            loop.size += _size(characters, at, start)
        at = start + 1
        while mark == "]" and at < len(code) and "0" <= code[at] <= "9":
            at += 1
        origin = text.origin(start, at)
        if context.index is not None:
            context.index.token(origin, index.LOOP, mark)
        if mark == "[":
            check_nesting(len(nest), _LOOPS, origin)
            loop = Loop(start)
            loop.first_mark = len(loops) + 1
            nest.append(loop)
        elif loop is whole:
            raise Fault(origin, _outside_loops(code, start))
        elif mark == "]":
            nest.pop().end_mark = len(loops) + 1
            repeated = _close(loop, start, code[start + 1 : at])
            if to_be_played:
                context.budget.spend(repeated // _CHARACTERS_A_STEP, origin)
            nest[-1].size += loop.size + repeated
        elif loop.size_to_break < 0:
            loop.size_to_break = loop.size
        elif to_be_played and mark == ":":
            message = Message("the loop is left at its first ':', so this one does nothing")
            context.report.warn("ignored", origin, message)
        if to_be_played:
            _check_mark(context, code, start, at, origin)
        loops.append(loop)
    if len(nest) > 1 and not code.endswith("!"):
        raise Fault(text.origin(nest[-1].start, nest[-1].start + 1), Message("'[' is never closed"))
    return loops


def _outside_loops(code: str, at: int) -> Message:
    if code[at] == "]":
        return Message("']' closes no loop")
    if code.startswith("//", at):
        return NO_SUCH_COMMENT
    if code[max(at - 12, 0) : at].rstrip(_DIGITS + " ").endswith("BT"):
        return Message("a time signature is written with a comma, as in BT3,4")
    return Message("'{mark}' is in no loop", mark=code[at])


def _check_mark(context: Context, code: str, start: int, end: int, origin: int) -> None:
    """Warn of the ways in which other dialects write a loop."""
    mark = code[start]
    if mark == "/" and code.startswith("//", start):
        context.report.warn("lookalike", origin, NO_SUCH_COMMENT)
    elif mark == "/" and code[start - 1] != "/":
        message = Message("'/' is obsolete; write ':' to leave a loop")
        context.report.warn("obsolete", origin, message)
    elif mark == "]" and end == start + 2 and code[start + 1] == "0":
        message = Message("a count of 0 plays the loop twice; write how often it should play")
        context.report.warn("lookalike", origin, message)
    elif (mark == "[" or (mark == "]" and end == start + 1)) and _sees_stray_count(code, end):
        message = Message(
            "the number after this bracket joins the length or value before it;"
            " a loop's count must touch its closing bracket, as in [cde]4"
        )
        context.report.warn("lookalike", origin, message)


def _sees_stray_count(code: str, at: int) -> bool:
    """Whether a number comes next that is no item of a list, such as the bytes of `EX` are."""
    ahead = at
    while ahead < len(code) and code[ahead] == " ":
        ahead += 1
    if ahead == len(code) or not "0" <= code[ahead] <= "9":
        return False
    if code[ahead : ahead + 12].lstrip(_DIGITS + " ").startswith(","):
        return False
    before = code[max(at - 40, 0) : at].rstrip(" \t\n[]")
    return not before.endswith((",", "^", "-", "+"))


def _size(characters: bytes, start: i64, end: i64) -> int:
    """Blanks cost next to nothing to pass. With its bracket, a note costs at least a step."""
    letters = blanks = i64(0)
    for at in range(start, end):
        char: i64 = characters[at]
        if ord("a") <= char <= ord("g"):
            letters += 1
        elif char == ord(" "):
            blanks += 1
    return max(end - start - blanks * 7 // 8, _CHARACTERS_A_STEP * letters - 1)


def _close(loop: Loop, close: int, digits: str) -> int:
    """Returns how many characters the passes after the first add."""
    loop.close = close
    loop.end = close + 1 + len(digits)
    # A longer count is far beyond any budget, whatever its further digits are.
    loop.count = int(digits.lstrip("0")[: _COUNT_DIGITS + 1] or "2")
    loop.size += 1
    if loop.count > 1 and loop.size_to_break >= 0:
        return loop.size * (loop.count - 2) + loop.size_to_break
    return loop.size * (loop.count - 1)
