"""Gathers a row of nodes into loops and saved passages as their brackets come."""

from gosen.dialects.mugene.machine.loops import Ending, Save, loop
from gosen.dialects.mugene.machine.nodes import Block
from gosen.dialects.mugene.machine.values import NOTHING, NUMBER, Constant, Expression, Variable
from gosen.dialects.mugene.song import Song
from gosen.dialects.mugene.syntax.macros import BRACKETS, BREAK, LOOP, SAVE, SAVE_END, Operation
from gosen.dialects.mugene.voice import NESTED, Node
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final, final

_TWICE: Final = Constant(NUMBER, 2, 0)


class _Open:
    def __init__(self, opening: Operation, is_library: bool) -> None:
        self.opening = opening
        self.body = Block(is_library)
        self.endings: list[Ending] = []
        self.filling = self.body


@final
class Brackets:
    """The open brackets of one track or one macro's body. `parameters` are that macro's."""

    def __init__(self, song: Song, parameters: list[Variable], is_library: bool) -> None:
        self._song = song
        self._parameters = parameters
        self._is_library = is_library
        self._open: list[_Open] = []

    def enclose(self, node: Node, origin: int) -> bool:
        """Put the node within the open brackets, if there are any."""
        if not self._open:
            return False
        self._open[-1].filling.append(node, origin)
        return True

    def take(self, bracket: Operation) -> Node | None:
        """Follow a bracket, and return what it closes."""
        role = BRACKETS[bracket.name]
        if role in (LOOP, SAVE):
            self._open.append(_Open(bracket, self._is_library))
            check_nesting(len(self._open), NESTED, bracket.origin)
            return None
        innermost = self._innermost(SAVE if role == SAVE_END else LOOP, bracket)
        if role == BREAK:
            innermost.filling = Block(self._is_library)
            passes = [number for number in bracket.arguments if number is not NOTHING]
            innermost.endings.append(Ending(passes, innermost.filling, self._place(bracket)))
            return None
        self._open.pop()
        number: Expression = bracket.arguments[0] if bracket.arguments else NOTHING
        if role == SAVE_END:
            variables = [*self._song.variables.declared.values(), *self._parameters]
            node: Node = Save(innermost.body, number, variables)
        else:
            count = _TWICE if number is NOTHING else number
            node = loop(count, innermost.body, innermost.endings, self._place(bracket))
            self._check_endings(count, innermost.endings)
        node.steps += bracket.steps
        return node

    def finish(self) -> None:
        if self._open:
            opening = self._open[-1].opening
            raise Fault(opening.origin, Message("'{name}' is never closed", name=opening.name))

    def _check_endings(self, count: Expression, endings: list[Ending]) -> None:
        if not isinstance(count, Constant) or count.number() < 2.0:
            return  # fewer passes are a way to skip ahead while composing
        for ending in endings:
            numbers = [n.number() for n in ending.passes if isinstance(n, Constant)]
            if numbers and len(numbers) == len(ending.passes) and min(numbers) > count.number():
                message = Message(
                    "this ending is never played, since the loop has only {count} passes",
                    count=int(count.number()),
                )
                self._song.warn("never-played", ending.origin, message)

    def _place(self, bracket: Operation) -> int:
        return NOWHERE if self._is_library else bracket.origin

    def _innermost(self, role: int, bracket: Operation) -> _Open:
        if not self._open:
            wanted = "'['" if role == LOOP else "__SAVE_OPER_BEGIN"
            raise Fault(
                bracket.origin,
                Message("'{name}' has no {wanted} before it", name=bracket.name, wanted=wanted),
            )
        opening = self._open[-1].opening
        if BRACKETS[opening.name] != role:
            message = Message(
                "'{name}' must be closed before this '{closing}'",
                name=opening.name,
                closing=bracket.name,
            )
            raise Fault(bracket.origin, message)
        return self._open[-1]
