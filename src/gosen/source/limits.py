"""The limits that keep a runaway song from taking the machine with it."""

from gosen.source.messages import LimitReached, Message
from gosen.system.typing import Final, final

MAX_SOURCE_BYTES: Final = 32 * 1024 * 1024
MAX_EVENTS: Final = 10_000_000
MAX_NESTING: Final = 200
MAX_INCLUDE_DEPTH: Final = 32
MAX_AUDIO_SECONDS: Final = 2 * 60 * 60
MAX_TICK: Final = 0x0FFF_FFFF  # the longest time that a MIDI file can state
MAX_NUMBER: Final = 0x7FFF_FFFF


@final
class Budget:
    """Counts a compilation's events, and its steps: work that may emit nothing.

    Tracks count their own events. A front end spends a step on each macro call, loop pass and the
    like, so that an empty loop ends as surely as a full one.
    """

    def __init__(self, max_events: int = MAX_EVENTS) -> None:
        self.max_events = max_events
        # Lowering the event limit must not refuse a short song that merely takes some working out.
        self.max_steps = max(max_events, MAX_EVENTS)
        self.events = 0
        self.steps = 0

    def __reduce__(self) -> tuple[object, ...]:
        """Compiled, a class cannot be pickled or copied without this."""
        return Budget, (), self.__getstate__()

    def count_event(self, origin: int) -> int:
        """Count an event that no track has, and return its serial number."""
        self.events += 1
        if self.events > self.max_events:
            raise self.too_many_events(origin)
        return self.events

    def spend(self, steps: int, origin: int) -> None:
        self.steps += steps
        if self.steps > self.max_steps:
            raise self._too_many_steps(origin)

    def foresee(self, events: int, steps: int, origin: int) -> None:
        """Refuse now what is sure to need this many more events and steps. Spends nothing."""
        if self.events + events > self.max_events:
            raise self.too_many_events(origin)
        if self.steps + steps > self.max_steps:
            raise self._too_many_steps(origin)

    def too_many_events(self, origin: int) -> LimitReached:
        limit = Message("the limit of {max_events:,} events", max_events=self.max_events)
        return LimitReached(
            origin, Message("the song passes {limit} here (--max-events raises it)", limit=limit)
        )

    def _too_many_steps(self, origin: int) -> LimitReached:
        limit = Message(
            "the limit of {max_steps:,} events or expansion steps", max_steps=self.max_steps
        )
        return LimitReached(
            origin, Message("the song passes {limit} here (--max-events raises it)", limit=limit)
        )


def check_nesting(depth: int, what: Message, origin: int) -> None:
    """`what` is a plural, such as "loops"."""
    if depth > MAX_NESTING:
        raise LimitReached(
            origin,
            Message(
                "{what} are nested deeper than the limit of {limit}", what=what, limit=MAX_NESTING
            ),
        )


def check_tick(tick: int, origin: int) -> None:
    if tick > MAX_TICK:
        raise LimitReached(
            origin, Message("the song is longer than the limit of {limit:,} ticks", limit=MAX_TICK)
        )
