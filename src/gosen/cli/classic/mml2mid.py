"""The command line of the original mml2mid."""

import os
import re

from gosen import pipeline
from gosen.cli import arguments, console
from gosen.cli.classic import shared
from gosen.cli.parser import one_file
from gosen.dialects.context import Options
from gosen.dialects.mml2mid import compile_song
from gosen.dialects.mml2mid.options import ClassicOptions
from gosen.formats.options import WriteOptions
from gosen.source.messages import Message

_USAGE = Message(
    """\
usage: mml2mid [switches] FILE[.mml] [OUTPUT.mid]

  -f    write a format 0 file
  -tN   transpose by N semitones, except on RT tracks
  -x    exchange < and >
  -v    exchange ( and )
  -m    the source is Shift_JIS (found by itself otherwise)
  -w    only warn of unknown characters
  -c    indented lines are comments, and /* need not be closed

{shared}

Switches may be bundled, as in -fxt5, and giving one twice turns it off again.
MML2MID_OPTIONS is read first. Either file may be - for standard input or output.""",
    shared=shared.HELP,
)


class _Call:
    def __init__(self, words: list[str]) -> None:
        self.files: list[str] = []
        self.transpose = 0
        self._toggled: set[str] = set()
        remaining = words[::-1]
        while remaining:
            word = remaining.pop()
            if word == "--":
                self.files += remaining[::-1]
                break
            if word.startswith("-") and word != "-":
                self._read_switches(word[1:], remaining)
            else:
                self.files.append(word)

    def has(self, letter: str) -> bool:
        return letter in self._toggled

    def options(self) -> ClassicOptions:
        options = ClassicOptions()
        options.summary = True
        options.transpose = self.transpose
        options.format_0 = self.has("f")
        options.swap_octaves = self.has("x")
        options.swap_velocities = self.has("v")
        options.lenient = self.has("w")
        options.old_comments = self.has("c")
        return options

    def _read_switches(self, letters: str, remaining: list[str]) -> None:
        while letters:
            letter, letters = letters[0], letters[1:]
            if letter in "fxvmwc":
                self._toggled ^= {letter}
            elif letter == "t":
                number = letters or (remaining.pop() if remaining else "")
                found = re.match(r"[-+]?[0-9]{1,9}", number)
                if found is None:
                    raise console.UsageError(
                        Message("-t needs a number of semitones, as in -t2 or -t-3")
                    )
                self.transpose = int(found[0])
                letters = number[found.end() :]
            elif letter in "no":
                console.say(
                    Message(
                        "mml2mid: the switch -{letter} is obsolete, and is ignored", letter=letter
                    )
                )
            else:
                raise console.UsageError(
                    Message("there is no switch -{letter}; see mml2mid --help", letter=letter)
                )


def run(words: list[str]) -> int:
    if "-h" in words or "--help" in words:
        console.print_text(_USAGE)
        return console.SUCCESS
    words = os.environ.get("MML2MID_OPTIONS", "").split() + words
    parsed, words = shared.take_warning_options("mml2mid", words)
    call = _Call(words)
    if not 1 <= len(call.files) <= 2:
        console.show_usage(_USAGE)
        return console.WRONG_CALL
    source = _source_path(one_file(call.files[0]))
    output = call.files[1] if call.files[1:] else console.beside(source, "mid")

    options = Options("mml2mid", text_encoding=None)
    context = pipeline.new_context(arguments.with_warning_options(options, parsed))
    resolver = context.sources.resolver
    if call.has("m"):
        context.sources.legacy_encoding = "cp932"
    file = pipeline.add_input(context, source)
    score = pipeline.compile_song(context, lambda: compile_song(context, file, call.options()))
    data = shared.render(score, shared.format_for(output, "mid"), WriteOptions())
    console.show_remarks(context.report)
    console.write_output(output, data, resolver.read_paths)
    return console.SUCCESS


def _source_path(name: str) -> str:
    """`song` means `song.mml`, unless there is a file called just that."""
    if name == "-" or (os.path.exists(name) and not os.path.isdir(name)):
        return name
    with_extension = f"{name}.mml"
    is_complete = os.path.splitext(name)[1] or os.path.isdir(name)
    return name if is_complete and not os.path.exists(with_extension) else with_extension
