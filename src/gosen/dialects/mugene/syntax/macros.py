"""Macros as a song defines them, and which definition counts for which track."""

from gosen.dialects.mugene.machine.values import Expression, Variable
from gosen.dialects.mugene.syntax.defines import Defines
from gosen.dialects.mugene.syntax.lines import Line
from gosen.dialects.mugene.syntax.names import Names, name_at
from gosen.source.messages import Message
from gosen.system.typing import Final

APPLY: Final = "__APPLY"
LOOP: Final = 0
BREAK: Final = 1
LOOP_END: Final = 2
SAVE: Final = 3
SAVE_END: Final = 4
BRACKETS: Final = {
    "[": LOOP,
    ":": BREAK,
    "/": BREAK,
    "]": LOOP_END,
    "__LOOP_BEGIN": LOOP,
    "__LOOP_BREAK": BREAK,
    "__LOOP_END": LOOP_END,
    "__SAVE_OPER_BEGIN": SAVE,
    "__SAVE_OPER_END": SAVE_END,
}
KEYWORDS: Final = (*BRACKETS, APPLY)
"""The operations that are neither macros nor primitives."""


class Operation:
    """A name and its arguments. `spelling` is its text, where that alone settles its meaning."""

    def __init__(self, name: str, arguments: list[Expression], origin: int) -> None:
        self.name = name
        self.arguments = arguments
        self.origin = origin
        self.spelling = ""
        self.steps = 1  # what running it costs, apart from any macro's body
        self.slip: Message | None = None  # a warning, should this turn out to be the library's
        self.runs_on = False  # into what explains a missing value, as in v+10 or RPNX


class Parameter:
    def __init__(self, variable: Variable, default: Expression, default_at: int) -> None:
        self.variable = variable
        self.default = default
        self.default_at = default_at


class Macro:
    """One #macro line. Its parameters and body start at `line.start`, and are read when needed.

    `tracks` is empty for a macro of every track. `rank` counts the definitions.
    """

    def __init__(self, name: str, origin: int, tracks: list[str], line: Line, rank: int) -> None:
        self.name = name
        self.origin = origin
        self.tracks = tracks
        self.line = line
        self.rank = rank
        self.defines: Defines | None = None  # those that the line still waits for
        self.is_read = False
        self.parameters: list[Parameter] = []
        self.operations: list[Operation] = []
        self.header_steps = 0  # what it costs to give all the parameters their defaults
        self.running_in = ""  # the track that is inside this macro at present

    def apply_defines(self) -> None:
        if self.defines is not None:
            start = self.line.start
            self.line = self.defines.apply(self.line, start)
            self.line.start, self.defines = start, None


def take_library_name(line: Line) -> tuple[str, int]:
    """Pass the name on one of the library's #macro lines, and return it with its origin."""
    start = len("#macro ")
    name = name_at(line.code, start)
    line.start = start + len(name)
    return name, line.origin(start, line.start)


class Macros:
    def __init__(self) -> None:
        self.names = Names([])  # of everything that an operation could be
        self.all: list[Macro] = []
        self.latest: dict[str, Macro] = {}  # for whichever tracks
        self.added: dict[str, Macro] = {}  # see additions.py
        self._general: dict[str, Macro] = {}
        self._by_track: dict[str, dict[str, Macro]] = {}

    def define(self, name: str, origin: int, tracks: list[str], line: Line) -> Macro:
        macro = Macro(name, origin, tracks, line, len(self.all) + 1)
        self.all.append(macro)
        self.names.add(name, macro.rank)
        self.latest[name] = macro
        if not tracks:
            self._general[name] = macro
        for track in tracks:
            self._by_track.setdefault(track, {})[name] = macro
        return macro

    def find(self, name: str, track: str) -> Macro | None:
        """The last definition that covers the track."""
        general = self._general.get(name)
        own = self._by_track[track].get(name) if track in self._by_track else None
        return general if own is None or (general is not None and general.rank > own.rank) else own

    def outlook(self, track: str) -> tuple[Macro, ...]:
        """Equal for tracks on which every name means the same."""
        return tuple(self._by_track.get(track, {}).values())
