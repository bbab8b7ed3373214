"""`gosen.decompile`, and the check that it makes of its own text."""

import pytest

import gosen
from gosen.dialects import decompiler
from gosen.dialects.mml2mid.speller import SPELLER
from tests.notation.songs import random_score, round_trip
from tests.support import EXAMPLES

SONGS = sorted(path for path in EXAMPLES.iterdir() if path.suffix in (".mml", ".mugene", ".smml"))


def compile_text(text):
    return gosen.compile(text, "mml2mid")


@pytest.mark.parametrize("path", SONGS, ids=lambda path: path.name)
def test_every_example_round_trips(path):
    score = gosen.load(path)
    score.headers.clear()  # what only EUP or Q1 can hold would be reported
    round_trip(score)


@pytest.mark.parametrize("seed", range(60))
def test_random_scores_round_trip(seed):
    round_trip(random_score(seed))


def test_decompiling_the_text_gives_the_same_text():
    text = gosen.decompile(gosen.compile("A @3 l8 [c0e0g4 ab]6 >c2^1", "mml2mid"))
    assert gosen.decompile(gosen.compile(text)) == text


@pytest.mark.parametrize(
    ("text", "subject", "place"),
    [
        ("A t90 c1 H1,2 @3 v9 d e,99", "notes", "bar 2, beat 2"),
        ("A t90 c1 H1,2 @3 v9 d e,,2", "notes", "bar 2, beat 2"),
        ("A t90 c1 H1,2 @3 v9 d e f", "notes", "bar 2, beat 3"),
        ("A t90 c1 H1,2 @3 d e", "controllers", "bar 2, beat 1"),
        ("A t90 c1 @3 H1,2 v9 d e", "programs", "bar 2, beat 1"),
        ("A t91 c1 H1,2 @3 v9 d e", "tempos", "bar 1, beat 1"),
    ],
)
def test_the_check_finds_what_differs(text, subject, place):
    score = gosen.compile("A t90 c1 H1,2 @3 v9 d e", "mml2mid")
    decompiler.check(score, text, SPELLER, compile_text)
    expected = f"the MML does not keep all the {subject} exactly, first at {place}"
    assert expected in [warning.message for warning in score.warnings]


def test_the_check_reports_a_text_that_does_not_compile():
    score = gosen.compile("A c", "mml2mid")
    decompiler.check(score, "A [c", SPELLER, compile_text)
    assert score.warnings[0].message.startswith("the MML does not compile")


def test_an_eup_header_is_reported(tmp_path):
    gosen.save(gosen.compile("A cde", "mml2mid"), tmp_path / "song.eup")
    score = gosen.load(tmp_path / "song.eup")
    gosen.decompile(score)
    assert ["EUP header" in warning.message for warning in score.warnings] == [True]
