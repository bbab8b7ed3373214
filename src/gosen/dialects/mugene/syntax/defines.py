"""#define: plain text is replaced wherever it stands, before a line is read."""

from gosen.dialects.context import Context
from gosen.dialects.mugene.syntax.lines import Line
from gosen.source.index import MACRO, Symbol
from gosen.source.messages import Fault, Message
from gosen.source.traced import TracedText
from gosen.system.typing import Final

_CHARACTERS_A_STEP: Final = 4
_SEARCHED_A_STEP: Final = 256
_MEANT_FOR_THE_LIBRARY: Final = "DRUMTRACKS"


class _Define:
    def __init__(self, name: str, text: str, origin: int, is_library: bool) -> None:
        self.name = name
        self.text = text
        self.origin = origin
        self.is_library = is_library
        self.symbol: Symbol | None = None


class Defines:
    """Names are replaced in the order in which they were first defined."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._budget = context.budget
        self._defines: dict[str, _Define] = {}
        self._may_alter_library = False

    def read(self, line: Line) -> None:
        start = line.skip_blanks(len("#define"))
        end = line.word_end(start)
        name, origin = line.code[start:end], line.origin(start, end)
        define = _Define(name, line.text[line.skip_blanks(end) :], origin, line.is_library)
        if not define.text:
            raise Fault(
                origin, Message("#define needs a name and then the text to put in its place")
            )
        earlier = self._defines.get(name)
        if earlier is not None and earlier.text != define.text and name != _MEANT_FOR_THE_LIBRARY:
            message = Message(
                '"{name}" is defined again; this text counts for the whole song', name=name
            )
            self._context.report.warn("redefined", origin, message)
        if self._context.index is not None and not line.is_library:
            define.symbol = self._context.index.define(MACRO, name, origin, line.text)
        self._defines[name] = define
        if not line.is_library and name != _MEANT_FOR_THE_LIBRARY:
            self._may_alter_library = True

    def can_wait(self, line: Line) -> bool:
        """Whether this #macro line may be left as it is until the macro is called.

        The library's own names stand only in parameters and bodies, where they do no harm.
        """
        if self._may_alter_library or not line.is_library:
            return False
        return _MEANT_FOR_THE_LIBRARY not in line.code

    def apply(self, line: Line, start: int) -> Line:
        """The line with every name from `start` on replaced."""
        searched = len(self._defines) * (len(line.code) + 32)
        self._budget.spend(searched // _SEARCHED_A_STEP, line.origin(0, 1))
        for define in self._defines.values():
            if line.code.find(define.name, start) >= 0:
                line = line.rewritten(self._replace(line, start, define))
                line.is_altered = line.is_altered or not define.is_library
        return line

    def _replace(self, line: Line, start: int, define: _Define) -> TracedText:
        old, new = line.traced(), TracedText()
        index = None if line.is_library else self._context.index
        copied = 0
        found = line.code.find(define.name, start)
        self._budget.spend(line.cost, define.origin)
        while found >= 0:
            end = found + len(define.name)
            origin = old.origin(found, end)
            self._budget.spend(4 + len(define.text) // _CHARACTERS_A_STEP, origin)
            if index is not None and define.symbol is not None:
                index.refer(origin, define.symbol)
            new.extend(old, copied, found)
            new.append_generated(define.text, origin)
            copied = end
            found = line.code.find(define.name, end)
        new.extend(old, copied, old.length)
        return self._blamed(new, define) if line.is_library and not define.is_library else new

    def _blamed(self, library_line: TracedText, define: _Define) -> TracedText:
        """Whatever now goes wrong in this line of the library is put down to the #define."""
        if define.name != _MEANT_FOR_THE_LIBRARY:
            message = Message(
                '"{name}" is replaced in the standard library too, which may break it',
                name=define.name,
            )
            self._context.report.warn("redefined", define.origin, message)
        blamed = TracedText()
        blamed.append_generated(library_line.text(), define.origin)
        return blamed
