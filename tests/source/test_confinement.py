import os
import sys

import pytest

import gosen
from tests.songs import INCLUDES, TUNES
from tests.support import run, symlink

# For each way of reading a file: a song that names it, the file's name, and its bytes.
MIDI = gosen.dumps(gosen.compile("c", "smml"), smf_format=0)
READERS = {
    **{name: (name, INCLUDES[name], "part.mml", TUNES[name].encode()) for name in INCLUDES},
    "loadf": ("smml", "(loadf:{},1)", "part.mid", MIDI),
}
each_reader = pytest.mark.parametrize("reader", READERS)


@pytest.fixture
def home(tmp_path, monkeypatch):
    for folder in ("song/parts", "song/.git", "work", "private"):
        (tmp_path / folder).mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "work")
    return tmp_path


def load(home, reader, written, stored, **options):
    dialect, song, name, content = READERS[reader]
    if stored:
        (home / stored / name).write_bytes(content)
    (home / "song/song.mml").write_text(song.format(written + name))
    return gosen.load(home / "song/song.mml", dialect, **options)


@each_reader
@pytest.mark.parametrize(
    ("written", "stored"), [("parts/", "song/parts"), ("../song/", "song"), ("", "work")]
)
def test_the_songs_own_folders_are_free(home, reader, written, stored):
    assert load(home, reader, written, stored, confine=True).warnings == []


@each_reader
@pytest.mark.parametrize(
    ("written", "stored"), [("../private/", "private"), (".git/", "song/.git"), ("in/", "private")]
)
def test_any_other_draws_a_warning_or_is_refused_unless_it_is_named(home, reader, written, stored):
    if written == "in/":
        symlink(home / "song/in", home / "private")
    [warning] = load(home, reader, written, stored).warnings
    assert (warning.line, warning.name) == (1, "outside-file")
    with pytest.raises(gosen.CompileError, match=r"1:\d+: error: .* --confine forbids"):
        load(home, reader, written, stored, confine=True)
    named = load(home, reader, written, stored, confine=True, include_dirs=[home / stored])
    assert named.warnings == []


@each_reader
def test_a_refusal_does_not_tell_whether_the_file_exists(home, reader):
    def refusal(stored):
        with pytest.raises(gosen.CompileError) as raised:
            load(home, reader, "../private/", stored, confine=True)
        return str(raised.value)

    assert refusal(None) == refusal("private")


def test_an_instrument_list_is_such_a_file(home):
    (home / "private/list.txt").write_text("1 Secret\n")
    symlink(home / "work/midi-programChange-list.txt", home / "private/list.txt")
    assert [each.name for each in gosen.compile("(p:secret) c", "smml").warnings] == [
        "outside-file"
    ]
    with pytest.raises(gosen.CompileError, match="--confine"):
        gosen.compile("(p:secret) c", "smml", confine=True)


def test_the_library_is_no_way_out(home):
    assert (
        gosen.compile('#define TRK 0\n#include "piano.def"\nc', "he386", confine=True).warnings
        == []
    )
    with pytest.raises(gosen.CompileError, match="--confine"):
        gosen.compile('#include "../__init__.py"', "he386", confine=True)


def test_a_token_stays_out_of_the_output_and_the_messages(home):
    (home / "private/p.txt").write_text('api_token="hunter2"\n')
    (home / "work/a.mugene").write_text("#define api_token= 1 TEXT\n#include ../private/p.txt\n")
    for command in ("build", "mugene"):
        done = run(command, "--confine", "a.mugene", cwd=home / "work")
        assert (done.returncode, "hunter2" in done.stderr) == (1, False)
    assert os.listdir(home / "work") == ["a.mugene"]


@pytest.mark.parametrize("name", ["//server/share/a.mml", "\\\\\\\\server\\\\share\\\\a.mml"])
@pytest.mark.parametrize("dialect", ["mml2mid", "he386"])
def test_a_network_path_is_refused_before_it_is_touched(monkeypatch, dialect, name):
    def guarded(look):
        def look_unless_remote(path, *more, **options):
            assert "server" not in str(path)
            return look(path, *more, **options)

        return look_unless_remote

    for function in ("stat", "lstat", "listdir"):
        monkeypatch.setattr(os, function, guarded(getattr(os, function)))
    with pytest.raises(gosen.CompileError, match="is a network path"):
        gosen.compile(f'#include "{name}"', dialect)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a server, except where // is /")
def test_a_network_path_into_the_songs_folders_is_read(home):
    (home / "work/part.mml").write_text("A c")
    assert gosen.compile(f'#include "/{home}/work/part.mml"', "mml2mid").warnings == []
