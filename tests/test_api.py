import copy
import math
import pickle
import subprocess
import sys
from pathlib import Path

import mido
import pytest

import gosen
import gosen.score.track
from tests.songs import TUNES
from tests.support import EXAMPLES, read_back

SONGS = sorted(path for path in EXAMPLES.iterdir() if path.suffix in (".mml", ".mugene", ".smml"))


def test_from_text_to_a_file_and_back(tmp_path):
    score = gosen.compile('#title "Three"\nA C2 t60 cde', dialect="mml2mid")
    assert (score.title, score.seconds, score.warnings) == ("Three", 3, [])
    assert score.notes()[1] == gosen.Note(48, channel=1, key=62, velocity=100, length=47, track=1)
    gosen.save(score, tmp_path / "song.mid")
    assert mido.MidiFile(tmp_path / "song.mid").length == 3
    assert gosen.load(tmp_path / "song.mid").notes() == score.notes()


def test_an_error_says_where():
    with pytest.raises(gosen.CompileError) as raised:
        gosen.compile("A C1 c\nA d n", name="song.mml")
    (error,) = raised.value.diagnostics
    assert (error.file, error.line, error.column) == ("song.mml", 2, 5)


def test_an_empty_song_draws_a_warning():
    assert [str(w) for w in gosen.compile(" \n").warnings] == [
        "<string>: warning: the song is empty [no-notes]"
    ]


def test_wrong_arguments_are_value_errors():
    with pytest.raises(ValueError, match="unknown dialect"):
        gosen.compile("A c", "abc")
    with pytest.raises(ValueError, match="unknown format"):
        gosen.dumps(gosen.compile("A C1 c"), "wma")


def test_compiling_keeps_no_state():
    song = "#swap<>\n$a >c\nA C1 kr9 $a $a"
    assert gosen.dumps(gosen.compile(song)) == gosen.dumps(gosen.compile(song))


@pytest.mark.parametrize("path", SONGS, ids=lambda path: path.name)
def test_every_example_compiles_without_a_warning(path):
    score = gosen.load(path)
    assert score.warnings == []
    assert read_back(score).length == pytest.approx(score.seconds)


@pytest.mark.parametrize("dialect", TUNES)
def test_a_build_imports_nothing_heavy_and_no_other_dialect(tmp_path, dialect):
    (tmp_path / "song.mml").write_text(TUNES[dialect])
    program = (
        "import sys; before = set(sys.modules); from gosen.cli.main import main; "
        "main(['build', 'song.mml']); print(*set(sys.modules) - before)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    heavy = {
        "argparse",
        "bisect",
        "collections",
        "contextlib",
        "dataclasses",
        "decimal",
        "functools",
        "heapq",
        "inspect",
        "json",
        "pathlib",
        "random",
        "re",
        "shutil",
        "tempfile",
        "typing",
    }
    heavy |= {"gettext", "locale", "gosen.notation", "gosen.source.warning_kinds"}
    if gosen.score.track.__file__.endswith(".py"):  # it keeps events in an array, which loads this
        heavy.remove("collections")
    others = {f"gosen.dialects.{name}.syntax" for name in TUNES if name != dialect}
    assert f"gosen.dialects.{dialect}.syntax" in loaded.split()
    assert not (heavy | others) & set(loaded.split())


def test_the_package_lists_its_names_before_they_are_loaded():
    program = "import gosen; print(*dir(gosen)); from gosen import *; print(Note._fields[0])"
    *listed, field = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert set(gosen.__all__) <= set(listed)
    assert field == "tick"
    assert not hasattr(gosen, "compiler")


def pickled(thing):
    return pickle.loads(pickle.dumps(thing))


@pytest.mark.parametrize("duplicate", [pickled, copy.deepcopy])
@pytest.mark.parametrize("dialect", TUNES)
def test_a_score_can_be_pickled_and_copied(dialect, duplicate):
    score = gosen.compile(TUNES[dialect], dialect)
    before = gosen.dumps(score)
    twin = duplicate(score)
    assert (twin.dialect, gosen.dumps(twin)) == (dialect, before)
    twin.tracks[-1].note(0, 0, 1, 100, 10, 0)
    assert 1 in [note.key for note in twin.notes()]
    assert gosen.dumps(score) == before


def test_a_pickled_score_keeps_its_warnings_and_can_place_new_ones():
    twin = pickled(gosen.compile('A [c/d] WL"la"', "mml2mid"))
    gosen.dumps(twin, "eup")
    assert [(w.name, w.column) for w in twin.warnings] == [("obsolete", 5), ("left-out", 9)]
    assert pickled(twin.tracks[1].events())[0].first == 60


def test_a_note_that_the_first_release_pickled_still_loads():
    saved = b"\x80\x02cgosen.score.score\nNote\n(K\x00K\x01K<KdK/K\x02t\x81."
    assert pickle.loads(saved) == gosen.Note(0, 1, 60, 100, 47, 2)


def test_a_compile_error_can_be_pickled():
    with pytest.raises(gosen.CompileError) as raised:
        gosen.compile("$a c#\nA $a", "mml2mid")
    twin = pickled(raised.value)
    assert str(twin) == str(raised.value)
    assert twin.diagnostics[0].line == 2


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview])
def test_arguments_that_are_merely_like_their_types(kind):
    score = gosen.compile(kind(b"A [c/d]"), "mml2mid", name=Path("a.mml"), max_events=1e6)
    assert score.warnings[0].file == "a.mml"
    again = gosen.compile(kind(gosen.dumps(score)), max_events=math.inf)
    assert [note.key for note in again.notes()] == [60, 62, 60]
