"""Setting words out in rows, and putting a song's own text safely into comments."""

from collections.abc import Iterable

from gosen.notation.sheet import Line
from gosen.source.characters import fold, printable

_WIDTH = 100
_COMMENT_COLUMN = 71
_LONGEST_COMMENT = 60


def joined(blocks: Iterable[list[str]]) -> str:
    """The whole text, with an empty line between its blocks of rows."""
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def wrapped(label: str, words: list[str], indent: str, carry_on: str = "") -> list[str]:
    """The first row opens with `label` and the others with `indent`. `carry_on` ends a full one."""
    rows = [label]
    for word in words:
        is_full = len(rows[-1]) + len(word) > _WIDTH - 3 and len(rows[-1]) > len(indent)
        if is_full and word not in ("", "|", "?"):  # a bar line stays with its bar
            rows[-1] += carry_on
            rows.append(indent)
        rows[-1] += f" {word}"
    return [row.rstrip() for row in rows]


def with_comment(row: str, comment: str) -> str:
    """`comment` brings its own mark."""
    return f"{row:<{_COMMENT_COLUMN}} {comment}"


def bar_numbers(line: Line) -> str:
    first, last = line.first_bar, line.last_bar
    return f"bar {first}" if first == last else f"bars {first}-{last}"


def commented(text: str) -> str:
    """The text made short, and unable to end its comment or to join the next line to it."""
    shown = printable(" ".join(text.split()))
    if len(shown) > _LONGEST_COMMENT:
        shown = shown[: _LONGEST_COMMENT - 3] + "..."
    return "".join("·" if fold(character) in "*\\" else character for character in shown)


def aside(text: str) -> str:
    """A comment within a line, for the dialects that have `/* */`."""
    return f"/* {commented(text)} */"
