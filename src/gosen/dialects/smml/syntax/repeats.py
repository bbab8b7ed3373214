"""Repeats, and the jumps of D.C., D.S. and the coda. Both are written out in full."""

from gosen.dialects.context import Context
from gosen.dialects.smml.syntax import steps
from gosen.dialects.smml.syntax.scanner import SIGNS
from gosen.dialects.smml.syntax.steps import Passage, Step
from gosen.dialects.smml.table import TABLE
from gosen.dialects.table import Argument
from gosen.source.messages import Fault, Message
from gosen.system.typing import Final

row = TABLE.topic("repeats").add
row("[", help="Begin a repeat.", example="[c d] e")
row(
    "]",
    Argument("count", optional=True),
    help="End a repeat. Without a count it plays twice, but only once after `.DC` or `.DS`.",
    example="[c [d]3 ]4",
)
row(".SKIP", help="After the first pass, leave out the rest of the repeat.", example="[c .SKIP d]")
row(".DC", help="Da capo: go back to the start of the track, once.", example="c d .DC")
row(".DS", help="Dal segno: go back to `.$`, once.", example="c .$ d .DS")
row(".$", help="The segno.", example="c .$ d .DS")
row(".FINE", help="After going back, end the track here.", example="c .FINE d .DC")
row(".toCODA", help="After going back, jump to `.CODA`.", example="c .toCODA d .DC .CODA e")
row(".CODA", help="Where the coda starts.", example="c .toCODA d .DC .CODA e")
row(
    "_REPEAT_",
    help="The number of the pass, from 1. Any `+`, `-` and `*` straight after it are worked out.",
    example="[(v:_REPEAT_*20+30) c]4",
)

# These two stand round the first pass of a repeat that has no count.
_FIRST_PASS: Final = Step(steps.SIGN, "[", "[")
_SECOND_PASS: Final = Step(steps.SIGN, "]", "]")
_BRACKET: Final = Step(steps.SIGN, "]", "]")
_JUMP_TO: Final = {".$": ".DS", ".CODA": ".toCODA"}


class Repeat:
    """A repeat whose first pass is being added to the passage."""

    def __init__(self, passage: Passage, origin: int) -> None:
        self.origin = origin
        passage.add(_BRACKET, origin)
        self._passage = passage
        self._start = len(passage.steps)
        self._skip = -1

    def skip_from_here(self, origin: int, context: Context) -> None:
        if self._skip < 0:
            self._skip = len(self._passage.steps)
        else:
            message = Message("only the first .SKIP of a repeat counts")
            context.report.warn("ignored", origin, message)

    def close(self, count: int, origin: int, context: Context) -> None:
        passage, start, budget = self._passage, self._start, context.budget
        end = len(passage.steps) if self._skip < 0 else self._skip
        if count == steps.UNSTATED:
            count = 2
            passage.steps[start - 1] = _FIRST_PASS
            passage.add(_SECOND_PASS, origin)
        if count == 0:
            passage.cut(start)
            message = Message("a repeat with a count of 0 is never played; it is not endless")
            context.report.warn("never-played", origin, message)
        elif count > 1:
            notes = len([step for step in passage.steps[start:end] if step.role < steps.AGAIN])
            budget.foresee(notes * count, 0, origin)
            budget.spend((end - start) * (count - 1), origin)
            passage.extend(passage, start, end, count - 1)
        passage.add(_BRACKET, origin)


def follow_jumps(written: Passage, context: Context) -> Passage:
    """The passage in the order of playing."""
    if written.names.isdisjoint(SIGNS):
        return written
    signs = [at for at, step in enumerate(written.steps) if step.role == steps.SIGN]
    if not any(written.steps[at].name in (".DC", ".DS") for at in signs):
        _warn_of_idle(written, signs, set(), context)
        return written
    used: set[int] = set()  # the origins of the signs that were jumped from or to, or ended at
    played = Passage()
    taken: set[int] = set()  # by origin, so that a jump within a repeat is still taken only once
    furthest = start = at = 0
    while at < len(written.steps):
        step, origin = written.steps[at], written.origins[at]
        target = at + 1
        if step.name == ".FINE" and taken:
            used.add(origin)
            break
        if step.name in (".DC", ".DS") and origin not in taken:
            taken.add(origin)
            furthest = max(furthest, at)
            target = 0 if step.name == ".DC" else _segno(written, at)
        elif step.name == ".toCODA" and at < furthest:
            target = _coda(written, at)
        elif step is _FIRST_PASS and at < furthest:
            target = _second_pass(written, at)
        if target != at + 1 or (step.name == ".toCODA" and at < furthest):
            used.update((origin, written.origins[target]))
            context.budget.spend(at + 1 - start + abs(target - at), origin)
            played.extend(written, start, at + 1)
            start = target
        at = target
    played.extend(written, start, at)
    _warn_of_idle(written, signs, used, context)
    _warn_of_unplayed(written, played, context)
    return played


def _warn_of_idle(written: Passage, signs: list[int], used: set[int], context: Context) -> None:
    names = {written.steps[at].name for at in signs}
    for at in signs:
        name, origin = written.steps[at].name, written.origins[at]
        if origin in used:
            continue
        if name in (".FINE", ".toCODA"):
            message = Message(
                "{name} acts only after .DC or .DS has gone back before it", name=name
            )
            context.report.warn("ignored", origin, message)
        elif name in _JUMP_TO and _JUMP_TO[name] not in names:
            message = Message("the track has no {jump} to lead here", jump=_JUMP_TO[name])
            context.report.warn("ignored", origin, message)


def _warn_of_unplayed(written: Passage, played: Passage, context: Context) -> None:
    """Once for each stretch that the jumps leave out."""
    heard, was_heard = set(played.origins), True
    for step, origin in zip(written.steps, written.origins, strict=True):
        if step.role <= steps.AGAIN:
            if was_heard and origin not in heard:
                message = Message("the music from here is never reached, after .FINE or .toCODA")
                context.report.warn("never-played", origin, message)
            was_heard = origin in heard


def _segno(passage: Passage, jump: int) -> int:
    for at in range(jump, -1, -1):
        if passage.steps[at].name == ".$":
            return at
    raise Fault(passage.origins[jump], Message("there is no .$ before this .DS to go back to"))


def _coda(passage: Passage, jump: int) -> int:
    for at in range(jump, len(passage.steps)):
        if passage.steps[at].name == ".CODA":
            return at
    raise Fault(passage.origins[jump], Message("there is no .CODA after this .toCODA to jump to"))


def _second_pass(passage: Passage, at: int) -> int:
    depth = 1
    while depth:
        at += 1
        depth += (passage.steps[at] is _FIRST_PASS) - (passage.steps[at] is _SECOND_PASS)
    return at
