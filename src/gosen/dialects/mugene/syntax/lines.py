"""From files to lines: comments are dropped, continued lines joined, and includes read in place."""

from gosen.dialects.context import Context
from gosen.dialects.mugene import library
from gosen.dialects.mugene.options import ClassicOptions
from gosen.dialects.mugene.syntax.names import name_at
from gosen.source.characters import closing_quotes, fold
from gosen.source.cursor import BLANKS
from gosen.source.file import SourceFile
from gosen.source.index import COMMENT, DIRECTIVE, STRING
from gosen.source.messages import Fault, Message
from gosen.source.origins import with_width
from gosen.source.traced import TracedText
from gosen.system.typing import Final, final

_CHARACTERS_A_STEP: Final = 8
_STEPS_A_LINE: Final = 4  # bounds the memory that very many short lines would take


@final
class Line:
    """A line that holds something. Nearly all lie in one piece in a file, and need no tracing."""

    def __init__(self, text: str, origin: int, is_library: bool) -> None:
        self.text = text
        self.code = fold(text)
        self.is_library = is_library
        self.is_altered = False  # by a #define of the song's, if it is the library's
        self.start = 0  # of what is still to be read
        self.cost = 1 + len(text) // _CHARACTERS_A_STEP  # in steps, each time it is read
        self._origin = origin
        self._traced: TracedText | None = None

    def rewritten(self, traced: TracedText) -> "Line":
        line = Line(traced.text(), self._origin, self.is_library)
        line._traced, line.is_altered = traced, self.is_altered
        return line

    def traced(self) -> TracedText:
        return self._traced or TracedText(self.text, self._origin)

    def origin(self, start: int, end: int) -> int:
        if self._traced is not None:
            return self._traced.origin(start, end)
        return with_width(self._origin + start, max(1, end - start))

    def skip_blanks(self, at: int) -> int:
        while at < len(self.code) and self.code[at] in BLANKS:
            at += 1
        return at

    def word_end(self, at: int) -> int:
        while at < len(self.code) and self.code[at] not in BLANKS:
            at += 1
        return at

    def directive(self) -> str:
        """Such as "#macro", or "" for a track line."""
        if self.code.startswith("#macro "):  # as nearly all of the library does
            return "#macro"
        return "#" + name_at(self.code, 1) if self.code.startswith("#") else ""


def read_song(context: Context, file: SourceFile, options: ClassicOptions) -> list[Line]:
    lines: list[Line] = []
    if options.with_library:
        read_library(context, library.PARTS, lines)
    for each in (file, *options.further_files):
        read_lines(context, each, lines)
    return lines


def read_lines(context: Context, file: SourceFile, lines: list[Line]) -> None:
    """Add the lines of `file` to `lines`."""
    _Reader(context, file, lines).read()


def read_library(context: Context, parts: tuple[str, ...], lines: list[Line]) -> None:
    for part in parts:
        path = library.path(part)
        read_lines(context, context.sources.add_library(path, library.text(part), path), lines)


class _Reader:
    def __init__(self, context: Context, file: SourceFile, lines: list[Line]) -> None:
        self._context = context
        self._budget = context.budget
        self._file = file
        self._lines = lines
        self._index = None if file.is_library else context.index
        self._hidden_from = -1  # the start of an open #comment
        self._joined: TracedText | None = None  # the lines so far that end in a backslash
        self._backslash = 0
        self._closers = ""  # what ends the string in which the last line stopped

    def read(self) -> None:
        start = 0
        for code in self._file.code.split("\n"):
            if code and not self._is_hidden(code, start):
                self._read_line(code, start)
            start += len(code) + 1
        if self._hidden_from >= 0:
            message = Message("no #endcomment follows, so the rest of the file is left out")
            self._context.report.warn(
                "unfinished", self._origin(self._hidden_from, len("#comment")), message
            )
        if self._joined is not None:
            message = Message("'\\' continues this line, but no line follows")
            self._context.report.error(Fault(self._origin(self._backslash, 1), message))

    def _origin(self, start: int, width: int) -> int:
        return with_width(self._file.base + start, width)

    def _mark(self, start: int, width: int, kind: str, command: str = "") -> None:
        if self._index is not None:
            self._index.token(self._origin(start, width), kind, command, width)

    def _is_hidden(self, code: str, start: int) -> bool:
        """Follow #comment and #endcomment."""
        if code.startswith("#comment") and self._hidden_from < 0:
            self._hidden_from = start
            self._mark(start, len(code), DIRECTIVE, "#comment")
        elif code.startswith("#endcomment"):
            self._hidden_from = -1
            self._mark(start, len(code), DIRECTIVE, "#endcomment")
        elif self._hidden_from >= 0:
            self._mark(start, len(code), COMMENT)
        else:
            return False
        return True

    def _read_line(self, code: str, start: int) -> None:
        end = self._comment_start(code, start)
        if end < len(code):
            self._mark(start + end, len(code) - end, COMMENT)
        while end and code[end - 1] in BLANKS:
            end -= 1
        if not end:
            return
        text, origin = self._file.text[start : start + end], self._file.base + start
        self._budget.spend(_STEPS_A_LINE, origin)
        if code[end - 1] == "\\":
            self._backslash = start + end - 1
            self._joined = self._joined or TracedText()
            # The end of a line ends a name or a number, but not a string.
            self._joined.append(text[:-1] if self._closers else text[:-1] + " ", origin)
            return
        line = Line(text, origin, self._file.is_library)
        if self._joined is not None:
            self._joined.append(text, origin)
            line = line.rewritten(self._joined)
        self._joined, self._closers = None, ""
        if line.code.startswith("#include") and line.directive() == "#include":
            self._include(line)
        else:
            self._lines.append(line)

    def _comment_start(self, code: str, start: int) -> int:
        """Where `//` stands outside a string, or else the length of the line."""
        at = 0
        if not self._closers:
            found = code.find("//")
            end = found if found >= 0 else len(code)
            quote = code.find('"', 0, end)
            if quote < 0 or (found < 0 and "\\" not in code):  # nor is the line continued
                return end
            at = quote
        text = self._file.text
        while at < len(code):
            if self._closers:
                if text[start + at] == "\\":
                    at += 1
                elif text[start + at] in self._closers:
                    self._closers = ""
            elif code[at] == '"':
                is_in_name = at > 0 and code[at - 1] == "\\"
                if not is_in_name or code.startswith(("#meta", "#define")):
                    self._closers = closing_quotes(text[start + at])
            elif code[at] == "/" and code.startswith("//", at):
                return at
            at += 1
        return len(code)

    def _include(self, line: Line) -> None:
        start = line.skip_blanks(len("#include"))
        name, origin = line.text[start:].strip('"'), line.origin(start, len(line.text))
        context = self._context
        if self._index is not None:
            self._index.token(line.origin(0, len("#include")), DIRECTIVE, "#include")
            self._index.token(origin, STRING)
        try:
            if not name:
                raise Fault(origin, Message("#include needs the name of a file"))
            if name in library.ORIGINAL_FILES and context.sources.find(name, origin) is None:
                context.budget.spend(library.COST, origin)
                read_library(context, library.ORIGINAL_FILES[name], self._lines)
                return
            if name in library.UNSUPPORTED_FILES and context.sources.find(name, origin) is None:
                raise Fault(origin, library.UNSUPPORTED_FILES[name])
            file = context.sources.enter_include(name, origin)
        except Fault as fault:
            context.report.error(fault)
            return
        if self._index is not None:
            self._index.include(origin, file.path or name)
        read_lines(context, file, self._lines)
        context.sources.leave_include()
