"""What HE386 can hold: 128 parts of one note each, at 96 steps to the quarter note."""

from gosen.notation.sheet import Capacity
from gosen.notation.spelling.fitting import (
    fitted,
    is_basic,
    no_release_velocity,
    some_length,
    whole_tempos,
)
from gosen.score.euphony import header
from gosen.score.euphony.packets import LONGEST_NOTE
from gosen.score.events import Event
from gosen.score.rescale import rescale
from gosen.score.score import Score
from gosen.source.messages import Message

_PARTS = 128

CAPACITY = Capacity(
    staves=1,
    voices_a_staff=_PARTS,
    voices=_PARTS,
    is_heading=bool,
    holds=is_basic,
    chord_of=lambda note: note.first,  # so no two keys make a chord
    one_track=True,
    long_repeats=False,
)


def fit(score: Score) -> Score:
    """Some players would never end a note of no length."""
    tempos = whole_tempos(header.SLOWEST, header.FASTEST)
    rules = [no_release_velocity, some_length, _limited_length, tempos]
    return fitted(rescale(score, header.RESOLUTION), rules)


def _limited_length(event: Event) -> Message | None:
    if event.length <= LONGEST_NOTE:
        return None
    event.length = LONGEST_NOTE
    return Message("an EUP note lasts at most 65,535 steps (170 bars), so longer ones end early")
