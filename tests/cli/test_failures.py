"""Whatever goes wrong around a build ends in one line, and leaves no partial file."""

import os
import signal
import subprocess
import sys

import pytest

from gosen import dialects
from tests.running import STOPPABLE
from tests.songs import TUNES
from tests.support import GOSEN, run, symlink

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and terminals")

CALLS = {
    "mml2mid": ["mml2mid", "{source}", "{output}"],
    "mugene": ["mugene", "--output:{output}", "{source}"],
    "smml": ["smml", "-i", "{source}", "-o", "{output}"],
    "he386": ["he386", "{source}", "-o", "{output}"],
    "mml2q1": ["mml2q1", "{source}", "-O{output}"],
    "build": ["build", "{source}", "-o", "{output}"],
}
C_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
each_command = pytest.mark.parametrize("command", CALLS)


def call(command, source="song.mml", output="out.mid"):
    return [word.format(source=source, output=output) for word in CALLS[command]]


@pytest.fixture
def folder(tmp_path, command):
    (tmp_path / "song.mml").write_text(TUNES.get(command, TUNES["mml2mid"]))
    return tmp_path


def errors(done):
    return [line for line in done.stderr.splitlines() if "error" in line]


@each_command
@pytest.mark.parametrize(
    ("source", "reason"),
    [("absent.mml", "no such file"), ("folder.mml", "it is a folder"), ("a.png", "binary file")],
)
def test_an_input_that_is_no_song(folder, command, source, reason):
    (folder / "folder.mml").mkdir()
    (folder / "a.png").write_bytes(b"\x89PNG\r\n\x1a\n" + bytes(range(256)))
    done = run(*call(command, source), cwd=folder)
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1
    assert line.startswith(f"{source}: error:")
    assert reason in line
    assert not (folder / "out.mid").exists()


@each_command
def test_an_input_is_never_overwritten(folder, command):
    symlink(folder / "out.mid", "song.mml")
    before = (folder / "song.mml").read_text()
    done = run(*call(command), cwd=folder)
    assert errors(done) == ["out.mid: error: this file is an input, so it will not be overwritten"]
    assert (folder / "song.mml").read_text() == before


@posix
@each_command
def test_a_full_disk_leaves_the_previous_output(folder, command):
    import resource

    (folder / "out.mid").write_bytes(b"old")
    done = subprocess.run(
        [*GOSEN, *call(command)],
        cwd=folder,
        capture_output=True,
        text=True,
        env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (8, 8)),
    )
    assert done.returncode == 1
    assert errors(done) == ["out.mid: error: cannot write this file: file too large"]
    assert sorted(path.name for path in folder.iterdir()) == ["out.mid", "song.mml"]
    assert (folder / "out.mid").read_bytes() == b"old"


@pytest.mark.parametrize("words", [["build", "-"], ["check", "-"], ["decompile", "-"]])
def test_a_closed_pipe_is_no_error_to_report(words):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*GOSEN, *words], input=b"A C1 c", stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@each_command
def test_a_closed_pipe_ends_each_compiler_in_silence(folder, command):
    reading, writing = os.pipe()
    os.close(reading)
    words = [*GOSEN, *call(command, output="-")]
    done = subprocess.run(words, cwd=folder, stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert (done.returncode, errors(done)) == (141, [])


@posix
@each_command
def test_ctrl_c(tmp_path, command):
    os.mkfifo(tmp_path / "slow.mml")
    program = "gosen build" if command == "build" else command
    words = [*GOSEN, *call(command, "slow.mml")]
    with subprocess.Popen(
        words, cwd=tmp_path, stderr=subprocess.PIPE, text=True, **STOPPABLE
    ) as process:
        with open(tmp_path / "slow.mml", "w"):  # returns once the build is reading
            process.send_signal(signal.SIGINT)
        assert process.communicate()[1] == f"{program}: interrupted\n"
    assert process.returncode == 130
    assert [path.name for path in tmp_path.iterdir()] == ["slow.mml"]


@pytest.mark.parametrize("count", [3, 60])
def test_one_bad_file_does_not_stop_the_rest(tmp_path, count):
    names = [f"{number}.mml" for number in range(count)]
    for number, name in enumerate(names):
        (tmp_path / name).write_text(TUNES[dialects.NAMES[number % 5]])
    (tmp_path / "1.mml").write_text("A C1 n")
    done = run("build", *names, cwd=tmp_path)
    assert done.returncode == 1
    assert done.stderr.splitlines()[0].startswith("1.mml:1:6: error:")
    assert done.stderr.splitlines()[-1] == f"gosen build: 1 of {count} files failed"
    assert len(list(tmp_path.glob("*.mid"))) == count - 1


@posix
def test_a_terminal_shows_progress_and_colour(tmp_path):
    (tmp_path / "a.mml").write_text("A C1 c")
    (tmp_path / "b.mml").write_text("A C1 n")
    ours, theirs = os.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": ""}
    subprocess.run(
        [*GOSEN, "build", "a.mml", "b.mml"], cwd=tmp_path, stderr=theirs, env=environment
    )
    os.write(theirs, b"\0")  # marks the end, since one read may return only a part
    shown = ""
    while not shown.endswith("\0"):
        shown += os.read(ours, 4096).decode()
    os.close(ours)
    os.close(theirs)
    assert "[2/2] b.mml" in shown
    assert "\x1b[1;31merror:" in shown


def test_an_output_folder_is_made_if_need_be(tmp_path):
    (tmp_path / "a.mml").write_text("A C1 c")
    assert run("build", "a.mml", "-o", "out/", "--format", "eup", cwd=tmp_path).returncode == 0
    assert (tmp_path / "out/a.eup").exists()


def test_two_inputs_may_not_share_an_output(tmp_path):
    done = run("build", "a.mml", "a.smml", cwd=tmp_path)
    assert done.returncode == 2
    assert "would both be written to a.mid" in done.stderr


@each_command
def test_each_compiler_takes_japanese_paths_in_the_c_locale(folder, command):
    (folder / "song.mml").rename(folder / "春 1.mml")
    done = run(*call(command, "春 1.mml", "夏 2.mid"), cwd=folder, env={**os.environ, **C_LOCALE})
    assert done.returncode == 0
    assert (folder / "夏 2.mid").exists()


def test_japanese_paths_work_in_the_c_locale(tmp_path):
    songs = tmp_path / "私の 曲"
    songs.mkdir()
    (songs / "太鼓.mml").write_text("$k J36 c")
    (songs / "春 1.mml").write_text('#title "春"\n#include "太鼓.mml"\nA $k', "utf-8")
    environment = {**os.environ, **C_LOCALE}
    for command in ("build", "check"):
        assert run(command, songs / "春 1.mml", env=environment).returncode == 0
    assert (songs / "春 1.mid").exists()
