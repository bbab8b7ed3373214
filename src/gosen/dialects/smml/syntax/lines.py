"""From a file to its tracks.

A file is a run of pages, and a page a run of tracks. One scan finds the separators, comments and
macro definitions, and deals the stretches of music between them out to the tracks.
"""

from gosen.dialects.context import Context
from gosen.dialects.smml.options import ClassicOptions
from gosen.source import index
from gosen.source.file import SourceFile
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE, with_width
from gosen.system.typing import Final

_TRACK_MARK: Final = "|||"
_LANDMARK_COST: Final = 4  # in steps
_TRACK_COST: Final = 100
_LONG_LINE: Final = 200


class Stretch:
    """Part of the file. With a `stand_in`, that text takes its place."""

    def __init__(self, start: int, end: int, stand_in: str = "") -> None:
        self.start = start
        self.end = end
        self.stand_in = stand_in


class Macro:
    def __init__(self, name: str, parameter: str, origin: int, start: int) -> None:
        self.name = name
        self.parameter = parameter
        self.origin = origin
        self.body = Stretch(start, start)
        self.lines: list[Stretch] | None = None  # in place of a body, if it has several
        self.is_used = False
        self.symbol: index.Symbol | None = None


class Part:
    """All that the pages give to one track."""

    def __init__(self, origin: int) -> None:
        self.origin = origin
        self.music: list[Stretch] = []
        self.macros: list[Macro] = []


class _Landmarks:
    """Searches for several marks at once. Of two that start together, the first listed counts."""

    def __init__(self, code: str, marks: list[str]) -> None:
        self.start = 0  # of the one last found
        self._code = code
        self._marks = marks
        self._ahead = [-1] * len(marks)  # where each stands next

    def next_from(self, at: int) -> str:
        """The next mark, or "" if there are no more."""
        nearest, self.start = "", len(self._code)
        for number, mark in enumerate(self._marks):
            start = self._ahead[number]
            if start < at:
                start = self._code.find(mark, at)
                start = self._ahead[number] = len(self._code) if start < 0 else start
            if start < self.start:
                nearest, self.start = mark, start
        return nearest


