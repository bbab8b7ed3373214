"""Scores that are too long, too thick or too wide to be written in the ordinary way."""

import re

import pytest

import gosen
from gosen.source.limits import MAX_TICK
from tests.notation.songs import bars_of, notes_of, round_trip, score_of
from tests.support import empty_score


def tracks_in(text):
    return set(re.findall(r"^([ 1-9][A-Z]) ", text, re.MULTILINE))


def many_tracks(count, port=lambda number: None):
    score = empty_score()
    for number in range(count):
        track = score.add_track(str(number))
        track.port = port(number)
        track.note(number, number % 16, 1 + number % 127, 90, 100, 0)
        track.note(number + 50, number % 16, 1 + (number + 5) % 127, 90, 100, 0)
    return score


def test_an_empty_score():
    assert round_trip(empty_score()) == "#timebase 48\n"


def test_silence_keeps_its_length():
    score = empty_score()
    score.add_track("1").extend_to(384, 0)
    assert bars_of(score) == ["A r1 | r1 |"]


def test_millions_of_empty_bars_are_one_rest_or_one_tie():
    score = empty_score(resolution=1)
    track = score.add_track("1")
    track.note(0, 0, 60, 100, 40_000_000, 0)
    track.note(MAX_TICK, 0, 62, 100, 0, 0)
    text = round_trip(score)
    assert "^%39999992" in text
    assert len(text) < 400


def test_thousands_of_notes_can_sound_at_once():
    text = round_trip(score_of([(tick, tick % 128, 5000 + tick) for tick in range(3000)]))
    assert len(tracks_in(text)) == 10


def test_notes_within_others_of_their_key_keep_their_ends_when_subtracks_run_out():
    crowd = [(tick, 70 + tick, 150 + tick) for tick in range(12)]
    round_trip(score_of([*crowd, (20, 60, 100), (40, 60, 20)]))


@pytest.mark.parametrize("count", [26, 27, 40, 61])
def test_the_text_stays_within_the_62_tracks_of_the_original(count):
    assert count <= len(tracks_in(round_trip(many_tracks(count)))) <= 62


def test_a_part_with_one_voice_can_have_a_legato_and_loose_notes_at_once():
    score = many_tracks(60)
    track = score.add_track("crowded")
    for tick, key, length in [(0, 60, 50), (20, 40, 300), (48, 62, 48)]:
        track.note(tick, 0, key, 90, length, 0)
    assert "Ke,90" in round_trip(score).replace("Ke*", "Ke")


def test_hundreds_of_tracks_are_joined_by_channel():
    score = many_tracks(300)
    text = gosen.decompile(score)
    assert notes_of(gosen.compile(text, "mml2mid")) == notes_of(score)
    assert len(tracks_in(text)) <= 62
    assert [each.message for each in score.warnings] == [
        "there are over 62 tracks, so those of a channel are joined"
    ]


def test_ports_that_cannot_be_kept_are_reported():
    score = many_tracks(100, port=lambda number: number)
    gosen.decompile(score)
    assert "there are too many ports, so all become one" in [w.message for w in score.warnings]
