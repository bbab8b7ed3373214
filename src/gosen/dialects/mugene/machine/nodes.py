"""The nodes that a song is turned into.

A node knows beforehand what one run of it costs. Whoever starts a run pays for all of it at once,
so a runaway song is refused before it runs and nothing is counted on the way.
"""

from gosen.dialects.mugene.machine.values import Expression, Variable
from gosen.dialects.mugene.syntax.macros import Macro
from gosen.dialects.mugene.voice import Node, Voice
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE, within
from gosen.system.typing import Final

# Past this many, calls are no longer told apart, and their events are put down to the caller.
_MAX_TRACED_CALLS: Final = 1_000_000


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

    def run(self, voice: Voice) -> None:
        if self.is_library or voice.call < 0:
            for node in self.nodes:
                node.run(voice)
        else:
            for at, node in enumerate(self.nodes):
                voice.origin = within(self.origins[at], voice.call)
                node.run(voice)


class Assignment(Node):
    def __init__(self, variable: Variable, value: Expression) -> None:
        super().__init__()
        self.variable = variable
        self.value = value

    def run(self, voice: Voice) -> None:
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

    def run(self, voice: Voice) -> None:
        macro = self._macro
        if macro.running_in is voice.track:  # only __APPLY can hide this from the linker
            raise recursion(macro, voice.origin)
        for argument in self._arguments:
            argument.variable.assign(argument.value)
        macro.running_in = voice.track
        if self._body.is_library or voice.call < 0:
            self._body.run(voice)
        else:
            self._run_traced(voice)
        macro.running_in = ""

    def _run_traced(self, voice: Voice) -> None:
        origin, outer_call = voice.origin, voice.call
        song = voice.song
        if song.traced_calls < _MAX_TRACED_CALLS:
            voice.call = song.sources.call(self._macro.name, origin)
            song.traced_calls = max(song.traced_calls, voice.call)
        else:
            voice.call = -1
        self._body.run(voice)
        voice.origin, voice.call = origin, outer_call


def recursion(macro: Macro, origin: int) -> Fault:
    return Fault(
        origin, Message('macro "{name}" calls itself, which no macro may do', name=macro.name)
    )
