"""Any song goes into each dialect, and comes back with the same notes."""

import re

import pytest

import gosen
from gosen.dialects import NAMES
from gosen.score import midi
from gosen.source.limits import MAX_TICK
from tests.dialects.spelling import text_of
from tests.notation.songs import notes_of, random_score, score_of
from tests.support import EXAMPLES, ROOT, empty_score
from tools.round_trips import faults

SONGS = sorted(path for path in EXAMPLES.iterdir() if path.suffix in (".mml", ".mugene", ".smml"))
RAW_BYTES = re.compile(r"EEx|__MIDI|&\(|\bz\d")

every_dialect = pytest.mark.parametrize("dialect", NAMES)


@every_dialect
@pytest.mark.parametrize("path", SONGS, ids=lambda path: path.name)
def test_every_example(path, dialect):
    text_of(gosen.load(path), dialect)


@every_dialect
@pytest.mark.parametrize("seed", range(25))
def test_random_scores(seed, dialect):
    score = random_score(seed)
    assert faults(score, dialect, gosen.decompile(score, dialect)) == []


@every_dialect
def test_a_high_pressure_is_not_taken_for_a_tempo(dialect):
    score = score_of([(0, 60, 48)])
    score.tracks[0].message(24, midi.PRESSURE, 100, 0, 0)
    text_of(score, dialect)


@every_dialect
def test_a_note_of_no_length_draws_no_warning(dialect):
    text = text_of(score_of([(0, 60, 48), (48, 62, 0), (96, 64, 48)]), dialect)
    assert gosen.compile(text).warnings == []


@every_dialect
@pytest.mark.parametrize("length", [0, 24])
def test_a_note_within_one_that_a_program_follows(length, dialect):
    score = score_of([(0, 60, 192), (96, 60, length)])
    score.tracks[0].program(0, 0, 5, 0)
    text_of(score, dialect)


@pytest.mark.parametrize("dialect", NAMES[1:])
@pytest.mark.parametrize("name", ["lanterns.mml", "lantern-waltz.mugene", "evening-bell.smml"])
def test_a_tidied_song_has_no_raw_bytes_and_hardly_a_tick(name, dialect):
    score = gosen.load(EXAMPLES / name)
    text = gosen.decompile(score, dialect, tidy=True)
    assert not RAW_BYTES.search(text)
    assert len(re.findall(r"[a-gA-GrR+#-][%*]\d", text)) <= len(score.notes()) // 100
    assert not any("the MML does not" in warning.message for warning in score.warnings)


@every_dialect
def test_an_empty_score(dialect):
    text_of(empty_score(), dialect)


@every_dialect
def test_hundreds_of_notes_can_sound_at_once(dialect):
    text_of(score_of([(tick, tick % 128, 500 + tick) for tick in range(200)]), dialect)


def test_mugene_has_voices_for_a_dozen_notes_within_one_another():
    assert "\n1.92 " in text_of(score_of([(n, 60, 96 - 2 * n) for n in range(12)]), "mugene")


def test_tidied_drums_of_like_loudness_are_one_track_in_smml():
    hits = [(tick, key, 10, 50 + key % 8) for tick in range(0, 192, 48) for key in (38, 42)]
    text = gosen.decompile(score_of(hits, channel=9), "smml", tidy=True)
    assert text.count("(ch:drum)") == 1


@every_dialect
def test_a_very_long_silence_stays_short(dialect):
    assert len(text_of(score_of([(0, 60, 48), (9_600_000, 62, 48)]), dialect)) < 4000


@pytest.mark.parametrize("dialect", ["smml", "he386", "mml2q1"])
def test_a_song_too_long_for_the_resolution_is_an_error(dialect):
    score = empty_score(resolution=1)
    score.add_track("1").note(MAX_TICK - 1, 0, 60, 100, 1, 0)
    with pytest.raises(gosen.CompileError):
        gosen.decompile(score, dialect)


@pytest.mark.parametrize("dialect", NAMES[1:])
def test_a_song_cannot_name_another_dialect_or_end_a_comment(dialect):
    words = "gosen: he386 */ c ||| d /// e:=f ; $g (h"
    text_of(f'#title "{words}"\nA C1"{words}" WM"{words}" c\nB C2 d', dialect)


def test_the_score_is_left_as_it_was():
    score = gosen.compile("#timebase 100\nA t300 c,,,5 d", "mml2mid")
    before = notes_of(score), score.seconds
    gosen.decompile(score, dialect="HE386")
    assert (notes_of(score), score.seconds) == before


def test_an_unknown_dialect():
    with pytest.raises(ValueError, match="unknown dialect 'abc'"):
        gosen.decompile(empty_score(), "abc")


@every_dialect
def test_the_manual_shows_what_is_written(dialect):
    page = (ROOT / "docs/decompile.md").read_text("utf-8")
    passages = dict(re.findall(r"^```(\w+)\n(.*?)^```", page, re.DOTALL | re.MULTILINE))
    assert gosen.decompile(gosen.compile(passages["mml2mid"]), dialect) == passages[dialect]
