import pytest

import gosen
from gosen.score import midi
from tests.support import EXAMPLES, events, run


def compiled(text, *options):
    done = run("smml", *options, "-d", text, "-o", "-")
    assert (done.returncode, done.stderr) == (0, "")
    return gosen.compile(done.stdout)


def keys(score):
    return [note.key for note in score.notes()]


def test_with_capital_v_it_writes_what_gosen_build_does(tmp_path):
    example = EXAMPLES / "evening-bell.smml"
    (tmp_path / "song.txt").write_bytes(example.read_bytes())
    assert run("smml", "-V", "-i", "song.txt", cwd=tmp_path).returncode == 0
    assert (tmp_path / "song.mid").read_bytes() == gosen.dumps(gosen.load(example))


def test_by_default_velocities_vary_by_the_seed():
    takes = [compiled("[c]60", *options) for options in ([], [], ["--seed", 1], ["-v", 4])]
    first, again, other, wide = ([note.velocity for note in take.notes()] for take in takes)
    assert first == again != other
    assert (set(first), set(wide)) == ({63, 64}, {61, 62, 63, 64})


def test_by_default_tracks_are_panned_and_strokes_kept_short():
    score = compiled("(stroke:400) {c,e} ||| r")
    assert [(e.first, e.second) for e in events(score, midi.CONTROL)] == [(10, 31), (10, 62)]
    assert [note.tick for note in score.notes()] == [480, 560]


def test_opening_tempo_fixed_octaves_and_quirks():
    score = compiled("-c b > ||| c", "-t", 100, "-O", "--quirks")
    assert keys(score) == [48, 60, 59]
    assert [score.timeline().tempo(tick) for tick in (480, 1440)] == [600000, 480000]


def test_other_marks_for_comments_and_pages():
    score = compiled("c ||| e # f\n-----\nd;;g", "-C", "#", "-p", "---")
    assert [(note.track, note.key) for note in score.notes()] == [
        (0, 60),
        (1, 64),
        (0, 62),
        (0, 67),
    ]


def test_checksums_can_be_kept():
    score = compiled("&(00 $se(F0 41 10 42 12 40 01 30 02 00 F7))", "-I")
    assert events(score, midi.SYSEX)[0].data[-2] == 0


def test_the_expanded_source_is_the_same_song(tmp_path):
    example = EXAMPLES / "evening-bell.smml"
    assert run("smml", "-n", "-i", example, "-e", "flat.smml", cwd=tmp_path).returncode == 0
    assert [path.name for path in tmp_path.iterdir()] == ["flat.smml"]
    assert not set("$[/") & set((tmp_path / "flat.smml").read_text("utf-8"))
    assert gosen.dumps(gosen.load(tmp_path / "flat.smml")) == gosen.dumps(gosen.load(example))


def test_syntax_summary_and_help():
    assert b"(bendRange:)" in run("smml", "-s").stdout
    assert b"--quirks" in run("smml", "--help").stdout


def test_a_mistake_leaves_the_last_output_whole(tmp_path):
    (tmp_path / "out.mid").write_bytes(b"before")
    done = run("smml", "-i", "-", "-o", "out.mid", cwd=tmp_path, stdin=b"c\nd z")
    assert done.returncode == 1
    assert done.stderr.startswith("<stdin>:2:3: error:")
    assert (tmp_path / "out.mid").read_bytes() == b"before"


def test_the_source_is_never_overwritten(tmp_path):
    (tmp_path / "song.txt").write_text("c")
    assert run("smml", "-i", "song.txt", "-o", "song.txt", cwd=tmp_path).returncode == 1
    assert (tmp_path / "song.txt").read_text() == "c"


@pytest.mark.parametrize(
    "words", [[], ["-d", "c"], ["-n", "-d", "c", "-t", "nan"], ["-n", "-d", "c", "-C", ""]]
)
def test_wrong_calls(words):
    assert run("smml", *words).returncode == 2
