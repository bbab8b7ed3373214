"""Reading a command line: argparse, behind a short cut for the ordinary calls.

Importing argparse and setting it up takes about as long as compiling a song. So the options are
only noted down, and a call made of plain file names and whole options is read here. Anything else,
which includes `--help` and every mistake, goes to argparse.
"""

import os
from types import SimpleNamespace

from gosen.cli.console import UsageError
from gosen.source.messages import Message, MessageError
from gosen.system.typing import Any, Callable

Parsed = SimpleNamespace
AddArgument = Callable[..., None]

_SWITCHES = {"store_true": True, "store_false": False}


class BadValue(MessageError, ValueError):
    """Raised by an option's `type`, with the reason."""


class _Argument:
    def __init__(
        self, group: Message | None, names: tuple[str, ...], settings: dict[str, Any]
    ) -> None:
        self.group = group
        self.names = names
        self.settings = settings
        self.action: str = settings.get("action", "store")
        spelt = next((name for name in names if name.startswith("--")), names[0])
        self.dest: str = settings.get("dest") or spelt.lstrip("-").replace("-", "_")

    def default(self) -> object:
        unset = not _SWITCHES[self.action] if self.action in _SWITCHES else None
        return self.settings.get("default", unset)

    def value(self, word: str) -> object:
        """Raises ValueError if the word will not do."""
        value = self.settings.get("type", str)(word)
        if value not in self.settings.get("choices", [value]):
            raise ValueError(word)
        return value


class Parser:
    """`add_argument` is argparse's, with a Message for `help`. Only the input is positional."""

    def __init__(self, program: str, description: Message | str) -> None:
        self._program = program
        self._description = description
        self._arguments: list[_Argument] = []

    def add_argument(self, *names: str, group: Message | None = None, **settings: Any) -> None:
        self._arguments.append(_Argument(group, names, settings))

    def group(self, title: Message) -> AddArgument:
        """Adds arguments under a heading of the help."""
        return lambda *names, **settings: self.add_argument(*names, group=title, **settings)

    def parse(self, words: list[str]) -> Parsed:
        try:
            parsed = self.parse_plain(words)
        except (LookupError, ValueError):
            parsed = self.parse_with_argparse(words)
        for each in self._arguments:
            if not _is_option(each.names[0]):
                given = getattr(parsed, each.dest)
                found = all_files(given) if isinstance(given, list) else one_file(given)
                setattr(parsed, each.dest, found)
        return parsed

    def parse_plain(self, words: list[str]) -> Parsed:
        """Raises LookupError or ValueError for any call that is not plain."""
        named = {name: argument for argument in self._arguments for name in argument.names}
        values: dict[str, Any] = {each.dest: each.default() for each in self._arguments[::-1]}
        files = []
        remaining = words[::-1]
        while remaining:
            word = remaining.pop()
            if not _is_option(word):
                files.append(word)
            elif (option := named[word]).action in _SWITCHES:
                values[option.dest] = _SWITCHES[option.action]
            elif _is_option(remaining[-1]):
                raise ValueError(word)
            else:
                value = option.value(remaining.pop())
                appends = option.action == "append"
                values[option.dest] = [*values[option.dest], value] if appends else value
        for name, positional in named.items():
            if not _is_option(name):
                takes_all = positional.settings.get("nargs") == "+"
                values[name], files = (files, []) if takes_all and files else (files[0], files[1:])
        if files:
            raise ValueError(files[0])
        return Parsed(**values)

    def parse_with_argparse(self, words: list[str]) -> Parsed:
        import argparse
        from functools import partial

        from gosen.cli.full_parser import FullParser, in_help, own_words_translated

        def convert(convertor: Callable[[str], object], word: str) -> object:
            try:
                return convertor(word)
            except BadValue as error:
                reason = error.message
            except ValueError:
                reason = Message('"{word}" is not a number', word=word)
            raise argparse.ArgumentTypeError(in_help(reason))

        with own_words_translated():
            parser = FullParser(self._program, in_help(self._description))
            adders: dict[Message | None, Callable[..., object]] = {None: parser.add_argument}
            for each in self._arguments:
                if each.group and each.group not in adders:
                    adders[each.group] = parser.add_argument_group(in_help(each.group)).add_argument
                settings = each.settings | {"help": in_help(each.settings["help"])}
                if "type" in settings:
                    settings["type"] = partial(convert, each.settings["type"])
                adders[each.group](*each.names, **settings)
            parse = parser.parse_args if "--" in words else parser.parse_intermixed_args
            return Parsed(**vars(parse(words)))


def all_files(words: list[str]) -> list[str]:
    """The inputs that the words name. cmd.exe and PowerShell leave * and ? to the program."""
    return [path for word in words for path in _matches(word) or [word]]


def one_file(word: str) -> str:
    first, *others = all_files([word])
    if others:
        raise UsageError(
            Message(
                "{pattern} matches {count} files, but this command takes one",
                pattern=word,
                count=1 + len(others),
            )
        )
    return first


def _matches(word: str) -> list[str]:
    if ("*" not in word and "?" not in word) or os.path.lexists(word):
        return []
    import glob

    # Brackets are no wildcards on Windows, and are common in the names of songs.
    return sorted(glob.glob(word.replace("[", "[[]")), key=lambda path: (path.casefold(), path))


def _is_option(word: str) -> bool:
    return word.startswith("-") and word != "-"
