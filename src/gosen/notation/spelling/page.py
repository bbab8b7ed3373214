"""Setting words out in rows, and putting a song's own text safely into comments."""

from collections.abc import Iterable

from gosen.notation.sheet import Line, Staff
from gosen.source.characters import fold, printable
from gosen.source.decoding import decode_leniently, guess_encoding

_WIDTH = 100
_COMMENT_COLUMN = 71
_LONGEST_COMMENT = 60
_MOST_REMARKED_BARS = 64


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


def readable(data: bytes | None, encoding: str | None) -> str:
    """A title or a notice as one line of text."""
    text = decode_leniently(data or b"", encoding or guess_encoding(data or b""))
    return printable(" ".join(text.replace("\0", " ").splitlines()).strip())


def commented(text: str, longest: int = _LONGEST_COMMENT) -> str:
    """The text made short, and unable to end its comment or to join the next line to it."""
    shown = printable(" ".join(text.split()))
    if len(shown) > longest:
        shown = shown[: longest - 3] + "..."
    return "".join("·" if fold(character) in "*\\" else character for character in shown)


def aside(text: str) -> str:
    """A comment within a line, for the dialects that have `/* */`."""
    return f"/* {commented(text)} */"


def line_comment(line: Line, staff: Staff) -> str:
    """The line's bars, and the words and markers there that the dialect cannot hold."""
    bars = range(line.first_bar, min(line.last_bar, line.first_bar + _MOST_REMARKED_BARS) + 1)
    remarks = commented("".join([staff.remarks.get(bar, "") for bar in bars]))
    return bar_numbers(line) + (f": {remarks}" if remarks else "")
