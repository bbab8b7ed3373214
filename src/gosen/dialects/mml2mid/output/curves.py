"""Curves: envelopes and vibratos, and the order in which their points are written.

A curve moves its target by the change in its own value, so several on one target add up. Free
curves (U) run on the track's clock. The others (M, F, I) restart with each fresh note, run only
while it sounds, and after a hold carry on from their last point.
"""

from gosen.dialects.mml2mid.output.targets import STEP, Target
from gosen.score.arithmetic import share
from gosen.source.limits import Budget
from gosen.system.typing import Final, final

# Kinds of curve. Within a tick free ones move first, and then each target's in this order.
FREE: Final = 0
DELAYED: Final = 1
ENVELOPE: Final = 2
VIBRATO: Final = 3

_MAX_FREE_CURVES: Final = 16  # on one target; they add up, and a further one ends the oldest
_NEVER: Final = 1 << 40


class Curve:
    """This base class is the simplest: delayed modulation, which jumps once to its depth."""

    def __init__(self, kind: int, target: Target, interval: int, depth: int, origin: int) -> None:
        self.kind = kind
        self.target = target
        self.turn = 0 if kind == FREE else 4 * target.rank + kind  # within a tick
        self.interval = interval
        self.depth = depth
        self.origin = origin
        self.duration = interval
        self.time = 0  # of the next point, on the curve's own clock
        self.tick = _NEVER  # of the next point
        self.last_tick = 0  # at which a point may fall for now
        self.is_started = False
        self.base = 0  # the target's, when the curve started
        self.moved = 0  # how far it has moved the target, in whole steps
        self.is_unheard = False  # it started in a hold, and no note or rest has taken it up yet
        self._value = 0  # at its last point, written or not
        self._wakes_at = 0  # the time before which it has no points but the first

    def offset_at(self, time: int) -> int:
        return self.depth * STEP if time else 0

    def value_at(self, time: int) -> int:
        return self.target.whole_steps(self.base, self.offset_at(time))

    def restart(self) -> None:
        self.time = 0
        self.moved = self._value = 0
        self.is_started = self.is_unheard = False
        self.base = self.target.base

    def miss_first_point(self) -> None:
        self.target.origin = self.target.origin or self.origin
        self.base = self.target.base
        self.time = self.interval
        self.is_started = self.is_unheard = True
        self._value = _NEVER

    def step(self, writes: bool = True) -> None:
        if self.time >= self._wakes_at or not self.is_started:
            value = self.target.whole_steps(self.base, self.offset_at(self.time))
            if writes and (value != self._value or not self.is_started):
                self.target.move(self.tick, value - self.moved, self.is_started, self.origin)
                self.moved = value
            self._value = value
        self.is_started = True
        self.time += self.interval
        self.tick = self.tick + self.interval if self.time <= self.duration else _NEVER


class Envelope(Curve):
    """Straight segments, each a duration and a displacement from where the last one ended."""

    def __init__(
        self,
        kind: int,
        target: Target,
        interval: int,
        start: int,
        segments: list[tuple[int, int]],
        origin: int,
    ) -> None:
        super().__init__(kind, target, interval, start, origin)
        self._segments = segments
        self._segment = 0
        self._segment_time = 0
        self._segment_value = start
        # The original stops short of a last segment that takes no time.
        total = sum(duration for duration, _ in segments)
        self.duration = max(total - (segments[-1][0] == 0), 0)

    def offset_at(self, time: int) -> int:
        if not time:  # the start, even if the first segment takes no time
            return self.depth
        while time < self._segment_time:
            self._segment -= 1
            self._segment_time -= self._segments[self._segment][0]
            self._segment_value -= self._segments[self._segment][1]
        while self._segment < len(self._segments):
            duration, displacement = self._segments[self._segment]
            elapsed = time - self._segment_time
            if elapsed < duration:
                return self._segment_value + share(displacement, elapsed, duration)
            self._segment += 1
            self._segment_time += duration
            self._segment_value += displacement
        return self._segment_value


class Vibrato(Curve):
    """A triangle wave that starts after a delay and fades in."""

    def __init__(
        self,
        target: Target,
        interval: int,
        depth: int,
        delay: int,
        period: int,
        fade: int,
        origin: int,
    ) -> None:
        super().__init__(VIBRATO, target, interval, depth, origin)
        self.duration = _NEVER
        self._delay = delay
        self._wakes_at = delay + interval
        self._period = period
        self._fade = fade + interval

    def offset_at(self, time: int) -> int:
        if time < self._wakes_at:
            return 0
        phase = time - self._delay
        height = abs(self.depth)
        value = 4 * height * (phase % self._period) // self._period
        if value > 3 * height:
            value -= 4 * height
        elif value > height:
            value = 2 * height - value
        if self.depth < 0:
            value = -value
        return share(value, phase, self._fade) if phase < self._fade else value


