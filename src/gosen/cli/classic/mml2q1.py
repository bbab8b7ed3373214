"""`mml2q1`: the original's command line, a filter from MML to Q1 or P1."""

import os

from gosen import pipeline
from gosen.cli import arguments, console
from gosen.cli.classic import shared
from gosen.cli.parser import all_files
from gosen.dialects.context import Context, Options
from gosen.dialects.mml2q1 import compile_song
from gosen.dialects.mml2q1.options import ClassicOptions
from gosen.dialects.mml2q1.output.list_file import Listing
from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.source.diagnostics import CompileError
from gosen.source.file import SourceFile
from gosen.source.limits import MAX_TICK
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE
from gosen.source.report import Reporter
from gosen.system.storage import same_place

_HELP = Message(
    """\
usage: mml2q1 [FILE | * | :MML]... [OPTION]...

Compile MML2Q1 text to Q1. The inputs are joined in order: * is standard input, as is no input at
all, and :MML is the text itself. The result goes to standard output.

  -Dticks  leave this many ticks between the bank and program messages of S (default: 0)
  -Lfile   write a list file: the source, with each bar's ticks at ?
  -N       write no result
  -Ofile   write the result to this file; an extension such as .mid picks another format
  -P       write P1
  -Q       write Q1 (the default)
  -Ttime   milliseconds in a P1 tick, such as 8.224 (default: 8)
  -X       leave the MML that expressions generate out of the list file

{shared}""",
    shared=shared.HELP,
)

_LONGEST_NUMBER = 20


class _Request:
    """What a command line asks for. A value follows its option's letter without a blank."""

    def __init__(self, words: list[str]) -> None:
        self.inputs: list[str] = []
        self.output = "-"
        self.writes = True
        self.format_name = ""  # unless -P or -Q is given
        self.tick_ms = WriteOptions().p1_tick_ms
        self.bank_spacing = 0
        self.list_file = ""
        self.lists_generated = True
        for word in words:
            if word.startswith("-") and word != "-":
                self._take_option(word)
            elif word == "*" or word.startswith(":"):
                self.inputs.append(word)
            else:
                self.inputs += all_files([word])
        if self.writes and self.list_file and same_place(self.list_file, self.output):
            raise console.UsageError(Message("the list file and the result need different places"))

    def _take_option(self, word: str) -> None:
        letter, value = word[1].upper(), word[2:]
        if letter == "D":
            self.bank_spacing = _ticks(word)
        elif letter == "T":
            self.tick_ms = _milliseconds(word)
        elif letter == "L":
            self.list_file = _file_name(word)
        elif letter == "O":
            self.output = _file_name(word)
        elif letter == "N" and not value:
            self.writes = False
        elif letter in "PQ" and not value:
            self.format_name = f"{letter.lower()}1"
        elif letter == "X" and not value:
            self.lists_generated = False
        else:
            raise console.UsageError(
                Message("there is no option {word}; see mml2q1 --help", word=word)
            )


def run(words: list[str]) -> int:
    if {"--help", "-h", "-?"} & set(words):
        console.print_text(_HELP)
        return console.SUCCESS
    parsed, words = shared.take_warning_options("mml2q1", words)
    request = _Request(words)
    context = pipeline.new_context(arguments.with_warning_options(Options("mml2q1"), parsed))
    files = [_read(context, word) for word in request.inputs or ["*"]]
    context.report.name = files[0].name
    format_name = _format(request, context.report)
    score = _compile(context, files, request)
    if request.writes:
        data = shared.render(score, format_name, WriteOptions(p1_tick_ms=request.tick_ms))
        console.write_output(request.output, data, context.sources.resolver.read_paths)
    else:
        console.show(context.report.diagnostics)
    return console.SUCCESS


def _format(request: _Request, report: Reporter) -> str:
    """-P and -Q outrank the extension."""
    named = shared.format_for(request.output, "q1")
    if request.writes and request.format_name and named not in ("p1", "q1"):
        message = Message(
            '"{output}" will hold {format}, whatever its name says; leave out -{letter}',
            output=request.output,
            format=request.format_name.upper(),
            letter=request.format_name[0].upper(),
        )
        report.warn("ignored", NOWHERE, message)
    return request.format_name or named


def _read(context: Context, word: str) -> SourceFile:
    if word.startswith(":"):
        return context.sources.add("<script>", os.fsencode(word[1:]))
    return pipeline.add_input(context, "-" if word == "*" else word)


def _compile(context: Context, files: list[SourceFile], request: _Request) -> Score:
    """Compile, and write the list file whether that succeeds or not."""
    listing = Listing(bool(request.list_file), request.lists_generated)
    options = ClassicOptions(files[1:], request.bank_spacing, listing)
    try:
        score = pipeline.compile_song(context, lambda: compile_song(context, files[0], options))
    except CompileError as failure:
        first = next(found for found in context.report.diagnostics if found.severity == "error")
        text = listing.text().removesuffix("\n")
        try:
            _write_list(context, request, f"{text}\n{first}\n")
        except CompileError as unwritten:
            failure.diagnostics += unwritten.diagnostics
        raise
    _write_list(context, request, listing.text())
    return score


def _write_list(context: Context, request: _Request, text: str) -> None:
    if request.list_file:
        inputs = context.sources.resolver.read_paths
        console.write_output(request.list_file, text.encode("utf-8", "replace"), inputs, text=True)


def _file_name(word: str) -> str:
    if not word[2:]:
        raise console.UsageError(
            Message("{word} needs a file name straight after it, as in {word}name", word=word)
        )
    return word[2:]


def _ticks(word: str) -> int:
    if not (_is_digits(word[2:]) and int(word[2:]) <= MAX_TICK):
        raise console.UsageError(
            Message("{word}: -D needs a number of ticks, as in -D10", word=word)
        )
    return int(word[2:])


def _milliseconds(word: str) -> str:
    digits = word[2:].replace(".", "", 1)
    if not (_is_digits(digits) and int(digits)):
        raise console.UsageError(
            Message("{word}: -T needs milliseconds above 0, as in -T8.224", word=word)
        )
    return word[2:]


def _is_digits(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= _LONGEST_NUMBER
