"""Altering a score, before it is analysed, to what a dialect can say.

What the dialect cannot say at all stays in the score, since a meter or a track's name still shapes
the text. `Capacity.holds` leaves that out later.
"""

from collections.abc import Callable, Sequence

from gosen.notation.parts import TEMPO_SLIP
from gosen.score import midi
from gosen.score.arithmetic import clamp, divide_rounding
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE

Rule = Callable[[Event], Message | None]
"""Alters an event in place, and says what was lost, if anything."""

_BASIC_KINDS = (midi.NOTE_ON, midi.CONTROL, midi.PROGRAM, midi.BEND)
_NO_RELEASE = (0, 64)  # what keyboards send that do not measure it


def fitted(score: Score, rules: Sequence[Rule], earlier: int = 0) -> Score:
    """A copy, in which all is `earlier` by so many ticks. Each loss is told at its first place.

    Of several tempos on one tick, only the last is copied.
    """
    copy = score.blank_copy()
    told = set()
    tempos = [each for each in score.metas() if each.is_meta(midi.TEMPO)]
    last_tempos = {each.tick: each for each in tempos}
    overruled = {each.order for each in tempos if each is not last_tempos[each.tick]}
    for track in score.tracks:
        twin = copy.add_track(track.name)
        twin.port = track.port
        for event in track.events():
            if event.order in overruled:
                continue
            if earlier:
                event.tick = max(0, event.tick - earlier)
            for rule in rules:
                if (loss := rule(event)) and loss not in told:
                    told.add(loss)
                    score.report.warn("not-kept", event.origin, loss)
            twin.add(event)
        twin.extend_to(track.end - earlier, NOWHERE)
    return copy


def no_release_velocity(event: Event) -> Message | None:
    release, event.release = event.release, 0
    return None if release in _NO_RELEASE else Message("release velocities are not kept")


def some_length(event: Event) -> Message | None:
    if event.length:
        return None
    event.length = 1
    return Message("notes of no length now last one tick")


def audible_length(event: Event) -> Message | None:
    """Only a drum can do without."""
    return None if event.length or event.channel == midi.DRUM_CHANNEL else some_length(event)


def whole_tempos(slowest: int, fastest: int) -> Rule:
    def rule(event: Event) -> Message | None:
        if not event.is_meta(midi.TEMPO):
            return None
        microseconds = int.from_bytes(event.data)
        nearest = beats_a_minute(event.data)
        tempo = clamp(nearest, slowest, fastest)
        whole = divide_rounding(midi.MICROSECONDS_A_MINUTE, tempo)
        event.data = whole.to_bytes(3)
        if tempo != nearest:
            return Message(
                "this dialect's tempos run from {slowest} to {fastest}, so others are held to that",
                slowest=slowest,
                fastest=fastest,
            )
        if abs(whole - microseconds) > TEMPO_SLIP:
            return Message("this dialect's tempos are whole numbers, so others are rounded")
        return None

    return rule


def beats_a_minute(tempo: bytes) -> int:
    """The nearest whole number, from a tempo event's bytes."""
    return divide_rounding(midi.MICROSECONDS_A_MINUTE, int.from_bytes(tempo) or 1)


def is_basic(event: Event) -> bool:
    """Whether it is among what every dialect has a command for."""
    if event.status == midi.SYSEX:
        return len(event.data) > 1 and event.data[-1] == midi.ESCAPE
    return event.kind in _BASIC_KINDS or event.is_meta(midi.TEMPO)
