"""The short cut for notes must do just what the library's macros do."""

import random

import pytest

from tests.support import Dialect

mugene = Dialect("mugene")

WORDS = """
    c d8. e-16 f+ n61,8 g4^8 c0e0g2 a%7 b4,8 c4,0 d,,90 e,,,3 f8,,,-2,5 g,,,,,1 c-4 r r-1 & > <
    l8 l%1 v0 v127 v200 o10 Q8 Q6 Q0 Q40 q3 q0 q-5 K2 Kc+ TIMING2 TIMING-3 TIMING1/2 CH2 CH16 CH17
    CH5/2 GATE_DENOM7 [cd:e]2 V$__sounding
"""
# A song that has its own NOP takes the long way for every note.
LONG_WAY = '\n#macro NOP n:number { __LET{"__timeline_position", $__timeline_position + $n} }'


def outcome(source):
    score = mugene.score(source)
    events = [event for track in score.tracks for event in track.events_as_added()]
    return [(e.tick, e.status, e.first, e.second, e.origin) for e in events], [
        (warning.line, warning.column, warning.message) for warning in score.warnings
    ]


@pytest.mark.parametrize("seed", range(10))
def test_a_note_is_the_same_either_way(seed):
    dice = random.Random(seed)
    tracks = [f"{n} {' '.join(dice.choices(WORDS.split(), k=20))}" for n in range(1, 9)]
    assert outcome("\n".join(tracks)) == outcome("\n".join(tracks) + LONG_WAY)


@pytest.mark.parametrize(
    ("change", "note"),
    [
        ("#macro 1 NOFF key, velocity { r8 __MIDI{#80, $key, 0} }", (0, 48, 72)),
        ("#define $__gate_abs 6", (0, 48, 42)),
        ("#variable __gate_abs:length = 8", (0, 48, 24)),
    ],
)
def test_a_song_that_changes_the_library_changes_its_notes(change, note):
    assert mugene.notes(f"{change}\n1 c") == [note]
