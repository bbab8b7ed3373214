"""Completion of commands, of the song's own macros and variables, and of instruments and drums.

MML has no word boundaries: in `cdeBT` a command has begun after three notes. So each offer replaces
as much of the text before the cursor as it continues, and those that continue most come first.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from gosen import dialects
from gosen.dialects.table import Argument, Command, Number
from gosen.editing import markdown
from gosen.editing.instrument_names import names_for
from gosen.editing.pages import mark_at
from gosen.editing.view import View
from gosen.source import index
from gosen.source.characters import fold, printable
from gosen.source.messages import Phrase, translated

TRIGGERS = ["$", "@", "_"]
VALUE = "value"

_LOOK_BACK = 80
# The commands that take a name in place of a number, and what ends the name.
_NAME_ENDINGS = {("smml", "(p:)"): ")", ("smml", "_"): "!"}


class Offer(NamedTuple):
    """`kind` is a command, macro or variable as the index calls them, or `VALUE`."""

    label: str
    kind: str
    detail: str
    text: str
    continues: int  # this many characters before the cursor lead up to it
    replaces: int  # and its text takes the place of this many
    documentation: str = ""  # in Markdown
    rest_of_name: str | None = None  # of a value, whose text is not what one types to find it

    def still_to_type(self) -> str:
        return self.text[self.replaces :] if self.rest_of_name is None else self.rest_of_name


def complete(view: View, line_number: int, column: int, asked: bool) -> list[Offer]:
    """Where nothing has been begun, everything is offered, but only if the user `asked`."""
    line = view.line(line_number)
    word = mark_at(line.words, column - 1)
    if word and word.what.kind == index.COMMENT:
        return []
    before, after = fold(line.text[:column][-_LOOK_BACK:]), line.text[column:]
    values = list(_values(view, before, after))
    offers = [*_symbols(view, before), *_commands(view, before), *values]
    least = min([offer.continues for offer in values], default=1)  # the u of @flu begins nothing
    offers = [offer for offer in offers if offer.continues >= least] or (offers if asked else [])
    return sorted(offers, key=lambda offer: -offer.continues)


def program_changes(dialect: str) -> dict[str, str]:
    """What to write for each instrument, by its name."""
    for command in dialects.named(dialect).command_table().rows.values():
        ending = _NAME_ENDINGS.get((dialect, command.name), "")
        is_sign = not command.name.isalpha() or len(command.name) == 1  # not its long synonym
        first = next((each for each in command.arguments if each.names or not each.optional), None)
        if is_sign and first and first.names == "program":
            return {
                name: _opening(command) + (word if ending and word else number) + ending
                for name, number, word in _choices(first)
            }
    return {}


def _symbols(view: View, before: str) -> Iterator[Offer]:
    marks = [mark for page in view.reading.pages.values() for _, mark in page.definitions()]
    kinds = index.MACRO, index.VARIABLE
    symbols = {mark.what.name: mark.what for mark in marks if mark.what.kind in kinds}
    for name, symbol in symbols.items():
        text, typed = printable(name), _begun(name, before)
        about = markdown.block(symbol.definition) if symbol.definition else ""
        yield Offer(text, symbol.kind, translated(Phrase(symbol.kind)), text, typed, typed, about)


def _commands(view: View, before: str) -> Iterator[Offer]:
    for command in view.commands.values():
        opening = _opening(command)
        if opening in command.example:  # a row named `A-G` is not a thing to type
            detail, typed = translated(command.describe_arguments()), _begun(opening, before)
            about = markdown.content([translated(command.help), markdown.block(command.example)])
            yield Offer(command.name, index.COMMAND, detail, opening, typed, typed, about)


def _values(view: View, before: str, after: str) -> Iterator[Offer]:
    """Instruments or drums, where the cursor is at an argument that takes one."""
    for command in view.commands.values():
        ending = _NAME_ENDINGS.get((view.reading.dialect or "", command.name), "")
        for argument in command.arguments:
            takes_one = argument.names and (ending or isinstance(argument, Number))
            found = _approach(command, argument).search(before) if takes_one else None
            if found is None:
                continue
            sought = found["sought"].lower()
            for name, number, word in _choices(argument):
                if number.startswith(sought) if sought.isdigit() else sought in name.lower():
                    text = word if ending and word else number
                    text += "" if after.startswith(ending) else ending
                    detail = f"{translated(Phrase(argument.names))} {number}"
                    extents = len(found[0]), len(sought)
                    both = number if sought.isdigit() else f"{name} {number}"
                    rest = both[both.lower().find(sought) + len(sought) :]
                    yield Offer(name, VALUE, detail, text, *extents, rest_of_name=rest)


def _approach(command: Command[Any], argument: Argument) -> re.Pattern[str]:
    """Matches a text that ends in the command, its earlier arguments and a part of this one."""
    earlier = command.arguments[: command.arguments.index(argument)]
    least = sum(not other.optional for other in earlier)
    skipped = rf"(?:[^\s,]*, *){{{least},{len(earlier)}}}"
    return re.compile(rf"{re.escape(_opening(command))} *{skipped}(?P<sought>[A-Za-z][\w -]*|\d*)$")


def _choices(argument: Argument) -> Iterator[tuple[str, str, str]]:
    """Each name, its number, and a word that means only it, if any does."""
    earlier = ""
    for number, name in names_for(argument).items():
        word = re.sub("[ -]", "", name.lower())
        yield name, str(number), word if word.isalnum() and word not in earlier else ""
        earlier += f" {word}"


def _opening(command: Command[Any]) -> str:
    """What comes before the arguments: `(p:` for the row `(p:)`."""
    return command.name[:-1] if command.name.endswith(":)") else command.name


def _begun(name: str, before: str) -> int:
    """How many of the name's first characters stand just before the cursor, in either case."""
    sizes = range(min(len(name), len(before)), 0, -1)
    return next((size for size in sizes if before[-size:].lower() == name[:size].lower()), 0)
