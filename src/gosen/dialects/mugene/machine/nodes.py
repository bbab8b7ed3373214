"""The nodes that a song is turned into, and the state of the track that runs them.

A node knows beforehand what one run of it costs. Whoever starts a run pays for all of it at once,
so a runaway song is refused before it runs and nothing is counted on the way.
"""

from typing import Final

from gosen.dialects.mugene.macros import Macro
from gosen.dialects.mugene.output import Output
from gosen.dialects.mugene.song import Song
from gosen.dialects.mugene.values import Expression, Variable, integer
from gosen.source.faults import Fault
from gosen.source.limits import check_nesting
from gosen.source.origins import NOWHERE, call_of, within

NESTED: Final = "loops and macros"
# The limit on steps is for work that emits nothing, so each event pays for this many.
_STEPS_AN_EVENT: Final = 12
# Past this many, calls are no longer told apart, and their events are put down to the caller.
_MAX_TRACED_CALLS: Final = 1_000_000


class Machine:
    """`origin` is the operation that is running, or for one in the library, the one that led there.

    `call` numbers the macro call in which that operation stands, and is -1 in an untraced one.
    """

    def __init__(self, song: Song, track: str, output: Output) -> None:
        self.song = song
        self.track = track
        self.output = output
        self.position = song.variables.position
        self.origin = NOWHERE
        self.call = 0
        self.depth = 0
        self.saved: dict[int, Node] = {}

    def tick(self) -> int:
        return integer(self.position.value)

    def pay(self, steps: int, events: int) -> None:
        budget = self.song.budget
        if events:
            budget.foresee(events, 0, self.origin)
        budget.spend(steps - _STEPS_AN_EVENT * events, self.origin)

    def start(self, node: "Node") -> None:
        """Run a node whose cost is in no other node's."""
        depth = self.depth
        self.pay(node.steps, node.events)
        check_nesting(depth + node.depth, NESTED, self.origin)
        self.depth = depth + node.depth
        node.run(self)
        self.depth = depth

    def place(self, origin: int) -> int:
        """Where to report what went wrong at `origin` in the running operation."""
        return self.origin if origin == NOWHERE else in_call(origin, max(0, self.call))


def in_call(origin: int, call: int) -> int:
    """The origin as reached through this call, unless it already says how it was reached."""
    return origin if origin == NOWHERE or call_of(origin) else within(origin, call)


class Node:
    """`steps` and `events` are what a run is sure to cost.

    `depth` is how deep the song's own loops and macros nest in it, or whatever is only chosen
    while it runs.
    """

    def __init__(self, steps: int = 0, events: int = 0, depth: int = 0) -> None:
        self.steps = steps
        self.events = events
        self.depth = depth

    def run(self, machine: Machine) -> None:
        raise NotImplementedError


class Block(Node):
    """Nodes in a row. Their origins are kept apart from them, so that nodes can be shared.

    The library's origins are never used, so its blocks within blocks are flattened.
    """

    def __init__(self, is_library: bool) -> None:
        super().__init__()
        self.is_library = is_library
        self.nodes: list[Node] = []
        self.origins: list[int] = []

    def append(self, node: Node, origin: int) -> None:
        if self.is_library and isinstance(node, Block):
            self.nodes += node.nodes
            self.origins += node.origins
        else:
            self.nodes.append(node)
            self.origins.append(origin)
        self.steps += node.steps
        self.events += node.events
        self.depth = max(self.depth, node.depth)

    def without_last(self) -> "Block":
        """All but the last operation. A node that costs nothing is only there for editors."""
        block = Block(self.is_library)
        for at in range(max([at for at, node in enumerate(self.nodes) if node.steps], default=0)):
            block.append(self.nodes[at], self.origins[at])
        return block

    def run(self, machine: Machine) -> None:
        if self.is_library or machine.call < 0:
            for node in self.nodes:
                node.run(machine)
        else:
            for at, node in enumerate(self.nodes):
                machine.origin = within(self.origins[at], machine.call)
                node.run(machine)


class Assignment(Node):
    def __init__(self, variable: Variable, value: Expression) -> None:
        super().__init__()
        self.variable = variable
        self.value = value

    def run(self, machine: Machine) -> None:
        self.variable.assign(self.value)


def call_macro(macro: Macro, arguments: list[Assignment], body: Block) -> Node:
    if body.depth or not body.is_library:
        return _Call(macro, arguments, body)
    # Nothing in this body can be traced or lead back to the macro, so it needs no call round it.
    block = Block(is_library=True)
    block.steps = macro.header_steps
    for argument in arguments:
        block.append(argument, NOWHERE)
    block.append(body, NOWHERE)
    return block


class _Call(Node):
    def __init__(self, macro: Macro, arguments: list[Assignment], body: Block) -> None:
        steps = body.steps + macro.header_steps
        super().__init__(steps, body.events, body.depth + int(not body.is_library))
        self._macro = macro
        self._arguments = arguments
        self._body = body

    def run(self, machine: Machine) -> None:
        macro = self._macro
        if macro.running_in is machine.track:  # only __APPLY can hide this from the linker
            raise recursion(macro, machine.origin)
        for argument in self._arguments:
            argument.variable.assign(argument.value)
        macro.running_in = machine.track
        if self._body.is_library or machine.call < 0:
            self._body.run(machine)
        else:
            self._run_traced(machine)
        macro.running_in = ""

    def _run_traced(self, machine: Machine) -> None:
        origin, outer_call = machine.origin, machine.call
        song = machine.song
        if song.traced_calls < _MAX_TRACED_CALLS:
            machine.call = song.sources.call(self._macro.name, origin)
            song.traced_calls = max(song.traced_calls, machine.call)
        else:
            machine.call = -1
        self._body.run(machine)
        machine.origin, machine.call = origin, outer_call


def recursion(macro: Macro, origin: int) -> Fault:
    return Fault(origin, f'macro "{macro.name}" calls itself, which no macro may do')
