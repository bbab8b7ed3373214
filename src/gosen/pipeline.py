"""The one way through: bytes to a Score, and a Score to bytes. Private.

The public functions, the commands, the studio and the language server all come here. This is the
only place where dialects and formats meet.
"""

import sys

from gosen import dialects, formats
from gosen.dialects import detection
from gosen.dialects.context import Context, Options, Outcome
from gosen.formats.options import WriteOptions
from gosen.score import checks
from gosen.score.score import Score
from gosen.source.diagnostics import CompileError, file_error
from gosen.source.file import SourceFile
from gosen.source.limits import MAX_NESTING, MAX_SOURCE_BYTES
from gosen.source.messages import Message, Problem
from gosen.source.origins import NOWHERE
from gosen.source.report import Reporter
from gosen.source.resolver import Resolver, explain
from gosen.source.sources import TOO_LARGE
from gosen.system import storage
from gosen.system.typing import TYPE_CHECKING, Callable, Iterable, Mapping, TypeVar

if TYPE_CHECKING:
    from gosen.notation.tidy import Tidied

Result = TypeVar("Result")

STDIN_NAME = "<stdin>"
# Loops, macros and expressions may each nest to the limit, at several frames a level.
_RECURSION_LIMIT = 50 * MAX_NESTING


def new_context(
    options: Options, resolver: Resolver | None = None, indexed: bool = False
) -> Context:
    def read_score(name: str, data: bytes) -> Score:
        inner = new_context(options.replace(silenced=()))  # the song passes its warnings on
        return _read(inner, name, data, formats.readable_format(name, data) or "mid", to_copy=True)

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


def compile_song(context: Context, front_end: Callable[[], Score]) -> Score:
    """Run a front end and check its score, for a caller that needs no detection."""
    return _reviewed(guard(context.report, front_end))


def _reviewed(score: Score, is_text: bool = True) -> Score:
    """Add the warnings that need the whole score. Raises CompileError if `--strict` forbids any."""
    if is_text:
        checks.check(score)
    guard(score.report, score.report.stop_if_strict)
    return score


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

    def compile_again(dialect: str) -> Outcome:
        other = start()
        return _compile_as(dialect, other, other.context.sources.add(name, content, path))

    outcome = start()
    try:
        if isinstance(content, bytes) and (binary := formats.readable_format(name, content)):
            outcome.score = _read(outcome.context, name, content, binary)
        else:
            file = outcome.context.sources.add(name, content, path)
            outcome = _compile_text(outcome, file, compile_again)
        if outcome.score is not None:
            _reviewed(outcome.score, is_text=outcome.dialect is not None)
    except CompileError as error:
        outcome.score, outcome.failure = None, error
    if outcome.failure and formats.is_write_only(name):
        message = Message(
            "Gosen writes this kind of file, but cannot read it; give it the song's source instead"
        )
        outcome.failure = file_error(name, message)
    return outcome


def _compile_text(outcome: Outcome, file: SourceFile, again: Callable[[str], Outcome]) -> Outcome:
    """The option decides the dialect; else a comment; else the extension; else the text's looks."""
    context = outcome.context
    if not file.code or file.code.isspace():
        context.report.warn("no-notes", NOWHERE, Message("the song is empty"))
    if dialect := context.options.dialect or detection.declared(file, context.report):
        return _compile_as(dialect, outcome, file)
    if dialect := detection.by_extension(file.name):
        outcome = _compile_as(dialect, outcome, file)
        if outcome.failure is None:
            return outcome
        from gosen.dialects.rivals import in_place_of

        # Some people's songs are misnamed, and must go on compiling.
        rivals = detection.despite_extension(dialect, file.code)
        return in_place_of(outcome, map(again, rivals)) or outcome
    found = detection.candidates(file.code)
    outcome = _compile_as(found.likely[0], outcome, file)
    if found.rivals[1:] or found.near_miss:
        from gosen.dialects.rivals import choose

        outcome = choose(outcome, found, again)
    if outcome.failure is not None:
        from gosen.dialects.other_families import better_failure

        outcome.failure = better_failure(outcome.failure, found.likely[0], file, context.sources)
    return outcome


def _compile_as(dialect: str, outcome: Outcome, file: SourceFile) -> Outcome:
    outcome.dialect = dialect
    front_end = dialects.named(dialect).compile_song
    try:
        outcome.score = guard(outcome.context.report, lambda: front_end(outcome.context, file))
        outcome.score.dialect = dialect
    except CompileError as error:
        outcome.failure = error
    return outcome


def guard_score(score: Score, work: Callable[[], Result]) -> Result:
    """Do something with a sound score. A fault becomes a CompileError, without its warnings.

    With `--strict`, a warning that the work adds is such a fault.
    """
    report = Reporter(score.report.sources)
    report.name = score.report.name
    result = guard(report, work)
    guard(report, score.report.stop_if_strict)
    return result


def render(score: Score, format_name: str, options: WriteOptions) -> bytes:
    """The score as a file's bytes. What the format cannot hold joins the score's warnings."""
    return guard_score(score, lambda: formats.write(score, format_name, options))


def tidy(score: Score, grid: int | None = None, *, key_signatures: bool = False) -> "Tidied":
    """The music without the performance. What is left out joins the score's warnings."""
    from gosen.notation.tidy import tidied

    return guard_score(score, lambda: tidied(score, grid, key_signatures=key_signatures))


def decompile(score: Score, dialect: str) -> str:
    """The score as text. Whatever the text does not keep joins the score's warnings."""
    from gosen.dialects import decompiler

    speller = dialects.named(dialect).speller()
    options = Options(dialect, max_events=score.budget.max_events)

    def compile_text(text: str) -> Score:
        return compile_content(text, "<decompiled>", None, options).result()

    text = guard_score(score, lambda: decompiler.decompile(score, speller, compile_text))
    guard_score(score, score.report.stop_if_strict)
    return text


def write_file(path: str, parts: Iterable[bytes], inputs: Iterable[str]) -> None:
    """Write a file whole or not at all. Raises CompileError for one of `inputs`, and OSError."""
    if storage.is_among(path, inputs):
        raise file_error(path, Message("this file is an input, so it will not be overwritten"))
    storage.write_file(path, parts)


def _read(
    context: Context, name: str, data: bytes, format_name: str, to_copy: bool = False
) -> Score:
    if len(data) > MAX_SOURCE_BYTES:
        raise file_error(name, TOO_LARGE)
    report = context.report
    report.name = name
    return guard(report, lambda: formats.read(data, format_name, report, context.budget, to_copy))
