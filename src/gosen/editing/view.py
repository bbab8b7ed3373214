"""What an editor's question is answered from: one file, as a part of its song."""

from collections.abc import Mapping
from typing import Any

from gosen import dialects
from gosen.dialects.table import Command
from gosen.editing.pages import Line, Page
from gosen.editing.reading import Reading


class View:
    """`path` is the file's real path. Its `text` stands in until a compilation has read it."""

    def __init__(self, reading: Reading, path: str, text: str) -> None:
        self.reading = reading
        self.path = path
        self.page = reading.pages.get(path) or Page(text)

    @property
    def commands(self) -> Mapping[str, Command[Any]]:
        dialect = self.reading.dialect
        return dialects.named(dialect).command_table().rows if dialect else {}

    def line(self, number: int) -> Line:
        """Past the end of the file is an empty line."""
        lines = self.page.lines
        return lines[number] if number < len(lines) else Line("")
