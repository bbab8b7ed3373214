import json
import os
import shutil
import zipfile
from pathlib import Path

import pytest

import gosen
from tests.editors.programs import run_program
from tests.support import ROOT

EXTENSION = ROOT / "editors/vscode"
DRIVER = Path(__file__).with_name("drive_extension.js")


@pytest.fixture(scope="module")
def packaged(tmp_path_factory):
    """A copy of the extension's folder, in which it has been compiled and packaged."""
    copy = tmp_path_factory.mktemp("vscode") / "extension"
    shutil.copytree(EXTENSION, copy, ignore=shutil.ignore_patterns("node_modules", "out"))
    run_program("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", cwd=copy)
    run_program("npm", "run", "package", cwd=copy)
    return copy


@pytest.fixture
def command(packaged):
    def run(name, song, **settings):
        words = [DRIVER, packaged, f"gosen.{name}", song, json.dumps(settings)]
        return json.loads(run_program("node", *words, cwd=song.parent))

    return run


def test_it_packages_with_all_that_it_loads(packaged):
    with zipfile.ZipFile(packaged / "gosen.vsix") as package:
        names = {name.removeprefix("extension/") for name in package.namelist()}
    manifest = json.loads((EXTENSION / "package.json").read_text())
    languages = manifest["contributes"]["languages"]
    assert {language["id"] for language in languages} == {"mml", *gosen.dialects.NAMES}
    assert {language["configuration"] for language in languages} <= names
    assert {
        manifest["main"],
        "out/runner.js",
        "package.nls.json",
        "package.nls.ja.json",
        "l10n/bundle.l10n.ja.json",
        "node_modules/vscode-languageclient/package.json",
    } <= names


def test_build_saves_and_builds_a_song_whose_name_a_shell_would_obey(command, tmp_path):
    song = tmp_path / "桜 $(touch oops); 'x'.mml"
    song.write_text("A C1 c\n")
    seen = command("build", song)
    assert (seen["saved"], seen["errors"], seen["status"]) == (True, [], [f"Built {song.name}"])
    assert {path.name for path in tmp_path.iterdir()} == {song.name, f"{song.stem}.mid"}


def test_the_server_and_the_commands_get_the_same_options(command, tmp_path):
    song = tmp_path / "song.mml"
    song.write_text("A C99 c\n")
    seen = command("playFromCursor", song, includeDirs=["lib"], options=["--quirks"])
    options = f"-I {tmp_path / 'lib'} --quirks"
    program, *words = seen["server"]
    assert " ".join(words) == f"lsp {options}"
    assert f"> {program} play {song} {options} --dialect mml2mid --from 3\n" in seen["output"]
    assert "channel 99 is out of range" in seen["output"]
    assert seen["errors"] == ["gosen play failed: see the output"]


def test_it_speaks_the_editors_language(command, tmp_path, monkeypatch):
    monkeypatch.delenv("GOSEN_LANG")
    song = tmp_path / "song.mml"
    song.write_text("A C99 c\n")
    seen = command("build", song, language="ja")
    assert "チャンネル 99 は範囲" in seen["output"]
    assert seen["errors"] == ["gosen build が失敗しました: 出力パネルを確認してください"]


def test_the_program_is_never_taken_from_the_workspace(command, tmp_path, monkeypatch):
    song, impostor = tmp_path / "song.mml", tmp_path / "other-gosen"
    impostor.write_text("#!/bin/sh\necho impostor\n")
    impostor.chmod(0o755)
    monkeypatch.setenv("PATH", os.pathsep.join([".", "", os.environ["PATH"]]))
    for path, words in (("other-gosen", "cannot find"), ("./other-gosen", "must be a full path")):
        seen = command("build", song, path=path)
        assert seen["output"] == ""
        assert [words in error for error in seen["errors"]] == [True, True]  # server and command
    assert Path(command("build", song)["server"][0]).is_absolute()


def test_an_untrusted_song_reads_only_its_own_folder(command, tmp_path):
    (tmp_path / "private.mml").write_text("A c\n")
    (tmp_path / "received").mkdir()
    song = tmp_path / "received/song.mml"
    song.write_text('#include "../private.mml"\n')
    assert command("build", song)["errors"] == []
    assert command("build", song, trusted=False)["errors"] == ["gosen build failed: see the output"]


def test_stop_on_windows_ends_gosen_as_ctrl_c_does(command, tmp_path, monkeypatch):
    monkeypatch.setenv("BROWSER", "true")
    song = tmp_path / "song.mml"
    song.write_text("A c\n")
    seen = command("openStudio", song, stopOnWindows="watching for changes")
    assert seen["output"].endswith("gosen studio: interrupted\n")
    assert seen["errors"] == []
