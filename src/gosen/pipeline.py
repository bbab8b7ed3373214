"""The one way through: bytes to a Score, and a Score to bytes. Private.

The public functions, the commands, the studio and the language server all come here. This is the
only place where dialects and formats meet.
"""

import sys
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, TypeVar

from gosen import dialects, formats
from gosen.dialects.context import Context, Options
from gosen.dialects.detection import Candidates, candidates
from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.source.diagnostics import CompileError, Diagnostic, file_error
from gosen.source.file import SourceFile
from gosen.source.limits import MAX_NESTING, MAX_SOURCE_BYTES
from gosen.source.messages import Message, Problem
from gosen.source.origins import NOWHERE
from gosen.source.report import Reporter
from gosen.source.resolver import Resolver, explain
from gosen.source.sources import TOO_LARGE
from gosen.system import storage

if TYPE_CHECKING:
    from gosen.notation.tidy import Tidied

Result = TypeVar("Result")

STDIN_NAME = "<stdin>"
# Loops, macros and expressions may each nest to the limit, at several frames a level.
_RECURSION_LIMIT = 50 * MAX_NESTING


class Outcome:
    """How a compilation ended. The context keeps its sources and index, even after a failure."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.dialect: str | None = None  # None for a binary song
        self.score: Score | None = None
        self.failure: CompileError | None = None

    @property
    def diagnostics(self) -> list[Diagnostic]:
        return self.failure.diagnostics if self.failure else self.context.report.diagnostics

    def result(self) -> Score:
        if self.score is None:
            raise CompileError(self.diagnostics)
        return self.score


def new_context(
    options: Options, resolver: Resolver | None = None, indexed: bool = False
) -> Context:
    def read_score(name: str, data: bytes) -> Score:
        inner = new_context(options)
        return _read(inner, name, data, formats.readable_format(name, data) or "mid")

    return Context(options, resolver or Resolver(options.include_dirs), read_score, indexed)


def guard(report: Reporter, work: Callable[[], Result]) -> Result:
    """Run a front end, reader or writer. Whatever it finds wrong becomes one CompileError."""
    if sys.getrecursionlimit() < _RECURSION_LIMIT:
        sys.setrecursionlimit(_RECURSION_LIMIT)
    try:
        result = work()
    except Problem as problem:
        report.error(problem)
        raise report.failure() from None
    report.stop_on_errors()
    return result


def read_input(path: str, resolver: Resolver) -> bytes:
    """The bytes of a file that the user named; `-` is standard input."""
    try:
        if path != "-":
            return resolver.read(path)
        return sys.stdin.buffer.read(MAX_SOURCE_BYTES + 1) if sys.stdin else b""
    except OSError as error:
        raise file_error(
            path, Message("cannot read this file: {reason}", reason=explain(error))
        ) from None


def add_input(context: Context, path: str) -> SourceFile:
    """Read and decode a source file that the user named."""
    data = read_input(path, context.sources.resolver)
    name = STDIN_NAME if path == "-" else path
    context.report.name = name
    return context.sources.add(name, data, None if path == "-" else path)


def compile_file(
    path: str, options: Options, buffers: Mapping[str, str] | None = None, indexed: bool = False
) -> Outcome:
    """Compile or read any input file. `buffers` holds unsaved text, by real path."""
    resolver = Resolver(options.include_dirs, buffers)
    try:
        data = read_input(path, resolver)
    except CompileError as error:
        outcome = Outcome(new_context(options, resolver))
        outcome.failure = error
        return outcome
    if path == "-":
        return compile_content(data, STDIN_NAME, None, options, resolver, indexed)
    return compile_content(data, path, path, options, resolver, indexed)


def compile_content(
    content: bytes | str,
    name: str,
    path: str | None,
    options: Options,
    resolver: Resolver | None = None,
    indexed: bool = False,
) -> Outcome:
    """Compile text, or read a binary song. Faults in the input end up in the outcome."""
    resolver = resolver or Resolver(options.include_dirs)

    def start() -> Outcome:
        outcome = Outcome(new_context(options, resolver, indexed))
        outcome.context.report.name = name
        return outcome

    outcome = start()
    try:
        if isinstance(content, bytes) and (binary := formats.readable_format(name, content)):
            outcome.score = _read(outcome.context, name, content, binary)
            return outcome
        file = outcome.context.sources.add(name, content, path)
    except CompileError as error:
        outcome.failure = error
        return outcome
    if not file.code or file.code.isspace():
        outcome.context.report.warn("no-notes", NOWHERE, Message("the song is empty"))
    if options.dialect is not None:
        return _compile_as(options.dialect, outcome, file)

    def compile_again(dialect: str) -> Outcome:
        other = start()
        return _compile_as(dialect, other, other.context.sources.add(name, content, path))

    found = candidates(file.code, name)
    return _choose(_compile_as(found.likely[0], outcome, file), found, compile_again)


def _compile_as(dialect: str, outcome: Outcome, file: SourceFile) -> Outcome:
    outcome.dialect = dialect
    compile_song = dialects.named(dialect).compile_song
    try:
        outcome.score = guard(outcome.context.report, lambda: compile_song(outcome.context, file))
        outcome.score.dialect = dialect
    except CompileError as error:
        outcome.failure = error
    return outcome


def _choose(first: Outcome, found: Candidates, compile_as: Callable[[str], Outcome]) -> Outcome:
    """Take the first likely dialect that accepts the text, and warn if a rival hears it otherwise.

    If none accepts it, the errors are those of the likeliest.
    """
    likeliest = found.likely[0]
    for dialect in found.rivals[1:]:
        if first.score is None and dialect not in found.likely:
            break
        other = compile_as(dialect)
        if other.score is None or not any(track.note_count for track in other.score.tracks):
            continue
        if first.score is None:
            line = first.diagnostics[0].line
            reason = Message(
                "it may be {dialect} with an error on line {line}", dialect=likeliest, line=line
            )
            _doubt(other.context, dialect, likeliest, reason)
            return other
        if _sound(other.score) != _sound(first.score):
            reason = Message(
                "this is also valid {dialect}, which sounds different", dialect=dialect
            )
            _doubt(first.context, likeliest, dialect, reason)
            break
    if first.failure is not None and len(found.likely) > 1:
        hint = Message(
            "read as {dialect}; if that is the wrong dialect, name the right one with -d",
            dialect=likeliest,
        )
        first.failure.diagnostics.append(Diagnostic("note", hint, first.context.report.name))
    return first


def _doubt(context: Context, chosen: str, rival: str, reason: Message) -> None:
    message = Message(
        "read as {chosen}, but {reason}; choose with -d {chosen} or -d {rival}",
        chosen=chosen,
        rival=rival,
        reason=reason,
    )
    context.report.warn("dialect", context.sources.files[0].base, message)


def _sound(score: Score) -> list[tuple[int, ...]]:
    """The notes in milliseconds, so that scores of different resolutions compare."""
    seconds = score.timeline().seconds
    return sorted(
        (round(1000 * seconds(tick)), round(1000 * seconds(tick + length)), channel, key, velocity)
        for tick, channel, key, velocity, length, _ in score.notes()
    )


def guard_score(score: Score, work: Callable[[], Result]) -> Result:
    """Do something with a sound score. A fault becomes a CompileError, without its warnings."""
    report = Reporter(score.report.sources)
    report.name = score.report.name
    return guard(report, work)


def render(score: Score, format_name: str, options: WriteOptions) -> bytes:
    """The score as a file's bytes. What the format cannot hold joins the score's warnings."""
    return guard_score(score, lambda: formats.write(score, format_name, options))


def tidy(score: Score, grid: int | None = None, *, key_signatures: bool = False) -> "Tidied":
    """The music without the performance. What is left out joins the score's warnings."""
    from gosen.notation.tidy import tidied

    return guard_score(score, lambda: tidied(score, grid, key_signatures=key_signatures))


def decompile(score: Score, dialect: str = "mml2mid") -> str:
    """The score as text. Whatever the text does not keep joins the score's warnings."""
    from gosen.dialects import decompiler

    speller = dialects.named(dialect).speller
    if speller is None:
        raise ValueError(f"{dialect} cannot be written")
    options = Options(dialect, max_events=score.budget.max_events)
    return decompiler.decompile(
        score, speller(), lambda text: compile_content(text, "<decompiled>", None, options).result()
    )


def write_file(path: str, parts: Iterable[bytes], inputs: Iterable[str]) -> None:
    """Write a file whole or not at all. Raises CompileError for one of `inputs`, and OSError."""
    if storage.is_among(path, inputs):
        raise file_error(path, Message("this file is an input, so it will not be overwritten"))
    storage.write_file(path, parts)


def _read(context: Context, name: str, data: bytes, format_name: str) -> Score:
    if len(data) > MAX_SOURCE_BYTES:
        raise file_error(name, TOO_LARGE)
    report = context.report
    report.name = name
    return guard(report, lambda: formats.read(data, format_name, report, context.budget))
