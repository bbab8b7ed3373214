"""What smml can hold: 480 ticks to the beat, chords of one velocity, and no overlaps."""

import sys

from gosen.dialects.smml.syntax.steps import BEAT
from gosen.notation.sheet import Capacity
from gosen.notation.spelling.fitting import (
    audible_length,
    fitted,
    is_basic,
    no_release_velocity,
    whole_tempos,
)
from gosen.score import midi
from gosen.score.rescale import rescale
from gosen.score.score import Score

_VOICES_A_PART = 16
_SLOWEST = 4  # that MIDI can hold
_FASTEST = 60_000

CAPACITY = Capacity(
    staves=1,
    voices_a_staff=_VOICES_A_PART,
    voices=sys.maxsize,
    is_heading=bool,
    holds=is_basic,
    has_ports=False,
    chord_of=lambda note: note.second,
    overlaps=False,
)


def fit(score: Score) -> Score:
    """A song that smml made gives up its silent beat, which the text will have again."""
    rules = [no_release_velocity, audible_length, whole_tempos(_SLOWEST, _FASTEST)]
    if not _opens_as_smml(score):
        return fitted(rescale(score, BEAT), rules)
    return fitted(score, rules, earlier=BEAT)


def _opens_as_smml(score: Score) -> bool:
    """Only a title comes before the second beat, and a tempo stands on that."""
    tempos = [event.tick for event in score.metas() if event.first == midi.TEMPO]
    return (score.resolution, min(tempos, default=0)) == (BEAT, BEAT) and all(
        event.tick >= BEAT or event.is_meta(midi.TRACK_NAME)
        for track in score.tracks
        for event in track.events()
    )
