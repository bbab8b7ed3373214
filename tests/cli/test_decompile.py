import pytest

import gosen
from tests.notation.songs import notes_of, score_of
from tests.support import run


@pytest.fixture
def played(tmp_path):
    path = tmp_path / "played.mid"
    gosen.save(score_of([(0, 60, 480), (492, 62, 450), (936, 64, 984)], 480), path)
    return path


def test_the_text_goes_to_standard_output(played):
    done = run("decompile", played)
    assert (done.returncode, done.stderr) == (0, "")
    assert notes_of(gosen.compile(done.stdout)) == notes_of(gosen.load(played))


def test_a_file_is_written_as_utf8(tmp_path):
    source = '#title "さくら"\nA C1 aab2'.encode("cp932")
    done = run("decompile", "-", "-d", "mml2mid", "-o", tmp_path / "out.mml", stdin=source)
    assert (done.returncode, done.stdout) == (0, b"")
    assert (tmp_path / "out.mml").read_text("utf-8").startswith('#title "さくら"\n')


def test_quantizing_reports_how_far_notes_moved(played):
    done = run("decompile", played.name, "--quantize", "8", cwd=played.parent)
    assert b"o4 c d e2 |" in done.stdout
    assert done.stderr == (
        "played.mid: quantizing moved 2 of 3 notes, by 18.0 ticks (19 ms) on average and at most"
        " by 24 (25 ms) in bar 1; it moved the ends of 1, at most by 18 ticks\n"
    )


@pytest.mark.parametrize("grid", ["0", "193", "eight", "1.5"])
def test_a_wrong_grid_is_a_wrong_call(played, grid):
    done = run("decompile", played, "--quantize", grid)
    assert done.returncode == 2
    assert "not a note value from 1 to 192" in done.stderr


def test_the_input_is_never_overwritten(played):
    before = played.read_bytes()
    assert run("decompile", played, "-o", played).returncode == 1
    assert played.read_bytes() == before


def test_a_broken_input_leaves_the_previous_output(played, tmp_path):
    played.write_bytes(b"MThd\0\0")
    output = tmp_path / "out.mml"
    output.write_text("A c")
    done = run("decompile", played, "-o", output)
    assert (done.returncode, output.read_text()) == (1, "A c")
    assert "error" in done.stderr


def test_what_is_not_kept_is_a_warning(tmp_path):
    gosen.save(gosen.compile("A cde", "mml2mid"), tmp_path / "song.eup")
    done = run("decompile", tmp_path / "song.eup")
    assert done.returncode == 0
    assert "song.eup: warning: MML cannot hold the EUP header" in done.stderr


@pytest.mark.parametrize(
    ("words", "dialect"),
    [
        (["-o", "out.mml"], "mml2mid"),
        (["-o", "out.mugene"], "mugene"),
        (["-o", "OUT.SMML"], "smml"),
        (["-o", "out.mml", "--into", "HE386"], "he386"),
        (["-o", "out.smml", "--into", "mml2q1", "--tidy"], "mml2q1"),
    ],
)
def test_the_dialect_is_chosen_by_name_or_by_extension(played, words, dialect):
    assert run("decompile", played, *words, cwd=played.parent).returncode == 0
    again = gosen.compile((played.parent / words[1]).read_text("utf-8"))
    assert (again.dialect, [note.key for note in again.notes()]) == (dialect, [60, 62, 64])


def test_an_unknown_dialect_is_a_wrong_call(played):
    done = run("decompile", played, "--into", "abc")
    assert done.returncode == 2
    assert "mml2q1" in done.stderr


def test_text_under_the_name_of_another_format_draws_a_warning(tmp_path):
    done = run("decompile", "-", "-d", "mml2mid", "-o", "song.mid", cwd=tmp_path, stdin=b"A c")
    assert '"song.mid" gets MML text' in done.stderr
    assert (tmp_path / "song.mid").read_text().startswith("#timebase")
