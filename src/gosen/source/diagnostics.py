"""What Gosen says about a song, and the one function that prints it."""

from gosen.source.characters import display_width, printable
from gosen.source.messages import Message
from gosen.source.origins import MAX_ADDRESS, address_of
from gosen.system.typing import Callable, Iterable, Sequence

_COLOURS = {"error": "1;31", "warning": "1;35", "note": "1;36"}
_CONTEXT = 60  # characters of a long line shown on either side of the caret


class Diagnostic:
    """An error, a warning or a note, at a place in a file.

    Lines and columns count characters from 1. Both are 0 when the message is about a whole file.
    A warning has the `name` of its kind, and in `repeats` the origins of those folded into it.
    """

    def __init__(
        self,
        severity: str,
        message: Message | str,
        file: str,
        line: int = 0,
        column: int = 0,
        length: int = 0,
        notes: Sequence["Diagnostic"] = (),
        source_line: str = "",
        origin: int = 0,
        name: str = "",
    ) -> None:
        self.severity = severity
        self.wording = message
        self.file = file
        self.line = line
        self.column = column
        self.length = length
        self.notes = tuple(notes)
        self.source_line = source_line
        self.origin = origin
        self.name = name
        self.repeats: Sequence[int] = ()

    @property
    def message(self) -> str:
        """Always in English."""
        return str(self.wording)

    @message.setter
    def message(self, text: str) -> None:
        self.wording = text

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}:{self.column}" if self.line else self.file

    def __str__(self) -> str:
        return f"{self.place}: {self.severity}: {_with_name(self, self.message)}"

    def __repr__(self) -> str:
        return f"<Diagnostic {self}>"


class CompileError(Exception):
    """A song has mistakes, or cannot be read or written. `diagnostics` says which and where."""

    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__(diagnostics)
        self.diagnostics = list(diagnostics)

    def __str__(self) -> str:
        return "\n".join(render(diagnostic) for diagnostic in self.diagnostics)


def file_error(file: str, message: Message) -> CompileError:
    """An error about a file as a whole."""
    return CompileError([Diagnostic("error", message, file)])


def render(
    diagnostic: Diagnostic, colour: bool = False, worded: Callable[[Message | str], str] = str
) -> str:
    """The message, the line with a caret under the place, and then each note likewise."""

    def paint(text: str, style: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if colour else text

    style = _COLOURS[diagnostic.severity]
    place = paint(printable(diagnostic.place) + ":", "1")
    text = printable(_with_name(diagnostic, worded(diagnostic.wording)))
    lines = [f"{place} {paint(diagnostic.severity + ':', style)} {text}"]
    if diagnostic.source_line:
        before, marked, after = _excerpt(diagnostic)
        number = f"{diagnostic.line:5}"
        caret = paint("^" * max(1, display_width(marked)), style)
        lines.append(f"{number} | {before}{marked}{after}")
        lines.append(f"{' ' * len(number)} | {' ' * display_width(before)}{caret}")
    return "\n".join(lines + [render(note, colour, worded) for note in diagnostic.notes])


def in_source_order(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """File after file, as they were first read. What has no place comes last."""
    return sorted(diagnostics, key=lambda found: address_of(found.origin) or MAX_ADDRESS)


def _with_name(diagnostic: Diagnostic, text: str) -> str:
    return f"{text} [{diagnostic.name}]" if diagnostic.name else text


def _excerpt(diagnostic: Diagnostic) -> tuple[str, str, str]:
    """The source line before, at and after the place, cut to fit a terminal."""
    text = diagnostic.source_line
    start = diagnostic.column - 1
    end = start + min(diagnostic.length, _CONTEXT)
    before = text[:start] if start <= _CONTEXT else "..." + text[start - _CONTEXT : start]
    after = text[end : end + _CONTEXT] + ("..." if len(text) > end + _CONTEXT else "")

    def shown(part: str) -> str:
        return printable(part).replace("\t", "    ")

    return shown(before), shown(text[start:end]), shown(after)
