"""Loops with their endings, and passages saved to be replayed."""

from gosen.dialects.mugene.machine.nodes import Block
from gosen.dialects.mugene.machine.output import Output
from gosen.dialects.mugene.machine.values import Constant, Expression, Variable, integer
from gosen.dialects.mugene.voice import Node, Voice
from gosen.score.track import Track
from gosen.source.limits import MAX_NUMBER
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final

_INFINITY: Final = float("inf")


class Ending:
    """The section after a break, for the passes numbered; with none, for any but the last."""

    def __init__(self, passes: list[Expression], block: Block, origin: int) -> None:
        self.passes = passes
        self.block = block
        self.origin = origin


class _Passes(Node):
    """A loop whose count and endings have been worked out."""

    def __init__(self, count: int, body: Block, endings: list[Ending], origin: int) -> None:
        super().__init__(count * (body.steps + 1), count * body.events)
        self._count = count
        self._body = body
        self._endings: dict[int, Block] = {}  # 0 is the unnumbered one
        for ending in endings:
            for number in [max(0, integer(value.number())) for value in ending.passes] or [0]:
                self._add(number, ending)
        if not endings:
            return
        others = max(0, count - 1) - len([n for n in self._endings if 0 < n < count])
        if others and 0 not in self._endings:
            missing = min([n for n in range(1, len(self._endings) + 2) if n not in self._endings])
            raise Fault(
                origin, Message("this loop has no ending for pass {missing}", missing=missing)
            )
        for number, block in self._endings.items():
            times = others if number == 0 else int(number <= count)
            self.steps += times * block.steps
            self.events += times * block.events

    def _add(self, number: int, ending: Ending) -> None:
        if number in self._endings:
            which = (
                Message("an ending for pass {number}", number=number)
                if number
                else Message("an ending without a number")
            )
            raise Fault(ending.origin, Message("this loop already has {which}", which=which))
        if number > self._count + 1:  # the original lets one too many pass, and songs have it
            message = Message(
                "there is no pass {number} in a loop that is played {count} times",
                number=number,
                count=self._count,
            )
            raise Fault(ending.origin, message)
        self._endings[number] = ending.block

    def run(self, voice: Voice) -> None:
        for number in range(1, self._count + 1):
            self._body.run(voice)
            if self._endings:
                ending = self._endings.get(number)
                if ending is None and number < self._count:
                    ending = self._endings[0]
                if ending is not None:
                    ending.run(voice)


class _VariableLoop(Node):
    """A loop whose numbers are only known when it starts."""

    def __init__(self, count: Expression, body: Block, endings: list[Ending], origin: int) -> None:
        super().__init__(sum([len(ending.passes) + 1 for ending in endings]))
        self._count = count
        self._body = body
        self._endings = endings
        self._origin = origin

    def run(self, voice: Voice) -> None:
        passes = _Passes(_count(self._count), self._body, self._endings, self._origin)
        voice.pay(passes.steps, passes.events)
        passes.run(voice)


def _count(count: Expression) -> int:
    # A count that was divided by zero is no pass at all: a spectrum's interval may be 0.
    number = count.number()
    return int(min(number, float(MAX_NUMBER))) if 0.0 < number < _INFINITY else 0


def loop(count: Expression, body: Block, endings: list[Ending], origin: int) -> Node:
    numbers = [count, *[number for ending in endings for number in ending.passes]]
    node: Node
    if all(isinstance(number, Constant) for number in numbers):
        node = _Passes(_count(count), body, endings, origin)
    else:
        node = _VariableLoop(count, body, endings, origin)
    depth = max([body.depth, *[ending.block.depth for ending in endings]])
    node.depth = depth + int(not body.is_library)
    return node


class Save(Node):
    """Runs a passage without output, and keeps all of it but its last operation in a slot."""

    def __init__(self, passage: Block, slot: Expression, variables: list[Variable]) -> None:
        super().__init__(passage.steps + len(variables), passage.events, passage.depth + 1)
        self._passage = passage
        self._replayed = passage.without_last()
        self._slot = slot
        self._variables = variables

    def run(self, voice: Voice) -> None:
        replay = _Replay(self._replayed, self._variables)
        output, song = voice.output, voice.song
        voice.output = Output(song, Track("", song.budget), [])
        self._passage.run(voice)
        voice.output = output
        voice.saved[integer(self._slot.number())] = replay


class _Replay(Node):
    """Plays a passage from the present position, with the variables that it first had."""

    def __init__(self, passage: Block, variables: list[Variable]) -> None:
        super().__init__(passage.steps + 2 * len(variables), passage.events, passage.depth + 1)
        self._passage = passage
        self._variables = variables
        self._values = [variable.copy() for variable in variables]

    def run(self, voice: Voice) -> None:
        present = [variable.copy() for variable in self._variables]
        position = voice.position.value
        self._assign(self._values)
        voice.position.value = position
        self._passage.run(voice)
        self._assign(present)

    def _assign(self, values: list[Variable]) -> None:
        for at, variable in enumerate(self._variables):
            variable.assign(values[at])


class Restore(Node):
    def __init__(self, slot: Expression) -> None:
        super().__init__(depth=1)
        self._slot = slot

    def run(self, voice: Voice) -> None:
        slot = integer(self._slot.number())
        if slot not in voice.saved:
            raise Fault(
                NOWHERE, Message("this track has saved nothing as number {slot}", slot=slot)
            )
        voice.start(voice.saved[slot])
