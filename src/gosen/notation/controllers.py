"""Which messages depend on their order, and which can therefore move to a voice of their own."""

from collections import Counter

from gosen.score import midi
from gosen.score.events import Event
from gosen.score.timeline import Timeline

_FIRST_MODE_CONTROL = 120  # all sound off, reset all controllers, all notes off and so on
_ORDERED_CONTROLS = frozenset(
    {midi.BANK, midi.BANK_LSB, midi.DATA_ENTRY, midi.DATA_ENTRY_LSB, *range(96, midi.RPN_MSB + 1)}
)
PEDAL = (midi.CONTROL, midi.DAMPER)
_FEW_INTERRUPTIONS = 6


def controller_of(event: Event) -> tuple[int, int]:
    """What a message sets: messages with different answers do not overwrite each other."""
    kind = event.kind
    return kind, event.first if kind in (midi.CONTROL, midi.KEY_PRESSURE, midi.META) else 0


def is_continuous(event: Event) -> bool:
    """Whether a message sets a value whose order among other messages cannot be heard."""
    if event.kind == midi.CONTROL:
        return event.first < _FIRST_MODE_CONTROL and event.first not in _ORDERED_CONTROLS
    return event.kind in (midi.BEND, midi.PRESSURE, midi.KEY_PRESSURE)


def may_reset(event: Event) -> bool:
    """Whether a message is a mode change or any exclusive, which could undo the controllers."""
    if event.kind == midi.CONTROL:
        return event.first >= _FIRST_MODE_CONTROL
    return event.kind in (midi.SYSEX, midi.ESCAPE)


def set_apart(
    messages: list[Event], onsets: set[int], voices: int, timeline: Timeline
) -> tuple[list[Event], list[Event]]:
    """The messages that stay in a part's first voice, whose `onsets` these are, and the others.

    Those are of controllers that often move between its notes, and the pedal of several voices.
    """
    fixed = {0} | {message.tick for message in messages if may_reset(message)}
    movable = [each for each in messages if is_continuous(each) and each.tick not in fixed]
    interruptions = Counter(
        controller_of(message)
        for message in movable
        if message.tick not in onsets and timeline.position(message.tick)[1:] != (1, 0)
    )
    busy = {controller for controller, count in interruptions.items() if count > _FEW_INTERRUPTIONS}
    if voices > 1 and any(controller_of(each) == PEDAL and each.second for each in movable):
        busy.add(PEDAL)
    apart = [message for message in movable if controller_of(message) in busy]
    moved = set(apart)
    return [message for message in messages if message not in moved], apart
