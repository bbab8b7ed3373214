"""argparse, made to raise its complaints and to speak the user's language."""

import argparse
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

from gosen.cli import console
from gosen.source.characters import display_width
from gosen.source.messages import Message, Phrase

# Japanese may break after any character, but not within a loanword or before a stop.
_UNBREAKABLE = re.compile(r"[（「]*(?:[!-~]+|[ァ-ヶー]+|.)[、。）」ー]* *")


class FullParser(argparse.ArgumentParser):
    def __init__(self, program: str, description: str) -> None:
        # Abbreviations would stop working as options were added.
        super().__init__(
            program, description=description, formatter_class=_Formatter, allow_abbrev=False
        )

    def error(self, message: str) -> NoReturn:
        raise console.UsageError(
            Message("{message}; see {prog} --help", message=message, prog=self.prog)
        )

    def format_help(self) -> str:
        """The usage is laid out by counting characters, so its heading is exchanged afterwards."""
        return super().format_help().replace(_USAGE, in_help(_USAGE), 1)


_USAGE = Phrase("usage: ")


class _Formatter(argparse.HelpFormatter):
    def _split_lines(self, text: str, width: int) -> list[str]:
        if text.isascii():
            return super()._split_lines(text, width)
        lines = [""]
        for piece in _UNBREAKABLE.findall(text):
            if lines[-1] and display_width(lines[-1] + piece.rstrip()) > width:
                lines.append("")
            lines[-1] += piece
        return [line.rstrip() for line in lines]


def in_help(text: Message | str) -> str:
    return console.worded(text, sys.stdout)


@contextmanager
def own_words_translated() -> Iterator[None]:
    """argparse passes its words through a gettext function, for which Python has no catalogue."""
    names = vars(argparse)
    original = names["_"]
    names["_"] = lambda text: text if text in (None, _USAGE) else in_help(Phrase(text))
    try:
        yield
    finally:
        names["_"] = original
