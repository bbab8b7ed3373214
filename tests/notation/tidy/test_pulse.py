import pytest

from gosen.notation.tidy import tidied
from gosen.notation.tidy.pulse import Beat
from tests.notation.tidy.takes import BASS, TUNE, WALTZ, played, rhythm, written

SONG = written(TUNE, BASS)


@pytest.mark.parametrize(
    ("manner", "beat"),
    [
        ({}, Beat.STATED),
        ({"late": 0.03}, Beat.STATED),
        ({"late": 0.64}, Beat.SHIFTED),
        ({"tempo": 97, "late": 1}, Beat.FOLLOWED),
        ({"tempo": 80, "jitter": 0}, Beat.FOLLOWED),
        ({"tempo": 90, "rubato": 0.12, "late": 2}, Beat.FOLLOWED),
    ],
)
def test_a_performance_comes_back_as_it_was_written(manner, beat):
    result = tidied(played(SONG, **manner))
    assert result.beat is beat
    assert rhythm(result.score) == rhythm(SONG)


def test_a_steady_player_gets_one_tempo():
    result = tidied(played(SONG, tempo=97, late=1))
    tempos = [event.data for event in result.score.metas() if event.first == 0x51]
    assert tempos == [round(60e6 / 97).to_bytes(3)]
    assert result.lead == pytest.approx(-1, abs=0.03)


def test_a_waltz_is_counted_in_three():
    score = tidied(played(written(WALTZ), tempo=104, rubato=0.05)).score
    assert score.timeline().meter(0) == (3, 4)
    assert [note.tick for note in score.notes() if note.key < 50] == list(range(0, 2304, 144))


@pytest.mark.parametrize(
    "music",
    [
        "[r8 c0e8]40",
        "BT7,8 [c8d8e8 f4 g4]8",
        "BT3,4 r2 g4 [c2 e4]8 BT2,4 [c2]4",
        "BT6,8 [c4d8 e4.]12",
    ],
)
def test_music_that_is_exactly_on_its_grid_stays_where_it_is(music):
    song = written(f"A C1 q0 {music}")
    score = tidied(song).score
    assert rhythm(score) == rhythm(song)
    assert score.timeline().position(score.end) == song.timeline().position(song.end)
