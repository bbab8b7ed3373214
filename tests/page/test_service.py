import base64
import json
import math
import struct

import pytest

import gosen
from gosen import dialects
from gosen.dialects.context import Options, Outcome
from gosen.page import document
from gosen.page.service import Service
from gosen.pipeline import new_context
from tests.hearing import tracks
from tests.support import EXAMPLES


@pytest.fixture
def ask():
    service = Service(Options())

    def answer(method, **arguments):
        found = json.loads(service.answer(json.dumps({"method": method, "arguments": arguments})))
        return found.get("result", found)

    return answer


def song(text, dialect="mml2mid", **includes):
    files = {"song.mml": text} | {f"{name}.mml": each for name, each in includes.items()}
    return {"main": "song.mml", "files": files, "dialect": dialect, "on_disk": False}


def raw(name, data):
    return {"name": name, "data": base64.b64encode(data).decode()}


def test_the_long_tables_can_be_packed(ask):
    music = ask("compile", song=song("A C2 c r1 r1 d\n"), packed=True)["music"]
    notes, sites = music["notes"], music["sites"]
    assert notes["key"] == {"size": 1, "base64": base64.b64encode(bytes([60, 62])).decode()}
    assert (notes["tick"]["size"], sites["caller"]["size"]) == (4, 4)
    assert base64.b64decode(notes["tick"]["base64"]) == struct.pack("<2i", 0, 432)
    assert base64.b64decode(sites["caller"]["base64"]) == struct.pack("<2i", -1, -1)


@pytest.mark.parametrize("dialect", dialects.NAMES)
def test_each_dialect_tells_how_to_comment_a_line_out(ask, dialect):
    (found,) = [each for each in ask("dialects") if each["name"] == dialect]
    text = found["firstSong"]
    commented = f"{text}\n{found['comment']} [ c $x\n  {found['comment']} ] d\n"
    assert gosen.compile(commented, dialect).notes() == gosen.compile(text, dialect).notes()


def test_messages_keep_their_place_among_the_notes(ask):
    music = ask("compile", song=song("A C2 c @5 d\n"))["music"]
    assert (music["notes"]["key"], music["notes"]["channel"]) == ([60, 62], [1, 1])
    assert (music["messages"]["bytes"], music["messages"]["after"]) == ([[0xC1, 5, 0]], [1])


def test_a_key_struck_twice_and_released_once_ends_as_in_a_wav_file():
    outcome = Outcome(new_context(Options()))
    outcome.score, track = tracks("A")
    for tick, status in ((0, 0x90), (10, 0x90), (20, 0x80), (30, 0x90), (40, 0x80)):
        track.message(tick, status, 60, 100, 0)
    track.extend_to(500, 0)
    assert document.music(outcome)["notes"]["length"] == [20, 10, 10]


def test_a_song_without_a_folder_includes_its_own_files_and_no_others(ask, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "secret.mml").write_text("A c\n")
    compiled = ask("compile", song=song('#include "PARTS\\\\Bass.MML"\n', bass="B e\n"))
    assert [file["path"] for file in compiled["files"]] == ["song.mml", "bass.mml"]
    for name in ("secret.mml", (tmp_path / "secret.mml").as_posix()):
        (error,) = ask("compile", song=song(f'#include "{name}"\n'))["diagnostics"]
        assert error["message"].startswith("cannot find the included file")


def test_lines_keep_their_bars_while_another_has_a_mistake(ask):
    ask("compile", song=song("A c1\nB d1\n"))
    for broken in ("A c1\nB [d1\n", "A c1\nB [[d1\n"):
        assert ask("compile", song=song(broken))["failed"]
        found = ask("decorations", song=song(broken), path="song.mml")
        assert [0, 2, 4, "note"] in found["colours"]
        assert [hint[:2] for hint in found["hints"]] == [[0, "2:1"]]


@pytest.mark.parametrize(
    "name",
    [
        "lanterns.mml",
        "lantern-waltz.mugene",
        "evening-bell.smml",
        "harbour-lights.mml",
        "sakura.mml",
    ],
)
def test_the_answers_are_the_same_whenever_the_index_is_made(ask, monkeypatch, name):
    path = str(EXAMPLES / name)
    text = ask("read", **raw(name, (EXAMPLES / name).read_bytes()))
    about = {"main": path, "files": {path: text}, "on_disk": True}
    answers = []
    for quick in (0, math.inf):
        monkeypatch.setattr("gosen.page.service._QUICK", quick)
        answers.append((ask("compile", song=about), ask("decorations", song=about, path=path)))
    assert answers[0] == answers[1]
    assert answers[0][1]["hints"]


def test_questions_are_answered_for_the_text_that_they_carry(ask):
    about = {"song": song('#include "m.mml"\nA $a @flu\n', m="\n$a e2\n"), "path": "song.mml"}
    assert ask("definition", **about, line=1, column=3) == {"path": "m.mml", "line": 1, "column": 0}
    flute = ask("completions", **about, line=1, column=9, asked=False)[0]
    assert (flute["text"], flute["replaces"], flute["sound"]) == ("73", 3, {"program": 73})
    hover = ask("hover", song=song("A e2\n"), path="song.mml", line=0, column=2)
    assert hover["markdown"].startswith("**E4** (key 64) at 1:1:0")


@pytest.mark.parametrize("dialect", dialects.NAMES)
def test_each_dialect_has_a_first_song_and_spells_its_instruments(ask, dialect):
    text = next(each["firstSong"] for each in ask("dialects") if each["name"] == dialect)
    compiled = ask("compile", song=song(text, dialect=None))
    assert (compiled["music"]["dialect"], compiled["diagnostics"]) == (dialect, [])
    flute = ask("reference", dialect=dialect)["programs"][73]
    assert flute["name"] == "Flute"
    assert flute["text"]
    assert flute["text"] in text


@pytest.mark.parametrize("dialect", dialects.NAMES)
def test_every_example_of_the_reference_has_something_to_hear(ask, dialect):
    for command in ask("reference", dialect=dialect)["commands"]:
        music = ask("example", dialect=dialect, command=command["name"])
        assert music.get("notes", {}).get("key"), (command["name"], music)


def test_files_are_written_read_and_converted(ask):
    written = ask("write", song=song("A cde\n"), format="mid")
    midi = base64.b64decode(written["content"])
    assert midi == gosen.dumps(gosen.compile("A cde\n", "mml2mid"))
    assert ask("read", **raw("song.mid", midi)) is None
    assert ask("read", **raw("old.mml", "; さくら\r\nA c\r\n".encode("cp932"))) == "; さくら\nA c\n"
    text = ask("convert", file=raw("song.mid", midi), dialect="mml2mid", tidy=False)["content"]
    assert [note.key for note in gosen.compile(text, "mml2mid").notes()] == [60, 62, 64]


def test_a_failure_is_told_in_words(ask):
    assert ask("write", song=song("A [c\n"), format="mid") == {"error": "'[' is never closed"}
    assert "binary file" in ask("read", **raw("photo.jpg", b"\xff\xd8\0\0\0\1\2\3\4"))["error"]


def test_a_copy_sounds_on_the_banks_in_the_hosts_folders():
    service = Service(Options(include_dirs=(str(EXAMPLES),)), has_chips=True)
    request = {"method": "compile", "arguments": {"song": song(".fm harbour\nc\n", "he386")}}
    assert json.loads(service.answer(json.dumps(request)))["result"]["chips"]["channels"] == [0]
