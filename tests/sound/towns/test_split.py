"""What goes to the chips and what to the SoundFont."""

import sys

import numpy as np
import pytest

import gosen
from gosen.sound import stream, towns
from tests.hearing import each_second, keys_heard, mono, refusal, render, samples
from tests.support import EXAMPLES, run
from tools import example_banks


def keys(score):
    return [note.key for note in score.notes()]


def test_tracks_on_midi_ports_are_mixed_in(song):
    score = song("n60 %o0 n62 %o255 n64;n67", ".fm test\n.trkport 1:A")
    chips, rest = towns.split(score)
    assert (keys(rest), rest.end, len(rest.tracks)) == ([67, 62], score.end, len(score.tracks))
    alone = mono(b"".join(stream.of_chips(chips)))
    assert [keys_heard(second) for second in each_second(alone, 3)] == [[60], [], [64]]
    assert render(score) == pytest.approx(alone + render(rest), abs=1e-4)


def test_the_chips_can_leave_tracks_out(song):
    chips, _ = towns.split(song("n60;@v127 n67"))
    assert keys_heard(each_second(mono(b"".join(stream.of_chips(chips, {1}))), 1)[0]) == [67]


@pytest.mark.parametrize(
    ("options", "heard"),
    [(["--solo", "0"], [72]), (["--mute", "0"], [67]), (["--transpose", "1"], [68, 73])],
)
def test_excerpts_keep_their_banks_and_programs(folder, options, heard):
    (folder / "song.mml").write_text(".fm test\nt60 q8 @v127 @2 l1 n48 n60;@v127 r1 n67\n")
    done = run("build", "song.mml", "--from=2", "--format=wav", "-o-", *options, cwd=folder)
    assert keys_heard(each_second(samples(done.stdout), 1)[0]) == heard


def test_without_a_bank_or_when_asked_it_is_general_midi(song, folder):
    plain, missing = song("n60", head=""), song("n60", ".fm absent")
    expected = gosen.dumps(plain, "wav")
    assert gosen.dumps(missing, "wav") == expected != gosen.dumps(song("n60"), "wav")
    assert plain.warnings == []
    assert [warning.name for warning in missing.warnings] == ["missing-bank"]
    gosen.save(song("n60"), folder / "song.eup")
    done = run("build", "song.eup", "--general-midi", "--format=wav", "-o-", cwd=folder)
    assert (done.stdout, done.stderr) == (expected, "")


def test_only_the_missing_banks_parts_become_general_midi(song):
    _, rest = towns.split(song("n60;n62", ".fm test\n.pcm absent\n.trkch 1:6"))
    assert keys(rest) == [62]


def test_a_channel_without_a_voice_is_silent_and_says_so_once(song, folder):
    gosen.save(song("n60", ".fm test\n.trkch 0:14"), folder / "song.eup")
    for score in song("n60", ".fm test\n.trkch 0:14"), gosen.load(folder / "song.eup"):
        assert not render(score).any()
        assert ["channel 14" in warning.message for warning in score.warnings] == [True]


def test_without_the_fm_emulator_only_fm_banks_are_refused(song, monkeypatch):
    monkeypatch.setitem(sys.modules, "ymfm", None)
    assert "playing an FM bank (without --general-midi) needs" in refusal(song("n60"))
    assert render(song("n60", ".pcm test\n.trkch 0:6")).any()


def test_the_example_plays_wholly_on_its_banks():
    for name, make in example_banks.BANKS.items():
        assert (EXAMPLES / name).read_bytes() == make(), "run tools/example_banks.py"
    score = gosen.load(EXAMPLES / "harbour-lights.mml")
    chips, rest = towns.split(score)
    assert (keys(rest), score.warnings) == ([], [])
    for heard in range(1, 5):
        alone = mono(b"".join(stream.of_chips(chips, {1, 2, 3, 4} - {heard})))
        assert 0.05 < np.abs(alone).max() < 0.8
