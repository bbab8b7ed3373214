"""Where voices write: into a real track, or into a macro track that is kept for later.

A macro keeps its calls of other macros as calls. Only a real track unfolds them, and it knows
beforehand how many events that will make, so a runaway chain of macros is refused at no cost.
"""

from gosen.score import midi
from gosen.score.events import Event
from gosen.score.track import Track
from gosen.source.index import Symbol
from gosen.source.limits import Budget, check_nesting
from gosen.source.messages import Message
from gosen.source.origins import within
from gosen.source.report import Reporter
from gosen.system.typing import Final

OWN_CHANNELS: Final = -1
"""In place of a channel: the macro's events keep theirs."""

# Each call that is unfolded is remembered for messages and editors, which takes memory.
_STEPS_A_CALL: Final = 4


class Call:
    def __init__(self, macro: "Macro", count: int, tick: int, channel: int, origin: int) -> None:
        self.macro = macro
        self.count = count
        self.tick = tick
        self.channel = channel
        self.origin = origin
        self.order = 0  # among the events of the macro that it stands in
        self.events = count * macro.events
        self.steps = _STEPS_A_CALL + count * macro.steps


class Part:
    """A real track."""

    def __init__(self, track: Track, budget: Budget, report: Reporter) -> None:
        self.track = track
        self.budget = budget
        self.report = report

    def add_call(self, call: Call) -> None:
        self.budget.foresee(call.events, call.steps, call.origin)
        self.budget.spend(call.steps, call.origin)
        self._unfold(call, call.tick, call.channel, call.origin)

    def _unfold(self, call: Call, tick: int, channel: int, origin: int) -> None:
        macro = call.macro
        number = self.report.sources.call(macro.track.name, origin)
        contents = macro.contents()
        for _ in range(call.count):
            for item in contents:
                if isinstance(item, Call):
                    inner = item.channel if channel == OWN_CHANNELS else channel
                    self._unfold(item, tick + item.tick, inner, within(item.origin, number))
                else:
                    self._copy(item, tick, channel, within(item.origin, number))
            tick += macro.length

    def _copy(self, event: Event, start: int, channel: int, origin: int) -> None:
        tick, status, first, second = start + event.tick, event.status, event.first, event.second
        if status == midi.META:
            self.track.meta(tick, first, event.data, origin)
        elif status >= midi.SYSEX:
            self.track.sysex(tick, event.data, origin, status)
        else:
            channel = status & 0x0F if channel == OWN_CHANNELS else channel
            if event.length < 0:
                self.track.message(tick, status & 0xF0 | channel, first, second, origin)
            else:
                self.track.note(tick, channel, first, second, event.length, origin)


class Macro(Part):
    """A macro track. `events` and `steps` are what playing it once takes, its calls included."""

    def __init__(self, name: str, origin: int, budget: Budget, report: Reporter) -> None:
        super().__init__(Track(name, budget), budget, report)
        self.origin = origin
        self.symbol: Symbol | None = None
        self.length = 0
        self.events = 0
        self.steps = 0
        self._depth = 1
        self._events_before = budget.events
        self._calls: list[Call] = []
        self._contents: list[Event | Call] = []

    def add_call(self, call: Call) -> None:
        self._depth = max(self._depth, call.macro._depth + 1)
        check_nesting(self._depth, Message("macros"), call.origin)
        call.order = self.budget.count_event(call.origin)
        self._calls.append(call)

    def finish(self, length: int) -> None:
        self.length = length
        self.events = self.budget.events - self._events_before - len(self._calls)
        for call in self._calls:
            self.events += call.events
            self.steps += call.steps

    def contents(self) -> list[Event | Call]:
        """The events and calls in the order of writing."""
        if not self._contents:
            self._contents = [*self.track.events_as_added(), *self._calls]
            self._contents.sort(key=lambda item: item.order)
        return self._contents
