"""Saving, as the page asks for it."""

import json

import pytest


def files(studio):
    return {file["name"]: file for file in json.load(studio.get("song"))["files"]}


def saving(file, text, utf8=False):
    return {"path": file["path"], "text": text, "version": file["version"], "utf8": utf8}


def test_the_song_and_its_include_are_saved(start_studio, tmp_path):
    (tmp_path / "bass.mml").write_text("B c\n")
    studio = start_studio('A c\n#include "bass.mml"\n')
    for name, file in files(studio).items():
        assert json.load(studio.post("save", saving(file, f"; {name}\n")))["outcome"] == "saved"
        assert (tmp_path / name).read_text() == f"; {name}\n"


@pytest.mark.parametrize("origin", [None, "null", "http://studio.invalid", "http://127.0.0.1:1"])
def test_only_the_pages_own_origin_may_write(start_studio, origin):
    studio = start_studio("A c\n")
    request = saving(files(studio)["song.mml"], "A d\n")
    assert studio.post("save", request, Origin=origin).status == 403
    assert studio.post("/save", request).status == 403
    assert studio.path.read_text() == "A c\n"


def test_an_include_in_a_hidden_folder_is_not_written(start_studio, tmp_path):
    (tmp_path / ".git").mkdir()
    (tmp_path / ".git" / "config").write_text("; as it was\n")
    studio = start_studio('#include ".git/config"\nA c\n', options=["-d", "mml2mid"])
    assert studio.post("save", saving(files(studio)["config"], "changed")).status == 403
    assert (tmp_path / ".git" / "config").read_text() == "; as it was\n"


def test_no_other_file_is_written(start_studio, tmp_path, tmp_path_factory):
    outside, library = (tmp_path_factory.mktemp(name).resolve() for name in ("outside", "library"))
    for path in (outside / "far.mml", library / "shared.mml", tmp_path / "diary.txt"):
        path.write_text("; as it was\n")
    song = f'#include "{(outside / "far.mml").as_posix()}"\n#include "shared.mml"\nA c\n'
    studio = start_studio(song, options=["-d", "mml2mid", "-I", library])
    known = files(studio)
    writable = {name: file["writable"] for name, file in known.items()}
    assert writable == {"song.mml": True, "far.mml": False, "shared.mml": True}
    for path in (outside / "far.mml", tmp_path / "diary.txt", tmp_path / "new.mml"):
        request = saving(known["far.mml"] | {"path": str(path)}, "changed")
        assert studio.post("save", request).status == 403
    assert (outside / "far.mml").read_text() == (tmp_path / "diary.txt").read_text()
    assert (tmp_path / "diary.txt").read_text() == "; as it was\n"
    assert not (tmp_path / "new.mml").exists()


def test_a_version_that_the_page_has_not_seen_is_not_overwritten(start_studio):
    studio = start_studio("A c\n")
    seen = files(studio)["song.mml"]
    studio.save("A e\n")
    answer = json.load(studio.post("save", saving(seen, "A d\n")))
    assert (answer["outcome"], answer["file"]["text"]) == ("conflict", "A e\n")
    assert studio.path.read_text() == "A e\n"


def test_a_binary_song_is_never_written(start_studio):
    studio = start_studio(b"MThd\0\0\0\6\0\0\0\0\0\x30", name="song.mid", options=[])
    assert studio.post("save", saving(files(studio)["song.mid"], "A c\n")).status == 403
