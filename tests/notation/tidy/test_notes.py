"""Starts, ends, hands and velocities."""

import pytest

import gosen
from gosen.notation.tidy import tidied
from tests.notation.songs import score_of
from tests.notation.tidy.takes import WALTZ, played, rhythm, tidy_bars, written


@pytest.mark.parametrize(
    ("music", "tidy"),
    [
        ("q5 c4 d8 e8 f2", "q0 o4 c d8e8 f2 |"),
        ("Q7 c2 d4. e8", "q0 o4 c2 d4.e8 |"),
        ("q-3 c d e f%45", "q0 o4 c d e f |"),
        ("c r d4. r8", "q0 o4 c r d4.r8 |"),
        ("c%1& e%1& g%94 r2", "q0 o4 c0e0g2 r2 |"),
        ("c4 d32e32f16g8 a2", "q0 o4 c d32e32f16g8 a2 |"),
    ],
)
def test_notes_get_note_values_under_one_gate(music, tidy):
    assert tidy_bars(written(f"A C1 {music}")) == [f"B {tidy}"]


def test_exact_quintuplets_are_kept():
    song = written("#timebase 120", "A C1 q0 [c4]8 l20 cdefg c2. [c4]60")
    assert rhythm(tidied(song).score) == rhythm(song)


def test_swing_stays_swing():
    song = written("A C1 q0 [c6 d12 e6 g12 a4 g6 e12]8")
    assert rhythm(tidied(played(song, jitter=0.015)).score) == rhythm(song)


def test_a_grid_sets_the_finest_value():
    score = tidied(written("A C1 c8.d16 e32f16. g8 r2"), 8).score
    assert {note.tick % 8 for note in score.notes()} == {0}
    with pytest.raises(ValueError, match="from 1 to 192"):
        gosen.decompile(score, quantize=0, tidy=True)


def test_only_a_mere_copy_of_a_note_is_dropped():
    result = tidied(score_of([(0, 60, 48), (0, 60, 48), (0, 60, 96)]))
    assert rhythm(result.score) == [(0, 1, 60), (0, 2, 60)]
    assert (result.kept, result.notes) == (2, 3)


def test_a_note_ends_before_an_earlier_track_strikes_its_key():
    score = tidied(written("A C1 r4 c4", "B C1 c4")).score
    assert rhythm(score) == [(0, 0.75, 60), (1, 1, 60)]


def test_a_wide_piano_part_is_divided_between_the_hands():
    song = written("A C1 q0 [o2 c0 o5 e4 g4 o2 g0 o5 d4 f4]8")
    score = tidied(song).score
    assert [score.track_title(track) for track in score.tracks] == ["", "Right hand", "Left hand"]
    assert {(note.track, note.key < 60) for note in score.notes()} == {(1, False), (2, True)}


def test_a_guitar_is_not():
    assert len(tidied(written("A C1 @24 [o2 c0 o5 e4]32")).score.tracks) == 2


def test_velocities_become_levels_that_last():
    take = played(written("A C1 k50 [cdef]4 k100 [cdef]4"))
    velocities = [note.velocity for note in tidied(take).score.notes()]
    assert velocities == [velocities[0]] * 16 + [velocities[-1]] * 16
    assert (velocities[0], velocities[-1]) == pytest.approx((50, 100), abs=3)


def test_a_few_typed_levels_are_kept():
    song = written(WALTZ)
    assert [note.velocity for note in tidied(song).score.notes()] == [
        note.velocity for note in song.notes()
    ]


def test_drums_from_several_tracks_are_one_pattern():
    song = written("A C10 J36 q40 [c r]4", "B C10 J42 kr4 q20 l8 [c]16", "C C10 J38 [r c]4")
    assert tidy_bars(song) == ["B l8 q0 [$k0$h $h $s0$h $h $k0$h $h $s0$h $h]2 |"]


def test_a_part_that_gs_makes_drums_joins_them():
    song = written("A C11 EXx41,x10,x42,x12,{x40,x1a,x15,2},xf7 J36 c")
    assert [note.channel for note in tidied(song).score.notes()] == [9]
