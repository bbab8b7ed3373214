import json

import pytest

import gosen
from gosen import dialects
from tests.support import Dialect, run

mml = Dialect("mml2mid")

FAULTY = {
    "mml2mid": "A Kc r",
    "mugene": "1 NON60,100 r",
    "smml": "(on:c) r",
    "he386": ".partmax 1\nt120",
    "mml2q1": "$0={ M120 }",
}
CALLS = {
    "mml2mid": ["song.mml", "out.mid"],
    "mugene": ["--output:out.mid", "song.mml"],
    "smml": ["-i", "song.mml", "-o", "out.mid"],
    "he386": ["song.mml", "-o", "out.mid"],
    "mml2q1": ["song.mml", "-Oout.mid"],
}


def test_repeats_fold_into_the_first_in_the_source():
    [(line, _, message)] = mml.warnings("B C2 v200 c\nA C1 v300 c [v400 d]9")
    assert line == 1
    assert "200" in message
    assert message.endswith(" (and 2 more like this)")


def test_different_causes_stay_apart_and_come_in_source_order():
    found = mml.score("C C3 Kc r\nB C2 v200 c\nA C1 q8 c32").warnings
    assert [(each.line, each.name) for each in found] == [
        (1, "stuck-note"),
        (2, "out-of-range"),
        (3, "silent-note"),
    ]


def test_a_songs_own_warnings_fold_only_if_they_say_the_same():
    source = '1 __WARN_IF{1,"one"} __WARN_IF{1,"two"} __WARN_IF{1,"one"} c'
    messages = [message for _, _, message in Dialect("mugene").warnings(source)]
    assert messages == ["one (and 1 more like this)", "two"]


def test_a_terminal_shows_errors_and_warnings_in_source_order_and_a_program_errors_first():
    song = b"A C1 v200 c\nB C99 c"
    shown = run("check", "-", stdin=song).stderr
    assert shown.index(":1:6: warning") < shown.index(":2:3: error")
    [listed] = json.loads(run("check", "--json", "-", stdin=song).stdout)["files"]
    assert [found["name"] for found in listed["diagnostics"]] == [None, "out-of-range"]


@pytest.mark.parametrize("dialect", dialects.NAMES)
@pytest.mark.parametrize("classic", [False, True])
def test_every_command_warns_and_can_be_quiet_or_strict(tmp_path, dialect, classic):
    (tmp_path / "song.mml").write_text(FAULTY[dialect])
    name = "no-notes" if dialect in ("he386", "mml2q1") else "stuck-note"
    call = ["build", "song.mml", "-d", dialect, "-o", "out.mid"]
    call = [dialect, *CALLS[dialect]] if classic else call

    done = run(*call, "--strict", cwd=tmp_path)
    assert (done.returncode, done.stderr.count(f"[{name}]")) == (1, 1)
    assert not (tmp_path / "out.mid").exists()
    done = run(*call, cwd=tmp_path)
    assert (done.returncode, done.stderr.count(f"[{name}]")) == (0, 1)
    assert (tmp_path / "out.mid").read_bytes().startswith(b"MThd")
    done = run(*call, "--strict", "--no-warn", name, cwd=tmp_path)
    assert (done.returncode, "warning" in done.stderr) == (0, False)


def test_an_unknown_name_is_a_wrong_call():
    done = run("mml2mid", "--no-warn=stuck-notes", "song.mml")
    assert done.returncode == 2
    assert 'no warning called "stuck-notes"; did you mean "stuck-note"?' in done.stderr


def test_writing_twice_warns_once():
    score = mml.score('A WL"la" c')
    for _ in range(2):
        gosen.dumps(score, "q1")
    assert [found.message for found in score.warnings] == ["left out, since Q1 has none: text"]