@final
class Curves:
    """The curves in force on one track."""

    def __init__(self, budget: Budget) -> None:
        self.active: list[Curve] = []
        self._budget = budget

    def add(self, curve: Curve) -> None:
        rivals = [c for c in self.active if c.kind == curve.kind and c.target is curve.target]
        curve.restart()
        if len(rivals) == (_MAX_FREE_CURVES if curve.kind == FREE else 1):
            self._drop(rivals[0])
            if curve.kind != FREE:
                curve.moved = rivals[0].moved  # to be taken back when it starts
        self.active.insert(len([c for c in self.active if c.turn <= curve.turn]), curve)
        self._budget.spend(len(self.active), curve.origin)

    def remove(self, kind: int, target: Target) -> None:
        self.active = [c for c in self.active if c.kind != kind or c.target is not target]

    def start_free(self, curve: Curve, tick: int) -> None:
        target = curve.target
        curve.tick = tick
        target.origin = target.origin or curve.origin
        target.level = target.base
        for other in self.active:
            if other.target is target and other.kind != FREE:
                other.moved = 0
        target.free_envelopes += 1
        self.add(curve)
        self._trim(curve)

    def _trim(self, curve: Curve) -> None:
        """A free envelope is over at the last point that changes anything."""
        end = curve.duration - curve.duration % curve.interval
        final = curve.value_at(end)
        while end and curve.value_at(end - curve.interval) == final:
            self._budget.spend(1, curve.origin)
            end -= curve.interval
        curve.duration = end

    def restart(self, tick: int) -> None:
        """A fresh note begins."""
        for curve in self.active:
            target = curve.target
            if curve.kind == FREE:
                continue
            target.origin = target.origin or curve.origin
            if curve.kind == DELAYED:
                target.base = target.level = 0
                target.write(tick, 0, curve.origin)
            elif target.free_envelopes:
                target.level -= curve.moved
            else:
                target.level = target.base
            curve.restart()

    def start_unheard(self) -> None:
        """Curves that start within a hold, or on its opening rest, miss their first point."""
        for curve in self.active:
            if curve.kind >= ENVELOPE and not curve.is_started:
                curve.miss_first_point()

    def run(self, tick: int, length: int, gate: int, is_note: bool) -> None:
        """Write the points of a note or rest. A negative gate means that nothing sounds."""
        for curve in self.active:
            points = 1
            if curve.kind == FREE:
                curve.last_tick = tick + length if length else -1
            elif gate < 0 or (curve.kind == DELAYED and not length):
                curve.tick = _NEVER
            else:
                self._resume(curve, tick, gate, is_note)
            if curve.tick <= curve.last_tick:
                span = min(curve.last_tick - curve.tick, curve.duration - curve.time)
                points += span // curve.interval
            self._budget.spend(points * (1 + len(self.active) // 16), curve.origin)
        while (due := self._next_due()) is not None:
            due.step()
            if len(self.active) == 1:  # it has no rival
                while due.tick <= due.last_tick:
                    due.step()
            if due.kind == FREE and due.tick == _NEVER:
                self._drop(due)

    def _resume(self, curve: Curve, tick: int, gate: int, is_note: bool) -> None:
        curve.tick = tick
        curve.last_tick = tick + gate - (curve.kind != ENVELOPE)
        if curve.kind == DELAYED:
            # It belongs to the first note that takes time, however long that is held.
            is_waiting = is_note and curve.depth > 0 and not curve.is_started
            curve.is_started = True
            curve.time = curve.interval
            curve.tick = tick + curve.interval if is_waiting else _NEVER
        elif curve.time > curve.duration:
            curve.tick = _NEVER
        elif not curve.is_started:
            curve.last_tick = max(curve.last_tick, tick)
        else:
            curve.tick += curve.interval
            if curve.kind == VIBRATO and curve.tick <= curve.last_tick and not curve.is_unheard:
                curve.step(writes=False)  # the original loses this point
            curve.is_unheard = False

    def _next_due(self) -> Curve | None:
        due = None
        for curve in self.active:
            if curve.tick <= curve.last_tick and (due is None or curve.tick < due.tick):
                due = curve
        return due

    def _drop(self, curve: Curve) -> None:
        self.active.remove(curve)
        if curve.kind == FREE:
            curve.target.free_envelopes -= 1
