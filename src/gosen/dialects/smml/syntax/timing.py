"""How long each step lasts. All of it is settled before anything is played.

Marks need that: a track must know how long to wait for tracks that have not been played yet.
"""

from gosen.dialects.smml.syntax import steps
from gosen.dialects.smml.syntax.steps import Passage
from gosen.score.arithmetic import divide_rounding
from gosen.source.limits import MAX_TICK, Budget, check_tick
from gosen.source.messages import Fault, Message
from gosen.system.typing import Final, cast

_NOWHERE_YET: Final = -1
_MARK_COST: Final = 16  # in steps


class Mark:
    """A mark as one track meets it: its name and which use of that name it is, and when."""

    def __init__(self, name: str, use: int, at: int, tick: int) -> None:
        self.key = (name, use)
        self.at = at
        self.tick = tick


def share(passage: Passage, first: int, total: int, origin: int) -> None:
    """Share `total` ticks among the steps from `first` on, so that they add up exactly."""
    written, ticks = passage.steps, passage.ticks
    members = [at for at in range(first, len(written)) if written[at].role <= steps.STRAY]
    weight, unit = 0, steps.UNIT  # which keeps the products small, where all weights are whole
    for at in members:
        weight += written[at].weight
        if written[at].weight % steps.UNIT:
            unit = 1
    if not weight:
        raise Fault(origin, Message("this tuplet has no sounds to share its length"))
    missing = total
    for at in members:
        part = ticks[at] = divide_rounding(total * (written[at].weight // unit), weight // unit)
        missing -= part
    if not missing:
        return
    for at in members if missing > 0 else members[::-1]:
        if missing > 0:
            ticks[at] += 1
            missing -= 1
        elif missing < 0 and ticks[at]:
            ticks[at] -= 1
            missing += 1


def settle(passage: Passage, budget: Budget) -> list[Mark]:
    """Put the repeated sound in the place of each `=`, apply `(L:)`, and list the marks."""
    written, ticks = passage.steps, passage.ticks
    marks: list[Mark] = []
    uses: dict[str, int] = {}
    lengths: list[int] = []
    next_length = tick = sound_length = 0
    sound = _NOWHERE_YET
    is_listed = False  # whether (L:) gave the last sound its length, ties and all
    follows_stray = False
    for at in range(len(written)):
        step = written[at]
        if step.role <= steps.SOUND and next_length == len(lengths):  # nearly all
            is_listed = follows_stray = False
            sound, sound_length = at, ticks[at]
        elif step.role == steps.STRAY or (follows_stray and step.role == steps.TIE):
            ticks[at], follows_stray = 0, True
        elif step.role in (steps.AGAIN, steps.TIE) and sound == _NOWHERE_YET:
            raise Fault(
                passage.origins[at],
                Message("there is no sound before this '{name}'", name=step.name),
            )
        elif step.role == steps.TIE:
            ticks[at] = 0 if is_listed else ticks[at]
            sound_length += ticks[at]
        elif step.role <= steps.REST:
            if step.role == steps.AGAIN:
                written[at] = written[sound].echo or written[sound]
                ticks[at] = sound_length if ticks[at] == steps.UNSTATED else ticks[at]
            is_listed = follows_stray = False
            if next_length < len(lengths) and written[at].role != steps.REST:
                is_listed = lengths[next_length] != steps.UNSTATED
                ticks[at] = lengths[next_length] if is_listed else ticks[at]
                next_length += 1
            sound, sound_length = at, ticks[at]
        elif step.name == "(L:)":
            lengths, next_length = cast(list[int], step.values[0]), 0
        elif step.name == "(mark:)":
            budget.spend(_MARK_COST, passage.origins[at])
            marks.append(_mark(step.values, uses, at, tick))
        tick += ticks[at]
        if tick > MAX_TICK:
            check_tick(tick, passage.origins[at])
    return marks


def _mark(values: list[object], uses: dict[str, int], at: int, tick: int) -> Mark:
    name = str(values[0])
    if len(values) > 1:
        return Mark(name, cast(int, values[1]), at, tick)
    uses[name] = uses.get(name, 0) + 1
    return Mark(name, uses[name], at, tick)
