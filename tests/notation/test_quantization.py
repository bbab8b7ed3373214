import random

import pytest

import gosen
from gosen.notation.quantization import quantized
from tests.notation.songs import bars_of, score_of


def snapped(notes, grid):
    score, _ = quantized(score_of([(tick, 60, length) for tick, length in notes], 480), grid)
    return [(note.tick, note.length) for note in score.notes()]


def test_starts_and_ends_move_to_the_nearest_step():
    assert snapped([(12, 220), (470, 500), (1085, 100)], 16) == [(0, 240), (480, 480), (1080, 120)]


def test_a_short_note_lasts_one_step_and_a_note_of_no_length_stays_so():
    assert snapped([(5, 10), (475, 0)], 8) == [(0, 240), (480, 0)]


def test_a_beat_takes_triplets_where_they_fit_better():
    played = [(4, 150), (168, 150), (312, 160), (486, 230), (714, 240)]
    assert snapped(played, 8) == [(0, 160), (160, 160), (320, 160), (480, 240), (720, 240)]


def test_a_triplet_grid_can_be_asked_for():
    assert snapped([(130, 170), (360, 100)], 12) == [(160, 160), (320, 160)]


def test_an_unsteady_straight_rhythm_is_not_taken_for_triplets():
    dice = random.Random(1)
    played = [(120 * step + dice.randint(-20, 20), 100) for step in range(1, 400)]
    assert [tick for tick, _ in snapped(played, 16)] == [120 * step for step in range(1, 400)]


def test_the_grid_starts_afresh_in_each_bar():
    score = score_of([(175, 60, 40)])
    score.tracks[0].meter(0, 7, 8, 0)
    assert quantized(score, 4)[0].notes()[0].tick == 168


def test_a_program_change_moves_with_its_note_and_a_bend_does_not():
    score = score_of([(50, 60, 46)])
    score.tracks[0].program(49, 0, 0, 0)
    score.tracks[0].bend(145, 0, 0, 0)
    assert bars_of(quantized(score, 8)[0]) == [
        "A o4 r @0 /* Acoustic Grand Piano */ q0 c r%49 BS0 r4-%1 |"
    ]


def test_movements_are_measured():
    _, movements = quantized(score_of([(492, 60, 450)], 480), 16)
    assert movements == [(480, 12, 18, pytest.approx(0.0125))]


def test_the_function_quantizes_a_copy():
    score = score_of([(3, 60, 90), (95, 62, 95)])
    assert "o4 c2 d2 |" in gosen.decompile(score, quantize=8)
    assert [note.tick for note in score.notes()] == [3, 95]
    with pytest.raises(ValueError, match="from 1 to 192"):
        gosen.decompile(score, quantize=0)
