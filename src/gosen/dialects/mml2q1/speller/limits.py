"""What MML2Q1 can hold: any message, at 480 ticks to the quarter note, but no text or meter."""

import sys

from gosen.dialects.mml2q1.voice import QUARTER
from gosen.notation.sheet import Capacity
from gosen.notation.spelling.fitting import (
    audible_length,
    fitted,
    no_release_velocity,
    whole_tempos,
)
from gosen.score import midi
from gosen.score.events import Event
from gosen.score.rescale import rescale
from gosen.score.score import Score
from gosen.source.origins import NOWHERE

_VOICES_A_STAFF = 16
_SLOWEST = 4  # that MIDI can hold
_FASTEST = 655


def _holds(event: Event) -> bool:
    if event.status == midi.META:
        return event.first == midi.TEMPO
    return event.kind != midi.NOTE_OFF


CAPACITY = Capacity(
    staves=sys.maxsize,
    voices_a_staff=_VOICES_A_STAFF,
    voices=sys.maxsize,
    is_heading=bool,
    holds=_holds,
    has_ports=False,
    one_track=True,
    long_repeats=False,
)


def fit(score: Score) -> Score:
    rules = [no_release_velocity, audible_length, whole_tempos(_SLOWEST, _FASTEST)]
    copy = fitted(rescale(score, QUARTER), rules)
    # Where no `M` sets the tempo, a `T` looks as if it were meant to.
    if _has_pressure(copy) and not any(event.is_meta(midi.TEMPO) for event in copy.metas()):
        copy.tracks[0].tempo(0, midi.DEFAULT_TEMPO, NOWHERE)
    return copy


def _has_pressure(score: Score) -> bool:
    statuses = {status for track in score.tracks for status in set(track.word_bytes(0))}
    return any(status & 0xF0 == midi.PRESSURE for status in statuses)
