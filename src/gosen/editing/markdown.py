"""Markdown in which a song's own text stays text."""

import re
from typing import Any

from gosen.dialects.table import Command
from gosen.source.characters import printable
from gosen.source.messages import translated

_MAX_LINES = 20
_MAX_COLUMNS = 400
_MARKUP = re.compile(
    r"""^(?P<fence>```+)\n(?P<block>.*?)\n(?P=fence)$
    | (?P<ticks>`+)(?P<pad>(?<=``)[ ]|)(?P<code>.+?)(?P=pad)(?P=ticks)
    | \*\*(?P<bold>.+?)\*\*""",
    re.DOTALL | re.MULTILINE | re.VERBOSE,
)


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
    heading = f"{code(command.name)} {translated(command.describe_arguments())}".rstrip()
    example = [] if command.example == command.name else [block(command.example)]
    return [heading, translated(command.help), *example]


def plain(text: str) -> str:
    """What this module and the command tables write, for an editor that shows no Markdown."""
    return _MARKUP.sub(lambda found: found["block"] or found["code"] or found["bold"] or "", text)


def _shortened(line: str) -> str:
    return line if len(line) <= _MAX_COLUMNS else f"{line[:_MAX_COLUMNS]}…"


def _fence(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])
