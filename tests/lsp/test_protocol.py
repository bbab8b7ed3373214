import os
import sys

import pytest

from tests.support import symlink

CHANNEL = "channel 99 is out of range (1 to 16)"


def symbols(editor):
    return editor.response("textDocument/documentSymbol", textDocument={"uri": editor.uri("a.mml")})


def test_requests_are_refused_before_initialize_and_after_shutdown(start):
    editor = start(initialize=False)
    editor.open("a.mml", "A C1 C99")
    assert symbols(editor)["error"]["code"] == -32002
    editor.initialize()
    assert symbols(editor)["result"] is None  # the early didOpen was dropped
    assert editor.response("initialize", capabilities={})["error"]["code"] == -32600
    editor.request("shutdown")
    assert symbols(editor)["error"]["code"] == -32600


@pytest.mark.parametrize("formats", [None, ["plaintext"]])
def test_an_editor_without_markdown_gets_plain_text(start, formats):
    editor = start(capabilities={"textDocument": {"hover": {"contentFormat": formats}}})
    song = editor.open("song.mml", '$a WM"**`b`**" c\nA C1 $a BT3,4', "mml2mid")
    contents = song.ask("textDocument/hover", position=song.position("C1 ‸$a"))["contents"]
    assert contents["kind"] == "plaintext"
    assert contents["value"].split("\n\n") == [
        "macro $a",
        '$a WM"**`b`**" c',
        "C4 (key 60) at 1:1:0 for 47 ticks (about 1/4), velocity 100, track A",
    ]
    items = song.ask("textDocument/completion", position=song.position("BT‸"))["items"]
    assert {item["documentation"]["kind"] for item in items} == {"plaintext"}
    assert not any("```" in item["documentation"]["value"] for item in items)


def test_an_edit_that_was_overtaken_is_passed_over(song):
    file = song("A C1 c\n")
    file.version += 1
    file.edit("A C1 g\n")
    late = {"uri": file.uri, "version": file.version - 1}
    file.client.notify("textDocument/didChange", textDocument=late, contentChanges=[{"text": "A"}])
    assert "**G4**" in file.hover("g")


def test_a_warning_has_its_name_and_lists_its_repeats(song):
    file = song("A C1 c v200 d\nA v300 e")
    [found] = file.diagnostics()
    assert (found["code"], file.text_in(found["range"])) == ("out-of-range", "v200")
    places = [note["location"]["range"] for note in found["relatedInformation"]]
    assert [file.text_in(place) for place in places] == ["v300"]


def test_no_warn_counts_and_strict_does_not(start):
    editor = start("--strict", "--no-warn", "out-of-range")
    file = editor.open("song.mml", "A C1 v200 c Ke\n", "mml2mid")
    assert [found["code"] for found in file.diagnostics()] == ["stuck-note"]
    assert file.hints() == {0: "1:2"}


def test_a_file_open_under_two_names_outlives_one(editor, tmp_path):
    (tmp_path / "song.mml").write_text("")
    symlink(tmp_path / "link.mml", "song.mml")
    song, link = (editor.open(name, "A C1 C99\n", "mml2mid") for name in ("song.mml", "link.mml"))
    assert song.mistakes() == link.mistakes() == [("C99", CHANNEL)]
    link.close()
    editor.wait_until(lambda: editor.diagnostics("link.mml") == [])
    assert song.outline() == ["A"]
    song.edit("A C1 c\n")
    assert (song.mistakes(), song.hints()) == ([], {0: "1:2"})


@pytest.mark.skipif(sys.platform != "linux", reason="other systems insist on Unicode names")
def test_includes_are_found_in_a_folder_whose_name_is_not_utf_8(editor, tmp_path):
    folder = tmp_path / os.fsdecode("曲".encode("cp932"))
    folder.mkdir()
    (folder / "kit.mml").write_text("$k c\n")
    song = editor.open((folder / "song.mml").as_uri(), '#include "kit.mml"\nA C1 $k\n', "mml2mid")
    assert song.mistakes() == []
    assert song.definition("$k") == ((folder / "kit.mml").as_uri(), 0, 0)