class Layout:
    def __init__(self, context: Context, file: SourceFile, options: ClassicOptions) -> None:
        self.parts: list[Part] = []
        self.title = ""
        self.title_origin = NOWHERE
        self.lone_semicolons: list[int] = []  # the origins of those that seem to start a comment
        self._context = context
        self._budget = context.budget
        self._index = context.index
        self._file = file
        self._code = file.code
        self._comment_mark = options.comment_mark
        self._page_mark = options.page_mark
        self._track = 0
        self._start = 0  # of the text that no track has been given yet
        self._last_sign = -1  # where the last := stands
        self._macro: Macro | None = None  # whose body has not ended yet
        self._block: Macro | None = None  # whose lines have not ended yet
        self._page_is_blank = True
        self._blank_pages = 0

    def read(self) -> None:
        code = self._code
        landmarks = _Landmarks(code, [self._comment_mark, self._page_mark, _TRACK_MARK, ":=", ";"])
        self.parts.append(Part(self._origin(0, 1)))
        at = 0
        while mark := landmarks.next_from(at):
            start = landmarks.start
            at = start + len(mark)
            if mark == self._page_mark != self._comment_mark:
                while at < len(code) and code[at] == mark[-1]:
                    at += 1
                mark = code[start:at]
            self._budget.spend(_LANDMARK_COST, self._origin(start, at))
            if mark == ":=":
                self._begin_macro(start)
            else:
                ends_macro = self._macro is not None and code.find("\n", self._start, start) < 0
                self._end_line(start)
                if mark == ";" and not ends_macro and _seems_a_comment(code, start):
                    self.lone_semicolons.append(self._origin(start, at))
                at = self._start = self._pass(mark, start, at)
        self._end_line(len(code))
        self._refuse_open_block()
        while len(self.parts) > 1 and not self.parts[-1].music:
            self.parts.pop()

    def _pass(self, mark: str, start: int, end: int) -> int:
        """Obey a mark that ends a line, and return where the next line starts."""
        if mark == self._comment_mark:
            end = self._comment(start)
            self._note(start, end, index.COMMENT, ";;")
        elif mark == _TRACK_MARK:
            self._refuse_open_block()
            self._note(start, end, index.TRACK, _TRACK_MARK)
            self._next_track(self._origin(start, end))
        elif mark.startswith(self._page_mark):
            self._refuse_open_block()
            self._note(start, end, index.DIRECTIVE, "///")
            self._next_page(start, end)
        return end

    def _end_line(self, end: int) -> None:
        """Deal out the text up to `end`, of which an unfinished macro takes the first line."""
        if self._macro is not None:
            newline = self._code.find("\n", self._start, end)
            self._start = end if newline < 0 else newline
            self._end_macro(self._macro, self._start)
            self._macro = None
        if self._block is not None:
            self._take_lines(self._block, end)
        text = self._code[self._start : end]
        if text.strip():
            part = self.parts[self._track]
            if not (self._track or part.music):
                first = end - len(text.lstrip())
                part.origin = self._origin(first, first + 1)
            part.music.append(Stretch(self._start, end))
            self._page_is_blank = False

    def _take_lines(self, macro: Macro, end: int) -> None:
        """Give the macro the lines up to `end`, or up to its closing parenthesis."""
        while self._start < end and macro.lines is not None:
            newline = self._code.find("\n", self._start, end)
            line = self._trimmed(self._start, end if newline < 0 else newline)
            self._start = end if newline < 0 else newline + 1
            self._budget.spend(_LANDMARK_COST, macro.origin)
            if self._code[line.start : line.end] == ")":
                macro.body.end = line.end
                self._block = None
                self._define(macro)
                return
            if line.start < line.end:
                macro.lines.append(line)

    def _refuse_open_block(self) -> None:
        if self._block is not None:
            start = self._block.body.start
            message = Message("this macro's lines are never ended by a line that holds only ')'")
            self._context.report.error(Fault(self._origin(start, start + 1), message))
            self._block = None

    def _trimmed(self, start: int, end: int) -> Stretch:
        text = self._code[start:end]
        last = start + len(text.rstrip())
        return Stretch(min(end - len(text.lstrip()), last), last)

    def _next_track(self, origin: int) -> None:
        self._page_is_blank = False
        self._track += 1
        if self._track == len(self.parts):
            self._budget.spend(_TRACK_COST, origin)
            self.parts.append(Part(origin))

    def _next_page(self, start: int, end: int) -> None:
        if self._page_is_blank and len(self.parts) > 1:
            self._budget.spend(len(self.parts) * _TRACK_COST, self._origin(start, end))
            self._blank_pages += 1
            meeting = Stretch(start, end, f"(^mark:blank-page-{self._blank_pages})")
            for part in self.parts:
                part.music.append(meeting)
        self._track = 0
        self._page_is_blank = True

    def _begin_macro(self, sign: int) -> None:
        """Only a line's first `:=` can define a macro, and not if it opens a tuplet: `/:=c/`."""
        last_sign, self._last_sign = self._last_sign, sign
        newline = self._code.rfind("\n", max(last_sign, self._start), sign)
        start = max(self._start, newline + 1)
        if start <= last_sign or "/" in (head := self._code[start:sign]):
            return
        self._end_line(start)
        self._start = start
        if self._block is not None:
            return
        self._page_is_blank = False
        name, bracket, rest = head.partition("(")
        words = name.split()
        if len(words) == 2 and words[0] == "macro":
            keyword = start + head.index(words.pop(0))
            self._note(keyword, keyword + len("macro"), index.DIRECTIVE, ":=")
        self._note(sign, sign + 2, index.DIRECTIVE, ":=")
        parameter = rest.strip().removesuffix(")").strip()
        if len(words) != 1 or not is_name(words[0]):
            message = Message(
                "a macro is defined at the start of a line, with a name of letters and digits"
            )
            self._context.report.error(Fault(self._origin(sign, sign + 2), message))
        elif bracket and not (is_name(parameter) and ")" in rest):
            message = Message("a macro takes one parameter, as in up(x):=c$x")
            self._context.report.error(Fault(self._origin(start + len(name), sign), message))
        end = start + len(name.rstrip())
        name = words[-1] if words else ""
        self._macro = Macro(name, parameter, self._origin(end - len(name), end), sign + 2)

    def _end_macro(self, macro: Macro, end: int) -> None:
        body = macro.body = self._trimmed(macro.body.start, end)
        if self._code[body.start : body.end] == "(":
            macro.lines = []
            self._block = macro
        else:
            self._define(macro)

    def _define(self, macro: Macro) -> None:
        body = macro.body
        self.parts[self._track].macros.append(macro)
        if self._index is not None:
            definition = self._file.text[body.start : body.end]
            macro.symbol = self._index.define(
                index.MACRO, f"${macro.name}", macro.origin, definition
            )

    def _comment(self, start: int) -> int:
        """Read the comment at `start`, and return its end."""
        code, mark = self._code, self._comment_mark
        end = self._end_of_line(start)
        if start and code[start - 1] != "\n":
            return end
        line = code[start:end]
        if line.startswith(mark * 2):
            fence = mark * 2 + mark[-1] * _run_length(line[2 * len(mark) :], mark[-1])
            closing = code.find("\n" + fence, end)
            if closing < 0 and code[end:].strip():
                message = Message(
                    "this block comment is never closed, so it hides the rest of the file"
                )
                self._context.report.warn(
                    "unfinished", self._origin(start, start + len(fence)), message
                )
            return len(code) if closing < 0 else self._end_of_line(closing + 1)
        words = line[len(mark) :].split(None, 1)
        if len(words) == 2 and words[0] == "title" and not self.title:
            self.title = self._file.text[end - len(words[1]) : end].rstrip()
            self.title_origin = self._origin(end - len(words[1]), end)
        return end

    def _end_of_line(self, at: int) -> int:
        end = self._code.find("\n", at)
        return len(self._code) if end < 0 else end

    def _origin(self, start: int, end: int) -> int:
        return with_width(self._file.base + start, end - start)

    def _note(self, start: int, end: int, kind: str, row: str) -> None:
        if self._index is not None:
            self._index.token(self._origin(start, end), kind, row, end - start)


def is_name(word: str) -> bool:
    return word.isascii() and word.isalnum()


def _seems_a_comment(code: str, semicolon: int) -> bool:
    """Whether a `;` starts a line of text, or stands apart with nothing but words after it."""
    rest = code[semicolon + 1 : semicolon + _LONG_LINE].partition("\n")[0]
    before = code[max(semicolon - _LONG_LINE, 0) : semicolon].rpartition("\n")[2]
    words = rest.split()
    if not words or not before.strip():
        return bool(words)
    is_prose = all(word.isalpha() for word in words) and max([len(word) for word in words]) > 2
    return is_prose and before[-1].isspace()


def _run_length(text: str, character: str) -> int:
    return len(text) - len(text.lstrip(character))
