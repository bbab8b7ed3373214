"""Tidying from end to end."""

import re

import pytest

import gosen
from gosen.notation.tidy import tidied
from gosen.score import midi
from tests.notation.songs import notes_of, random_score, score_of
from tests.notation.tidy.takes import written
from tests.support import empty_score, run


@pytest.mark.parametrize("seed", range(30))
def test_any_score_becomes_plain_text_that_keeps_its_keys(seed):
    score = random_score(seed)
    before = notes_of(score)
    text = gosen.decompile(score, tidy=True)
    again = gosen.compile(text, "mml2mid")
    music = re.sub(r'"(\\.|[^"\\])*"|;.*|/\*.*?\*/', "", text)
    assert notes_of(score) == before
    assert {note[1:3] for note in notes_of(again)} == {note[1:3] for note in before}
    assert set(re.findall(r"E[EX]x|[qQ][-0-9,]+", music)) <= {"q0"}
    assert all(found.message.startswith("tidying leaves out") for found in score.warnings)
    assert {found.name for found in again.warnings} <= {"no-notes"}


def test_an_empty_score_is_tidy():
    assert tidied(empty_score()).score.notes() == []


def test_what_is_left_out_is_warned_of_unless_it_is_a_reset():
    song = written("A C1 EXx7e,x7f,9,1,xf7 EXx43,1,xf7 c& Ac,9 r")
    gosen.decompile(song, tidy=True)
    assert [warning.message for warning in song.warnings] == [
        "tidying leaves out exclusive messages (1 here)",
        "tidying leaves out key pressure (1 here)",
    ]


def test_key_signatures_stay_only_on_request():
    song = written("A C1 c1 EExff,x59,2,2,0 d1")
    for wanted, ticks in ((False, []), (True, [192])):
        metas = tidied(song, key_signatures=wanted).score.metas()
        assert [event.tick for event in metas if event.first == midi.KEY_SIGNATURE] == ticks


@pytest.mark.parametrize(("channel", "ports"), [(1, [0, 1]), (2, [None, None])])
def test_ports_stay_only_where_they_tell_parts_apart(channel, ports):
    song = written("A C1 c", f"B C{channel} e")
    song.tracks[-1].port = 1
    assert [track.port for track in tidied(song).score.tracks[1:]] == ports


def test_a_song_too_long_for_the_new_ticks_is_an_error():
    with pytest.raises(gosen.CompileError, match="longer than the limit"):
        gosen.decompile(score_of([(10**8, 60, 1)], resolution=1), tidy=True)


def test_the_command_says_how_far_things_moved(tmp_path):
    notes = [(0, 60, 480, 98), (480, 62, 480, 100), (984, 64, 432, 104)]
    gosen.save(score_of(notes, resolution=480), tmp_path / "take.mid")
    result = run("decompile", "take.mid", "--tidy", cwd=tmp_path)
    assert "q0 o4 c d e r |" in result.stdout.decode()
    assert result.stderr.splitlines() == [
        "take.mid: tidying kept 3 of 3 notes, and moved them onto the grid by 8 ms on average"
        " and at most by 25 ms, in bar 1",
        "take.mid: on average it moved their ends by 8 ms and their velocities by 2; with the new"
        " tempos, no note is over 0.02 s out of time",
    ]


def test_no_bar_is_named_when_no_note_moved():
    said = tidied(gosen.compile("A cdef")).account()[0]
    assert str(said) == "tidying kept 4 of 4 notes, which were on the grid already"
