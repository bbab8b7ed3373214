"""Tells the editors' index what the parser finds. Nothing in the library is recorded."""

from gosen.dialects.mugene import library
from gosen.dialects.mugene.machine.values import Expression, Variable
from gosen.dialects.mugene.syntax.macros import Macro, Macros, Operation
from gosen.source import index as kinds
from gosen.source.index import Index, Symbol
from gosen.source.origins import width_of, with_width
from gosen.system.typing import Final

_BRACKETS: Final = ("[", "]", ":", "/", "__LOOP_BEGIN", "__LOOP_BREAK", "__LOOP_END")
_NOTES: Final = ("c", "d", "e", "f", "g", "a", "b", "n")


class Indexer:
    def __init__(self, index: Index, macros: Macros) -> None:
        self.index = index
        self._macros = macros
        self._variables: dict[Expression, Symbol] = {}

    def macro(self, macro: Macro) -> Symbol:
        return self.index.define(kinds.MACRO, macro.name, macro.origin, macro.line.text)

    def declare(self, variable: Variable, origin: int, definition: str) -> None:
        symbol = self.index.define(kinds.VARIABLE, f"${variable.name}", origin, definition)
        self._variables[variable] = symbol

    def variable(self, origin: int, variable: Expression) -> None:
        if variable in self._variables:
            self.index.refer(origin, self._variables[variable])
        else:
            self.index.token(origin, kinds.VARIABLE)

    def string(self, origin: int, length: int) -> None:
        self.index.token(origin, kinds.STRING, length=length)

    def operation(self, operation: Operation, track: str) -> None:
        name, origin = operation.name, operation.origin
        macro = self._macros.find(name, track) or self._macros.latest.get(name)
        if name in _BRACKETS:
            self.index.token(origin, kinds.LOOP, name)
        elif macro is None:
            has_row = name.startswith("__") or name in library.ADDED
            self.index.token(origin, kinds.COMMAND, name if has_row else "")
        elif not macro.line.is_library:
            self.index.refer(
                with_width(origin, min(len(name), width_of(origin))), self.macro(macro)
            )
        elif name.rstrip("+-=") in _NOTES or macro.tracks:
            self.index.token(origin, kinds.NOTE, name)
        else:
            self.index.token(origin, kinds.REST if name == "r" else kinds.COMMAND, name)
