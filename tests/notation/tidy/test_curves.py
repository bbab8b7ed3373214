"""Tempos, controllers and pedals."""

from tests.notation.songs import score_of
from tests.notation.tidy.takes import tidy_events, tidy_metas, written


def tempos(score):
    return [(tick, round(60e6 / int.from_bytes(data), 2)) for tick, data in tidy_metas(score, 0x51)]


def test_plain_changes_of_tempo_stay():
    assert tempos(written("A C1 t120 [c1]8 t122 [c1]8 t60 c1")) == [
        (0, 120),
        (1536, 122),
        (3072, 60),
    ]


def test_a_wavering_tempo_becomes_one_whole_number():
    score = score_of([(48 * beat, 60, 48) for beat in range(32)])
    for step in range(128):
        score.tracks[0].tempo(12 * step, 600_123 + 9000 * (step % 3 - 1), 0)
    assert tempos(score) == [(0, 100)]


def test_a_ritardando_keeps_a_few_steps():
    found = [tempo for _, tempo in tempos(written("A C1 t120 c1 UT1,0,1^1,-80 [c]8"))]
    assert 3 <= len(found) <= 6
    assert found == sorted(found, reverse=True)


def test_a_fade_keeps_a_few_points_and_its_last_value():
    score = score_of([(0, 60, 384)])
    for tick in range(100):
        score.tracks[0].control(48 + tick, 0, 11, 126 - tick, 0)
    points = tidy_events(score, 0xB0)
    assert [tick for tick, _, _ in points] == [72, 96, 120, 144]
    assert points[-1] == (144, 11, 27)


def test_a_bend_is_back_at_rest_for_the_next_note():
    bends = tidy_events(written("A C1 UB1,0,%46,40 c%47 BS64 r%1 d"), 0xE0)
    assert bends[-1] == (48, 0, 64)
    assert len(bends) <= 5


def test_a_pedal_is_only_down_or_up_and_changes_with_its_note():
    score = score_of([(0, 60, 96), (96, 62, 96)])
    for tick, value in [(5, 30), (8, 70), (9, 90), (97, 60), (99, 10), (110, 100), (190, 0)]:
        score.tracks[0].control(tick, 0, 64, value, 0)
    assert tidy_events(score, 0xB0) == [(0, 64, 127), (96, 64, 0), (96, 64, 127), (192, 64, 0)]


def test_the_setup_goes_first_and_once():
    song = written("A C1 r8 y121,0 v90 r8 H0,0 @5 v100 H0,0 @5 r2. c4 r8 @6 r8 d4 @7")
    assert tidy_events(song, 0xB0) == [(0, 0, 0), (0, 32, 0), (0, 7, 100)]
    assert tidy_events(song, 0xC0) == [(0, 5, 0), (288, 6, 0)]


def test_a_reset_puts_back_what_has_moved():
    assert tidy_events(written("A C1 MON50 c y121,0 d"), 0xB0) == [(0, 1, 50), (48, 1, 0)]
