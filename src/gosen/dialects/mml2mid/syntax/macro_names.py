"""How a macro is named: `$a`, `$1a`, `${word}`, or `${word:` before its arguments."""

from gosen.system.typing import Final

_SPACES: Final = " \t\n\r\f\v"


def end_of(code: str, start: int) -> int:
    """Where the name ends whose `$` is at `start`; -1 if it is no name."""
    at = start + 1
    if _is_between(code, at, "{", "{"):
        end = _word_end(code, at + 1)
        return end + 1 if at + 1 < end < len(code) and code[end] in ":}" else -1
    if _is_between(code, at, "0", "9"):
        at += 1
    return at + 1 if _is_between(code, at, "a", "z") else -1


def name_in(code: str, start: int, end: int) -> str:
    """`$a`, `$0a` and `${a}` are all one macro."""
    name = code[start + 2 : end - 1] if code[start + 1] == "{" else code[start + 1 : end]
    return name[1] if len(name) == 2 and name[0] == "0" and name[1].islower() else name


def calls_in(code: str) -> list[tuple[int, int]]:
    """Where each name starts and ends."""
    calls = []
    start = -1
    while (start := code.find("$", start + 1)) >= 0:
        if (end := end_of(code, start)) >= 0:
            calls.append((start, end))
    return calls


def word_before_music(code: str, start: int) -> str:
    """The word at `start`, if a blank and then something else follow it."""
    end = _word_end(code, start)
    music = code[end:].lstrip(_SPACES)
    return code[start:end] if 0 < len(music) < len(code) - end else ""


def spelling(name: str) -> str:
    is_short = name[-1].islower() and (len(name) == 1 or (len(name) == 2 and name[0].isdigit()))
    return f"${name}" if is_short else f"${{{name}}}"


def _is_between(code: str, at: int, low: str, high: str) -> bool:
    return at < len(code) and ord(low[0]) <= ord(code[at]) <= ord(high[0])


def _word_end(code: str, at: int) -> int:
    while at < len(code) and ord(code[at]) < 128 and (code[at].isalnum() or code[at] == "_"):
        at += 1
    return at
