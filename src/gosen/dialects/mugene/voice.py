"""A voice: the state of one track as it runs, and the `Node`, which is anything that it can run."""

from gosen.dialects.mugene.machine.as_written import AsWritten
from gosen.dialects.mugene.machine.output import Output
from gosen.dialects.mugene.machine.values import integer
from gosen.dialects.mugene.song import Song
from gosen.source.limits import check_nesting
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE, call_of, within
from gosen.system.typing import Final, final

NESTED: Final = Message("loops and macros")
# The limit on steps is for work that emits nothing, so each event pays for this many.
_STEPS_AN_EVENT: Final = 12


@final
class Voice:
    """`origin` is the operation that is running, or for one in the library, the one that led there.

    `call` numbers the macro call in which that operation stands, and is -1 in an untraced one.
    """

    def __init__(self, song: Song, track: str, output: Output) -> None:
        self.song = song
        self.track = track
        self.output = output
        self.position = song.variables.position
        written = song.sources.written
        self.as_written = None if written is None else AsWritten(written, song.variables.declared)
        self.origin = NOWHERE
        self.call = 0
        self.depth = 0
        self.saved: dict[int, Node] = {}
        self.settings: dict[str, int] = {}  # where each variable that checks.py watches was set
        self.is_warned_of_drums = False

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
        if node.depth:
            self.depth = depth + node.depth
            check_nesting(self.depth, NESTED, self.origin)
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

    def run(self, voice: Voice) -> None:
        raise NotImplementedError
