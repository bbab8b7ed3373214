"""What only Windows does: files in use, its own reasons for a failure, NUL and letter case."""

import os
import subprocess
import sys
import time

import pytest

import gosen
from gosen.cli.main import main
from gosen.system import terminal
from tests.support import GOSEN, run

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")

IN_USE = "another program has it open; close it there and try again"


@pytest.fixture(autouse=True)
def _song(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "song.mml").write_text("A C1 c")
    (tmp_path / "song.mid").write_bytes(b"old")


def test_an_output_that_a_player_keeps_open_is_named_and_stays_whole():
    with open("song.mid", "rb") as player:
        done = run("build", "song.mml")
        assert player.read() == b"old"
    assert done.returncode == 1
    assert done.stderr == f"song.mid: error: cannot write this file: {IN_USE}\n"
    assert sorted(os.listdir()) == ["song.mid", "song.mml"]


def test_an_output_that_is_soon_let_go_is_written(monkeypatch):
    with open("song.mid", "rb") as player:
        monkeypatch.setattr(time, "sleep", lambda _: player.close())
        assert main(["build", "song.mml"]) == 0
        assert player.closed
    assert [note.key for note in gosen.load("song.mid").notes()] == [60]


def test_an_input_that_an_editor_has_locked_is_named(capsys):
    import _winapi

    lock = _winapi.CreateFile("song.mml", _winapi.GENERIC_WRITE, 0, 0, _winapi.OPEN_EXISTING, 0, 0)
    try:
        assert main(["build", "song.mml"]) == 1
    finally:
        _winapi.CloseHandle(lock)
    assert capsys.readouterr().err == f"song.mml: error: cannot read this file: {IN_USE}\n"


def test_a_read_only_output_leaves_no_temporary_file(capsys):
    os.chmod("song.mid", 0o444)
    main(["build", "song.mml"])  # Windows refuses, but Wine lets root through
    assert IN_USE not in capsys.readouterr().err
    assert sorted(os.listdir()) == ["song.mid", "song.mml"]


@pytest.mark.parametrize("words", [["*.smml"], ["song.mml", "-o", "why?.mid"]])
def test_a_name_that_no_file_can_have(capsys, words):
    assert main(["build", *words]) == 1
    assert 'no name can hold * ? " < > or |' in capsys.readouterr().err


def test_letter_case_does_not_tell_files_apart(capsys):
    assert main(["mml2mid", "song.mml", "SONG.MML"]) == 1
    assert "this file is an input" in capsys.readouterr().err
    assert main(["build", "song.mml", "SONG.smml"]) == 2
    assert "would both be written" in capsys.readouterr().err


def test_nul_takes_binary_output():
    assert main(["build", "song.mml", "-o", "NUL"]) == 0
    done = subprocess.run([*GOSEN, "build", "song.mml", "-o", "-"], stdout=subprocess.DEVNULL)
    assert done.returncode == 0


def test_what_is_no_console_gets_no_colour(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.delenv("TERM", raising=False)
    with open(os.devnull, "w") as nul:
        assert not terminal.has_colour(nul)


def test_a_console_is_switched_to_escape_codes():
    program = """
import ctypes, msvcrt, os
from gosen.system import terminal
with open(os.open("CONOUT$", os.O_RDWR), "w") as console:
    handle, mode = ctypes.c_void_p(msvcrt.get_osfhandle(console.fileno())), ctypes.c_ulong()
    ctypes.windll.kernel32.SetConsoleMode(handle, 3)
    print(terminal.has_colour(console), end=" ")
    ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(mode))
    print(mode.value, end="")
"""
    shown = subprocess.check_output(
        [sys.executable, "-c", program],
        stdin=subprocess.DEVNULL,
        stderr=subprocess.STDOUT,
        env={**os.environ, "NO_COLOR": "", "TERM": ""},
        creationflags=subprocess.CREATE_NO_WINDOW,  # a console of its own, unseen
    )
    assert shown == b"True 7"


def test_a_character_outside_the_code_page_costs_no_output():
    os.rename("song.mml", "春の歌🎵.mml")
    done = run("check", "春*.mml", env={**os.environ, "PYTHONIOENCODING": "cp932"})
    assert done.stdout.decode("cp932").startswith("春の歌\\U0001f3b5.mml: mml2mid")
