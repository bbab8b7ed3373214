"""Collects a compilation's errors and warnings, giving each its place and its chain of calls."""

from gosen.source.diagnostics import CompileError, Diagnostic, in_source_order
from gosen.source.messages import Fault, Message, Phrase, Problem
from gosen.source.origins import NOWHERE, address_of, call_of, width_of
from gosen.source.sources import Sources
from gosen.system.typing import Collection, Final, Sequence

_MAX_ERRORS: Final = 20
_MAX_REMARKS: Final = 10_000
_MAX_CALL_NOTES: Final = 8
_MAX_REPEATS: Final = 100  # whose places are kept for an editor to list
# What these say differs in its plain text alone, and each such text is a cause of its own.
_KEPT_APART: Final = ("not-kept", "outside-file", "song-warning")


class _Cause:
    """Warnings that fold into one: the first in the source, and the places of all."""

    def __init__(self, name: str, origin: int, message: Message, place: int) -> None:
        self.name = name
        self.origin = origin
        self.message = message
        self.place = place
        self.places: list[int] = []
        self.folded: Diagnostic | None = None  # stays the same object until a place is added


class Reporter:
    """A place is reported once for each message, however often a loop passes it.

    A fault in a macro's body is reported there, with a note for each call. A dialect whose users
    expect the calling line instead sets `blames_caller`, and the notes then lead inward.
    `warning_kinds` says how warnings fold. Those of the `silenced` kinds are never listed.
    """

    def __init__(
        self, sources: Sources, silenced: Collection[str] = (), strict: bool = False
    ) -> None:
        self.sources = sources
        self.blames_caller = False
        self.name = "<song>"  # for messages without a place
        self.remarks: list[str] = []
        self._silenced = silenced
        self._strict = strict
        self._errors: dict[tuple[int, Message], Diagnostic] = {}
        self._causes: dict[tuple[str, Message | str], _Cause] = {}
        self._warned: set[tuple[str, str, int | str]] = set()
        self._warned_addresses: set[int] = set()

    @property
    def error_count(self) -> int:
        return len(self._errors)

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """The errors and then the warnings, each in source order."""
        causes = [cause for cause in self._causes.values() if cause.name not in self._silenced]
        found = in_source_order(self._errors.values()) + in_source_order(map(self._fold, causes))
        if self.error_count == _MAX_ERRORS:
            found.append(Diagnostic("note", Message("too many errors; stopping"), self.name))
        return found

    def error(self, problem: Problem) -> None:
        """Record an error and carry on, unless there have been too many."""
        key = (address_of(self._blamed(problem.origin)), problem.message)
        if key not in self._errors:
            self._errors[key] = self._explain(
                "error", problem.origin, problem.message, problem.notes
            )
            if self.error_count == _MAX_ERRORS:
                self.stop_on_errors()

    def warn(self, name: str, origin: int, message: Message) -> None:
        """`name` is the kind of warning, as `warning_kinds` lists it."""
        place, shape = self._blamed(origin), message.shape()
        address = address_of(place)
        key = (name, shape, address or str(message))
        if key in self._warned:
            return
        self._warned.add(key)
        self._warned_addresses.add(address)
        cause = self._causes.setdefault(
            (name, message if name in _KEPT_APART else shape), _Cause(name, origin, message, place)
        )
        cause.places.append(place)
        cause.folded = None
        if address < address_of(cause.place):
            cause.origin, cause.message, cause.place = origin, message, place

    def has_warned(self, *names: str) -> bool:
        return any(name in names for name, _ in self._causes)

    def has_warned_at(self, origin: int) -> bool:
        return address_of(self._blamed(origin)) in self._warned_addresses

    def stop_if_strict(self) -> None:
        """Raise the fault that `--strict` makes of the warnings so far."""
        if self._strict and any(name not in self._silenced for name, _ in self._causes):
            raise Fault(NOWHERE, Message("--strict allows no warnings"))

    def remark(self, line: str) -> None:
        """Keep a line that the song itself asked to have printed."""
        if len(self.remarks) < _MAX_REMARKS:
            self.remarks.append(line)
        elif len(self.remarks) == _MAX_REMARKS:
            self.remarks.append(Phrase("(further lines are not shown)"))

    def stop_on_errors(self) -> None:
        if self.error_count:
            raise self.failure()

    def failure(self) -> CompileError:
        return CompileError(self.diagnostics)

    def _fold(self, cause: _Cause) -> Diagnostic:
        if cause.folded is not None:
            return cause.folded
        others = sorted(cause.places, key=address_of)[1:]
        message = cause.message
        if others:
            message = Message(
                "{message} (and {count:,} more like this)", message=message, count=len(others)
            )
        diagnostic = cause.folded = self._explain("warning", cause.origin, message, ())
        diagnostic.name = cause.name
        diagnostic.repeats = others[:_MAX_REPEATS]
        return diagnostic

    def _explain(
        self, severity: str, origin: int, message: Message, notes: Sequence[tuple[int, Message]]
    ) -> Diagnostic:
        blamed, call_notes = self._blame(origin)
        if len(call_notes) > _MAX_CALL_NOTES:
            call_notes = call_notes[: _MAX_CALL_NOTES - 1] + call_notes[-1:]
        described = [self._describe("note", at, text, []) for at, text in [*call_notes, *notes]]
        return self._describe(severity, blamed, message, described)

    def _blamed(self, origin: int) -> int:
        return self._blame(origin)[0] if call_of(origin) else origin

    def _blame(self, origin: int) -> tuple[int, list[tuple[int, Message]]]:
        """The place to report for `origin`, and the notes that give the rest of its chain."""
        calls = self.sources.calls(origin)
        while calls and self._in_library(origin):
            origin = calls.pop(0)[1]
        if not (calls and self.blames_caller):
            return origin, [
                (at, Message("in macro {macro}, used here", macro=macro)) for macro, at in calls
            ]
        inward = []
        for macro, at in calls:
            inward.append((origin, Message("in macro {macro}, here", macro=macro)))
            origin = at
        return origin, inward[::-1]

    def _in_library(self, origin: int) -> bool:
        file = self.sources.file_at(origin)
        return file is None or file.is_library

    def _describe(
        self, severity: str, origin: int, message: Message, notes: list[Diagnostic]
    ) -> Diagnostic:
        file = self.sources.file_at(origin)
        if file is None:
            return Diagnostic(severity, message, self.name, notes=notes)
        offset = min(address_of(origin) - file.base, len(file.text))
        line, column = file.position(offset)
        name, reported_line = file.reported_line(offset)
        text = file.line_text(line)
        length = max(1, min(width_of(origin), len(text) - column + 1))
        return Diagnostic(
            severity, message, name, reported_line, column, length, notes, text, origin
        )
