"""What is known about a file, line by line, as plain data that can pass between processes.

No line knows its own number, so a line keeps what is known about it when an edit moves it. That is
how colour, hover and hints go on working while a song is being compiled, or has a mistake.

Lines and columns count from 0, and columns count characters.
"""

import operator
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Generic, NamedTuple, TypeVar

What = TypeVar("What")


class Mark(NamedTuple, Generic[What]):
    """Something that stands in a line from column `start` up to `end`."""

    start: int
    end: int
    what: What


class Place(NamedTuple):
    """A stretch of a line. `text` is the whole line, from which an editor's columns are counted."""

    path: str
    line: int
    text: str
    start: int
    end: int


class Word(NamedTuple):
    """A kind of token, and the name of its row in the command table if it has one."""

    kind: str
    command: str


class Symbol(NamedTuple):
    """A track, macro, variable or marker: the `nth` of its name in the file at `path`."""

    kind: str
    name: str
    definition: str
    path: str
    nth: int


class Moment(NamedTuple):
    bar: int
    beat: int
    tick: int

    def __str__(self) -> str:
        return f"{self.bar}:{self.beat}:{self.tick}"


class Note(NamedTuple):
    moment: Moment
    track: str
    channel: int
    key: int
    velocity: int
    length: int


class Sound(NamedTuple):
    """What a piece of text plays: the first few of its `total` notes, and its program changes."""

    notes: list[Note]
    total: int
    instruments: list[str]


@dataclass(slots=True)
class Line:
    text: str
    words: list[Mark[Word]] = field(default_factory=list)
    definitions: list[Mark[Symbol]] = field(default_factory=list)
    references: list[Mark[Symbol]] = field(default_factory=list)
    includes: list[Mark[str]] = field(default_factory=list)
    sounds: list[Mark[Sound]] = field(default_factory=list)
    reached: dict[str, Moment] = field(default_factory=dict)  # by track, at the end of the line

    def fill_in(self, earlier: "Line") -> None:
        """Take from an earlier reading of the same text what a failed compilation left out."""
        read = self.words[-1].end if self.words else 0
        self.words += [mark for mark in earlier.words if mark.start >= read]
        self.definitions = _united(self.definitions, earlier.definitions)
        self.references = _united(self.references, earlier.references)
        self.includes = _united(self.includes, earlier.includes)
        self.sounds = earlier.sounds
        self.reached = earlier.reached


class Page:
    def __init__(self, text: str) -> None:
        self.lines = [Line(line) for line in text.split("\n")]

    def edited(self, text: str) -> "Page":
        """The page after an edit. Nothing is known yet about the lines that changed."""
        page = Page(text)
        for new, old in page._unchanged_since(self):
            page.lines[new] = self.lines[old]
        return page

    def fill_in(self, earlier: "Page") -> None:
        for new, old in self._unchanged_since(earlier):
            self.lines[new].fill_in(earlier.lines[old])

    def definitions(self) -> Iterator[tuple[int, Mark[Symbol]]]:
        """Each symbol that is defined here, with the number of its line."""
        for number, line in enumerate(self.lines):
            for mark in line.definitions:
                yield number, mark

    def _unchanged_since(self, earlier: "Page") -> list[tuple[int, int]]:
        """Where each line that was left alone is now, and where it was."""
        now, before = [line.text for line in self.lines], [line.text for line in earlier.lines]
        if len(now) == len(before):
            return [(n, n) for n in range(len(now)) if now[n] == before[n]]
        head = _common_length(now, before)
        tail = _common_length(reversed(now[head:]), reversed(before[head:]))
        return [(n, n) for n in (*range(head), *range(-tail, 0))]


def mark_at(marks: Iterable[Mark[What]], column: int) -> Mark[What] | None:
    """The narrowest mark on the character at `column`."""
    covering = [mark for mark in marks if mark.start <= column < mark.end]
    return min(covering, key=lambda mark: mark.end - mark.start, default=None)


def _united(marks: list[Mark[What]], earlier: list[Mark[What]]) -> list[Mark[What]]:
    by_start = {mark.start: mark for mark in earlier + marks}
    return [by_start[start] for start in sorted(by_start)]


def _common_length(first: Iterable[str], second: Iterable[str]) -> int:
    return sum(1 for _ in takewhile(bool, map(operator.eq, first, second)))
