"""Collects a compilation's errors and warnings, giving each its place and its chain of calls."""

from collections.abc import Sequence
from typing import Final

from gosen.source.diagnostics import CompileError, Diagnostic
from gosen.source.messages import Message, Problem
from gosen.source.origins import address_of, width_of
from gosen.source.sources import Sources

_MAX_ERRORS: Final = 20
_MAX_WARNINGS: Final = 100
_MAX_REMARKS: Final = 10_000
_MAX_CALL_NOTES: Final = 8


class Reporter:
    """A place is reported once for each message, however often a loop passes it.

    A fault in a macro's body is reported there, with a note for each call. A dialect whose users
    expect the calling line instead sets `blames_caller`, and the notes then lead inward.
    """

    def __init__(self, sources: Sources) -> None:
        self.sources = sources
        self.blames_caller = False
        self.name = "<song>"  # for messages without a place
        self.diagnostics: list[Diagnostic] = []
        self.remarks: list[str] = []
        self.error_count = 0
        self._warning_count = 0
        self._seen: set[tuple[int, Message]] = set()

    def error(self, problem: Problem) -> None:
        """Record an error and carry on, unless there have been too many."""
        if self._add("error", problem.origin, problem.message, problem.notes):
            self.error_count += 1
            if self.error_count == _MAX_ERRORS:
                self.diagnostics.append(
                    Diagnostic("note", Message("too many errors; stopping"), self.name)
                )
                self.stop_on_errors()

    def warn(self, name: str, origin: int, message: Message) -> None:
        """`name` is the kind of warning, as `warning_kinds` lists it."""
        if self._warning_count < _MAX_WARNINGS:
            if self._add("warning", origin, message, (), name):
                self._warning_count += 1
        elif self._warning_count == _MAX_WARNINGS:
            self._add("warning", 0, Message("further warnings are not shown"), (), "too-many")
            self._warning_count += 1

    def remark(self, line: str) -> None:
        """Keep a line that the song itself asked to have printed."""
        if len(self.remarks) < _MAX_REMARKS:
            self.remarks.append(line)
        elif len(self.remarks) == _MAX_REMARKS:
            self.remarks.append("(further lines are not shown)")

    def stop_on_errors(self) -> None:
        if self.error_count:
            raise self.failure()

    def failure(self) -> CompileError:
        """The errors in source order, and then the warnings."""
        errors = [found for found in self.diagnostics if found.severity == "error"]
        others = [found for found in self.diagnostics if found.severity != "error"]
        return CompileError(sorted(errors, key=lambda error: address_of(error.origin)) + others)

    def _add(
        self,
        severity: str,
        origin: int,
        message: Message,
        notes: Sequence[tuple[int, Message]],
        name: str = "",
    ) -> bool:
        blamed, call_notes = self._blame(origin)
        key = (address_of(blamed), message)
        if key in self._seen:
            return False
        self._seen.add(key)
        if len(call_notes) > _MAX_CALL_NOTES:
            call_notes = call_notes[: _MAX_CALL_NOTES - 1] + call_notes[-1:]
        described = [self._describe("note", at, text, []) for at, text in [*call_notes, *notes]]
        diagnostic = self._describe(severity, blamed, message, described)
        diagnostic.name = name
        self.diagnostics.append(diagnostic)
        return True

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
