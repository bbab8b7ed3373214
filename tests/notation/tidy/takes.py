"""Performances to tidy, and ways to read the results."""

import math
import random

import gosen
from gosen.notation.tidy import tidied
from tests.notation.songs import lines_of
from tests.support import empty_score

TUNE = "A C1 q0 o5 [c4 e8g8 a4. g8 | f8e8 d16e16f8 g2 | e4 c12d12e12 d4 g4 | c2. r4]4"
BASS = "B C2 q0 o2 [c2 f2 | d2 g2 | a2 g2 | c2. r4]4"
WALTZ = "A C1 BT3,4 q0 [o2 k110 c4 k60 o4 e0g4 e0g4 | o2 k110 g4 k60 o4 d0f4 d0f8 e8]8"


def written(*lines):
    return gosen.compile("\n".join(lines), "mml2mid")


def played(score, tempo=120, late=0.0, rubato=0.0, jitter=0.01):
    """The notes as a person might record them, while the file's clock runs at 120."""
    dice, take = random.Random(0), empty_score(480)

    def seconds(tick):
        strict = tick / score.resolution * 60 / tempo
        return late + strict + 2 * rubato * math.sin(strict / 2)

    track = take.add_track("1")
    for tick, channel, key, velocity, length, _ in score.notes():
        start = max(0, seconds(tick) + dice.gauss(0, jitter))
        sound = (seconds(tick + length) - seconds(tick)) * dice.uniform(0.8, 1.02)
        touch = velocity + dice.randint(-6, 6)
        track.note(round(960 * start), channel, key, touch, round(960 * sound), 0)
    return take


def rhythm(score):
    """Each note's start and length in beats, and its key."""
    beat = score.resolution
    return sorted((note.tick / beat, note.length / beat, note.key) for note in score.notes())


def tidy_events(score, status):
    """The (tick, first, second) of one status, at 48 ticks to the beat."""
    tracks = tidied(score).score.tracks
    events = [event for track in tracks for event in track.events() if event.status == status]
    return [(event.tick, event.first, event.second) for event in events]


def tidy_metas(score, meta_type):
    return [
        (each.tick, each.data) for each in tidied(score).score.metas() if each.first == meta_type
    ]


def tidy_bars(score):
    """The mml2mid text of each line that has bars, but for the conductor's."""
    lines = lines_of(tidied(score).score)
    return [line for line in lines if "|" in line and not line.startswith("A")]
