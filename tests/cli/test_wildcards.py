"""cmd.exe and PowerShell pass * and ? on as they were typed."""

import os

import pytest

import gosen
from gosen.cli.main import main
from gosen.cli.parser import all_files
from tests.songs import TUNES


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("words", "files"),
    [
        (["*.mml"], ["a.mml", "B.mml", "春.mml"]),
        (["z", "?.txt", "-"], ["z", "a.txt", "-"]),
        (["[1995] */*"], ["[1995] old/c.mml"]),
        (["*.none"], ["*.none"]),
    ],
)
def test_what_a_pattern_stands_for(folder, words, files):
    (folder / "[1995] old").mkdir()
    for name in ("春.mml", "B.mml", "a.mml", "._a.mml", "a.txt", "[1995] old/c.mml"):
        (folder / name).touch()
    assert all_files(words) == [os.path.normpath(file) for file in files]


def test_build_takes_every_match(folder):
    for name in ("a.mml", "b.mml"):
        (folder / name).write_text("A C1 c")
    assert main(["build", "*.mml", "-o", "out/"]) == 0
    assert sorted(os.listdir("out")) == ["a.mid", "b.mid"]


@pytest.mark.parametrize(
    "words", [["mml2mid"], ["mugene"], ["smml", "-i"], ["he386"], ["mml2q1", "-Osong.q1"]]
)
def test_each_classic_command_takes_a_pattern(folder, words):
    (folder / "song.mml").write_text(TUNES[words[0]])
    assert main([*words, "s*.mml"]) == 0
    [output] = set(folder.glob("song.*")) - {folder / "song.mml"}
    assert list(gosen.load(output).notes())


@pytest.mark.parametrize("command", ["mml2mid", "he386", "decompile"])
def test_a_second_match_is_never_taken_for_the_output(folder, capsys, command):
    for name in ("a.mml", "b.mml"):
        (folder / name).write_text("A C1 c")
    assert main([command, "*.mml"]) == 2
    assert "*.mml matches 2 files, but this command takes one" in capsys.readouterr().err
    assert [path.read_text() for path in folder.iterdir()] == ["A C1 c"] * 2
