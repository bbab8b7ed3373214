"""Markdown in which a song's own text stays text."""

import re
from typing import Any

from gosen.dialects.table import Command
from gosen.source.characters import printable

_MAX_LINES = 20
_MAX_COLUMNS = 400


def content(paragraphs: list[str]) -> str:
    return "\n\n".join(paragraphs)


def code(text: str) -> str:
    fence, pad = _fence(text, 1), " " if "`" in text else ""
    return f"{fence}{pad}{printable(text)}{pad}{fence}"


def block(text: str) -> str:
    lines = [_shortened(printable(line)) for line in text.strip().split("\n")]
    shown = lines if len(lines) <= _MAX_LINES else [*lines[:_MAX_LINES], "…"]
    fence = _fence("\n".join(shown), 3)
    return "\n".join([fence, *shown, fence])


def command_help(command: Command[Any]) -> list[str]:
    heading = f"{code(command.name)} {command.describe_arguments()}".rstrip()
    example = [] if command.example == command.name else [block(command.example)]
    return [heading, command.help, *example]


def _shortened(line: str) -> str:
    return line if len(line) <= _MAX_COLUMNS else f"{line[:_MAX_COLUMNS]}…"


def _fence(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])
