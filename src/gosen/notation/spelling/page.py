"""Setting words out in rows, and putting a song's own text safely into comments."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from gosen.notation.omissions import no_command_for
from gosen.notation.sheet import Line, Sheet, Staff
from gosen.score import midi
from gosen.source.characters import fold, printable
from gosen.source.decoding import decode_leniently, guess_encoding
from gosen.source.messages import Message

_WIDTH = 100
_COMMENT_COLUMN = 71
_LONGEST_COMMENT = 60
_MOST_REMARKED_BARS = 64


def joined(blocks: Iterable[list[str]]) -> str:
    """The whole text, with an empty line between its blocks of rows."""
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def wrapped(label: str, words: list[str], indent: str, carry_on: str = "") -> list[str]:
    """The first row opens with `label` and the others with `indent`. `carry_on` ends a full one."""
    rows, row = [], label
    for word in words:
        is_full = len(row) + len(word) > _WIDTH - 3 and len(row) > len(indent)
        if is_full and word not in ("", "|", "?"):  # a bar line stays with its bar
            rows.append(row + carry_on)
            row = indent
        row = f"{row} {word}"
    return [each.rstrip() for each in (*rows, row)]


def with_comment(row: str, comment: str) -> str:
    """`comment` brings its own mark."""
    return f"{row:<{_COMMENT_COLUMN}} {comment}"


def bar_numbers(line: Line) -> str:
    first, last = line.first_bar, line.last_bar
    return f"bar {first}" if first == last else f"bars {first}-{last}"


def title_of(sheet: Sheet, mend: Callable[[str], str], warn: Callable[[Message], None]) -> str:
    """For a dialect that takes it without quotes. `mend` replaces what would not be mere text."""
    title = _one_line(sheet.title, sheet.text_encoding)
    if mend(title) != title:
        warn(Message('a title cannot hold all signs, so it becomes "{title}"', title=mend(title)))
    return mend(title)


def heading_comment(sheet: Sheet, meta_type: int, warn: Callable[[Message], None]) -> str:
    """The title or the copyright notice, for a dialect that has no command for it."""
    is_title = meta_type == midi.TRACK_NAME
    if words := _one_line(sheet.title if is_title else sheet.copyright, sheet.text_encoding):
        warn(no_command_for(Message("a title") if is_title else Message("a copyright notice")))
    return words


def _one_line(data: bytes | None, encoding: str | None) -> str:
    text = decode_leniently(data or b"", encoding or guess_encoding(data or b""))
    return printable(" ".join(text.replace("\0", " ").splitlines()).strip())


@lru_cache
def commented(text: str) -> str:
    """The text made short, and unable to end its comment or to join the next line to it."""
    shown = printable(" ".join(text.split()))
    if len(shown) > _LONGEST_COMMENT:
        shown = shown[: _LONGEST_COMMENT - 3] + "..."
    return "".join("·" if fold(character) in "*\\" else character for character in shown)


def aside(text: str) -> str:
    """A comment within a line, for the dialects that have `/* */`."""
    return f"/* {commented(text)} */"


def line_comment(line: Line, staff: Staff) -> str:
    """The line's bars, and the words and markers there that the dialect cannot hold."""
    bars = range(line.first_bar, min(line.last_bar, line.first_bar + _MOST_REMARKED_BARS) + 1)
    remarks = commented("".join([staff.remarks.get(bar, "") for bar in bars]))
    return bar_numbers(line) + (f": {remarks}" if remarks else "")


def apart(text: str, signs: Iterable[str]) -> str:
    """The text with a blank put into each of these signs, so that they are signs no longer."""
    for sign in signs:
        while (at := fold(text).find(sign)) >= 0:
            text = f"{text[: at + 1]} {text[at + 1 :]}"
    return text
