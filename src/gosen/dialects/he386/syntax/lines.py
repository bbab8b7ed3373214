"""The song's lines in the order of reading, through its includes."""

from gosen.dialects.context import Context
from gosen.source import index
from gosen.source.file import SourceFile
from gosen.source.messages import Fault, LimitReached, Message
from gosen.source.origins import within
from gosen.source.traced import TracedText
from gosen.system.typing import Final

_MAX_INCLUDE_DEPTH: Final = 8
_LINE_STEPS: Final = 8


class Condition:
    """An open `#ifdef` or `#ifndef`."""

    def __init__(self, origin: int, holds: bool) -> None:
        self.origin = origin
        self.holds = holds
        self.has_else = False


class OpenFile:
    """The current line runs from `start` to `end`. A condition must close in its own file."""

    def __init__(self, file: SourceFile, base: int) -> None:
        self.file = file
        self.base = base  # the origin of its first character
        self.start = 0
        self.end = -1
        self.conditions: list[Condition] = []

    def skipping(self) -> bool:
        return bool(self.conditions) and not self.conditions[0].holds

    def first_character(self) -> str:
        return self.file.code[self.start : min(self.start + 1, self.end)]

    def text(self) -> str:
        return self.file.text[self.start : self.end]


class Lines:
    def __init__(self, context: Context, file: SourceFile) -> None:
        self.current = OpenFile(file, file.base)
        self._context = context
        self._includers: list[OpenFile] = []
        self._stopped = False

    def advance(self) -> bool:
        """Move to the next line, if there is one."""
        while not self._stopped:
            current = self.current
            text = current.file.text
            current.start = current.end + 1
            if current.start < len(text):
                end = text.find("\n", current.start)
                current.end = end if end >= 0 else len(text)
                self._context.budget.spend(_LINE_STEPS, current.base + current.start)
                return True
            self._close()
        return False

    def stop(self) -> None:
        self._stopped = True

    def include(self, name: str, origin: int) -> None:
        if len(self._includers) == _MAX_INCLUDE_DEPTH:
            message = Message(
                "includes are nested deeper than the limit of {limit}", limit=_MAX_INCLUDE_DEPTH
            )
            raise LimitReached(origin, message)
        from gosen.dialects.he386.library import FOLDER

        try:
            file = self._context.sources.enter_include(name, origin, library_folders=[FOLDER])
        except Fault:
            self.stop()  # whatever the file should have defined would be reported next
            raise
        if self._context.index is not None and file.path:
            self._context.index.include(origin, file.path)
        self._includers.append(self.current)
        # A fault in a file that Gosen ships is the includer's, as if it had called a macro.
        call = self._context.sources.call(name, origin) if file.is_library else 0
        self.current = OpenFile(file, within(file.base, call))

    def uncommented(self) -> TracedText:
        """The current line without its `/* */` comments, the last of which need not be closed."""
        file, at, end = self.current.file, self.current.start, self.current.end
        line = TracedText()
        while (opening := file.code.find("/*", at, end)) >= 0:
            line.append(file.text[at:opening], self.current.base + at)
            closing = file.code.find("*/", opening + 2, end)
            at = closing + 2 if closing >= 0 else end
            self._note_comment(opening, at)
        line.append(file.text[at:end], self.current.base + at)
        return line

    def pass_over(self) -> None:
        """Take the whole current line as a comment."""
        self._note_comment(self.current.start, self.current.end)

    def _note_comment(self, start: int, end: int) -> None:
        if self._context.index is not None and end > start:
            origin = self.current.base + start
            self._context.index.token(origin, index.COMMENT, length=end - start)

    def _close(self) -> None:
        for condition in self.current.conditions[:1]:
            self._context.report.error(
                Fault(condition.origin, Message("this condition has no #endif"))
            )
        if self._includers:
            self._context.sources.leave_include()
            self.current = self._includers.pop()
        else:
            self.stop()
