import io
import os

import mido
import pytest

from tests.support import run


def played(data):
    file = mido.MidiFile(file=io.BytesIO(data))
    return [(m.note, m.velocity) for m in file.merged_track if m.type == "note_on" and m.velocity]


def compile_text(text, *switches, **options):
    return run("mml2mid", *switches, "-", stdin=text.encode(), **options)


@pytest.mark.parametrize(
    ("words", "source", "output"),
    [
        (["song"], "song.mml", "song.mid"),
        (["song"], "song", "song.mid"),
        (["song.txt"], "song.txt", "song.mid"),
        (["v1.2"], "v1.2.mml", "v1.2.mid"),
        (["song", "-f", "take2.mid"], "song.mml", "take2.mid"),
    ],
)
def test_file_names(tmp_path, words, source, output):
    (tmp_path / source).write_text("A c")
    assert run("mml2mid", *words, cwd=tmp_path).returncode == 0
    assert played((tmp_path / output).read_bytes()) == [(60, 100)]


@pytest.mark.parametrize(
    ("switches", "note"),
    [
        ([], (72, 104)),
        (["-xvt5"], (53, 96)),
        (["-t5x"], (53, 104)),
        (["-xx", "-t", "-3"], (69, 104)),
        (["-t1", "-t7"], (79, 104)),
    ],
)
def test_switches(switches, note):
    assert played(compile_text("A > ) c", *switches).stdout) == [note]


def test_the_environment_is_read_first():
    done = compile_text("A > c", "-x", env={**os.environ, "MML2MID_OPTIONS": "-x -t1 -f"})
    assert played(done.stdout) == [(73, 100)]
    assert mido.MidiFile(file=io.BytesIO(done.stdout)).type == 0


def test_w_turns_unknown_characters_into_warnings():
    done = compile_text("A c ` d", "-w")
    assert played(done.stdout) == [(60, 100), (62, 100)]
    assert "<stdin>:1:5: warning: '`' is not a command" in done.stderr


def test_c_takes_indented_lines_and_an_open_comment_as_comments():
    assert played(compile_text('A c\n  a "memo\n/* A d', "-c").stdout) == [(60, 100)]


def test_the_summary_and_the_status_command():
    source = '#title "T"\n#timebase 96\nA C1"Lead" H8,1 @5 v90 BS70 c l4. S\n1A r%1'
    assert compile_text(source).stderr.splitlines() == [
        'title: "T"',
        "timebase: 96",
        " --- H8,1 @5 o4 v90 k100 E-1 p-1 BS70(BW8960) q1,0 Q8 l%144 (96 steps)",
        'trk 0A:      96 steps "Lead"',
        'trk 1A:       1 step  ""',
    ]


@pytest.mark.parametrize("text", [b"\x95\\\xfb\xfc", "表とソナタ".encode("euc_jp"), "é".encode()])
def test_text_keeps_its_bytes(text):
    assert text in run("mml2mid", "-", stdin=b'A WL"' + text + b'" c').stdout


def test_an_error_leaves_the_previous_output(tmp_path):
    (tmp_path / "song.mml").write_text("A c n")
    (tmp_path / "song.mid").write_bytes(b"before")
    done = run("mml2mid", "song", cwd=tmp_path)
    assert (done.returncode, (tmp_path / "song.mid").read_bytes()) == (1, b"before")
    assert done.stderr.startswith("song.mml:1:5: error:")


@pytest.mark.parametrize("words", [[], ["-z", "a"], ["a", "-t"], ["a", "b", "c"]])
def test_a_wrong_call(words):
    assert run("mml2mid", *words).returncode == 2
