import pytest

import gosen
from gosen.cli import main, play
from tests.support import run

SONG = "/ hello\n#define RIFF (c)\n.partmax 1\nu5 $RIFF u5\n"


@pytest.fixture
def song(tmp_path):
    path = tmp_path / "TUNE.MML"
    path.write_text(SONG)
    return path


def test_it_writes_eup_beside_the_source_and_says_nothing(song):
    done = run("he386", song)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", "")
    assert [note.key for note in gosen.load(song.with_suffix(".eup")).notes()] == [60, 60]


def test_the_output_s_extension_may_pick_another_format(song):
    run("he386", song, "-o", song.with_suffix(".mid"))
    assert song.with_suffix(".mid").read_bytes().startswith(b"MThd")


def test_standard_input_goes_to_standard_output():
    assert run("he386", "-", stdin=b".title Hi\nc").stdout.startswith(b"Hi\0")


@pytest.mark.parametrize("level", [1, 2, 3, 4])
def test_message_levels(song, level):
    lines = [*SONG.splitlines(), "    part 0, track 0, step 0: u5 cc u5"]
    shown = {1: 1, 2: 3, 3: 4, 4: 5}[level]
    assert run("he386", song, "--level", level).stderr.splitlines() == lines[:shown]


def test_macros_are_listed_even_after_an_error(song):
    song.write_text(SONG + "x")
    done = run("he386", "--list-macros", song)
    assert done.returncode == 1
    assert [line.split() for line in done.stderr.splitlines()[:2]] == [["$TUNE"], ["$RIFF", "(c)"]]


def test_velocity_error(song):
    song.write_text("v14 ]2 c")
    assert run("he386", song).returncode == 0
    before = song.with_suffix(".eup").read_bytes()
    done = run("he386", song, "--velocity-error")
    assert done.returncode == 1
    assert ":1:5: error: velocity level 16 is out of range" in done.stderr
    assert song.with_suffix(".eup").read_bytes() == before


def test_no_optimize_keeps_the_repeated_bend(song):
    plain = run("he386", song, "-o", "-", "--no-optimize").stdout
    assert len(plain) == len(run("he386", song, "-o", "-").stdout) + 6


def test_the_writer_s_warnings_are_shown(song):
    song.write_text(".title " + "x" * 33)
    assert ":1:8: warning: EUP has 32 bytes" in run("he386", song).stderr


def test_play_follows_writing(song, monkeypatch):
    heard = []

    def listen(score):
        heard.append((len(score.notes()), song.with_suffix(".eup").exists()))
        return 0

    monkeypatch.setattr(play, "play_score", listen)
    assert main.main(["he386", str(song), "--play"]) == 0
    assert heard == [(2, True)]


def test_the_source_is_never_overwritten(song):
    assert run("he386", song, "-o", song).returncode == 1
    assert song.read_text() == SONG


def test_a_wrong_call_and_a_missing_file(tmp_path):
    assert run("he386").returncode == 2
    assert run("he386", tmp_path / "absent.mml").returncode == 1
