"""How every command talks to the terminal, writes its output and ends."""

import gc
import io
import os
import sys

from gosen import pipeline
from gosen.source.characters import display_width, printable
from gosen.source.diagnostics import (
    CompileError,
    Diagnostic,
    file_error,
    in_source_order,
    render,
)
from gosen.source.messages import Message, MessageError, translated
from gosen.source.report import Reporter
from gosen.source.resolver import explain
from gosen.system.typing import Callable, Iterable, NoReturn, TextIO

SUCCESS = 0
BAD_INPUT = 1
WRONG_CALL = 2
INTERRUPTED = 130  # as a shell reports SIGINT and SIGPIPE
PIPE_CLOSED = 141


class UsageError(MessageError):
    """The command line itself is wrong."""


def run(program: str, command: Callable[[], int]) -> int:
    """Run a command, and turn each way in which it can fail into a message and a status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = command()
        if sys.stdout:
            sys.stdout.flush()
    except CompileError as error:
        show(error.diagnostics)
        return BAD_INPUT
    except UsageError as error:
        complain(program, error.message)
        return WRONG_CALL
    except KeyboardInterrupt:
        say(Message("{program}: interrupted", program=program))
        return INTERRUPTED
    except MemoryError as error:
        error.__traceback__ = None  # lets go of the song, so that there is room for the message
        complain(program, Message("out of memory"))
        return BAD_INPUT
    except OSError as error:
        is_unheard = _is_closed_pipe(error)
        _abandon_output()
        if is_unheard:
            return PIPE_CLOSED
        what = str(error.filename) if error.filename else Message("cannot write the output")
        complain(program, Message("{subject}: {message}", subject=what, message=explain(error)))
        return BAD_INPUT
    gc.freeze()  # or Python would search all that is left for cycles, on its way out
    return status


def leave(status: int) -> NoReturn:
    """End the process. Taking Python apart would cost a tenth of an ordinary compile's time.

    That is only skipped after success, when `run` has flushed the output, and when nothing can be
    waiting to be shut down.
    """
    if status == SUCCESS and not {"threading", "atexit"} & sys.modules.keys():
        os._exit(status)
    sys.exit(status)


def worded(text: Message | str, stream: TextIO | None) -> str:
    """In the user's language, unless the stream's encoding has no characters for that."""
    words, english = translated(text), str(text)
    added = "".join(set(words) - set(english))
    try:
        added.encode(getattr(stream, "encoding", None) or "utf-8")
    except UnicodeEncodeError:
        return english
    return words


def print_text(text: Message | str) -> None:
    """Print Gosen's own words on standard output."""
    print(worded(text, sys.stdout))


def show_usage(text: Message) -> None:
    _print_message(_for_terminal(text))


def complain(subject: str, message: Message, severity: str = "error") -> None:
    """The severity stays English, for scripts to find."""
    say(f"{subject}: {severity}: {_for_terminal(message)}")


def say(line: Message | str) -> None:
    """Print one line on standard error. It may hold a user's text."""
    _print_message(printable(_for_terminal(line)))


def show(diagnostics: Iterable[Diagnostic]) -> None:
    for diagnostic in in_source_order(diagnostics):
        _print_message(render(diagnostic, _has_colour(), _for_terminal))


def show_remarks(report: Reporter) -> None:
    """Print what the song itself asked to have printed."""
    for line in report.remarks:
        say(line)


def progress(news: Message | str) -> None:
    """Replace the progress line, on a terminal only. An empty one clears it.

    It uses no escape code, so it suits any terminal.
    """
    if on_terminal():
        from gosen.system import terminal

        line, room = printable(_for_terminal(news)), terminal.columns(sys.stderr) - 1
        while display_width(line) > room:  # a line that wrapped could not be replaced
            line = line[:-1]
        print(f"\r{' ' * room}\r{line}", end="", file=sys.stderr, flush=True)


def on_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


def beside(source: str, extension: str) -> str:
    """The usual name for a source's output. Standard input leads to standard output."""
    return source if source == "-" else f"{os.path.splitext(source)[0]}.{extension}"


def write_output(
    path: str, data: bytes | Iterable[bytes], inputs: Iterable[str] = (), text: bool = False
) -> None:
    """Write a file whole or not at all; `-` is standard output."""
    parts = [data] if isinstance(data, bytes) else data
    if path != "-":
        try:
            pipeline.write_file(path, parts, inputs)
        except BrokenPipeError:
            raise
        except OSError as error:
            raise file_error(
                path, Message("cannot write this file: {reason}", reason=explain(error))
            ) from None
    elif sys.stdout is None:
        raise UsageError(Message("standard output is closed"))
    elif not text and _would_garble(sys.stdout):
        raise UsageError(
            Message("binary output would garble the terminal; redirect it or name a file")
        )
    else:
        for part in parts:
            unwritten = memoryview(part)
            while unwritten:  # unbuffered output may take only some of it
                unwritten = unwritten[sys.stdout.buffer.write(unwritten) :]
        sys.stdout.buffer.flush()


def _for_terminal(text: Message | str) -> str:
    return worded(text, sys.stderr)


def _has_colour() -> bool:
    if not on_terminal():
        return False
    from gosen.system import terminal

    return terminal.has_colour(sys.stderr)


def _would_garble(stream: TextIO) -> bool:
    if not stream.isatty():
        return False
    from gosen.system import terminal

    return not terminal.is_null_device(stream)


def _is_closed_pipe(error: OSError) -> bool:
    if sys.platform == "win32":
        from gosen.system import windows

        if windows.is_closed_pipe(error):
            return True
    return isinstance(error, BrokenPipeError)


def _print_message(text: str) -> None:
    if sys.stderr is not None:
        from contextlib import suppress

        with suppress(OSError):  # nobody is listening, which must not cost the output
            print(text, file=sys.stderr)


def _abandon_output() -> None:
    """Keep Python from failing again when it flushes standard output on the way out."""
    from contextlib import suppress

    with suppress(OSError, AttributeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
