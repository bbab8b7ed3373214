"""What mugene can hold: any resolution and nearly any event."""

import sys

from gosen.notation.sheet import Capacity
from gosen.notation.spelling.fitting import fitted, no_release_velocity
from gosen.score import midi
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.source.messages import Message

_VOICES_A_STAFF = 19  # tracks 1, 1.1 and so on to 1.9, and then 1.91 to 1.99


def is_text(data: bytes) -> bool:
    """Whether a string can hold these bytes."""
    return data.decode("utf-8", "replace").encode() == data


def _holds(event: Event) -> bool:
    """A stray note-off would end a note here.

    The original drops an empty text, and fails on an exclusive message of two bytes.
    """
    if event.status == midi.META:
        return bool(event.data)
    return (
        len(event.data) not in (0, 2) if event.status >= midi.SYSEX else event.kind != midi.NOTE_OFF
    )


CAPACITY = Capacity(
    staves=sys.maxsize,
    voices_a_staff=_VOICES_A_STAFF,
    voices=sys.maxsize,
    is_heading=lambda text: bool(text) and is_text(text),
    holds=_holds,
)


def fit(score: Score) -> Score:
    """A note could state its release velocity, but only as the last of five arguments."""

    def in_utf8(event: Event) -> Message | None:
        if event.status != midi.META or not midi.TEXT <= event.first <= midi.CUE:
            return None
        text = score.text(event.data)
        if "\ufffd" in text or text.encode() == event.data:
            return None
        event.data = text.encode()
        return Message("texts are now UTF-8; --text-encoding gives them another when compiling")

    copy = fitted(score, [no_release_velocity, _usual_metronome, in_utf8])
    copy.text_encoding = "utf-8"
    return copy


def _usual_metronome(event: Event) -> None:
    if event.is_meta(midi.METER):
        event.data = event.data[:2] + midi.USUAL_CLICKS
