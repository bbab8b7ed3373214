"""The catalogues are whole, and each way into Gosen uses them."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from babel.messages import Message as Entry
from babel.messages.pofile import read_po

import gosen
from gosen import dialects
from gosen.cli.main import main
from gosen.dialects.context import Options
from gosen.page import reference
from gosen.page.service import Service
from gosen.source import catalogue
from gosen.source.messages import Message, Phrase, translated
from tests.support import GOSEN, ROOT
from tools import translations

MISTAKE = "チャンネル 17 は範囲（1～16）を外れています"
IN_ENGLISH = "channel 17 is out of range (1 to 16)"


@pytest.fixture
def japanese(monkeypatch, tmp_path):
    monkeypatch.setenv("GOSEN_LANG", "ja")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bad.mml").write_text("A C17 c\n")
    (tmp_path / "good.mml").write_text("A [c/d]2\n")


def test_nothing_is_missing_or_mismatched(capsys):
    assert translations.main(["--check"]) == 0, capsys.readouterr().out


@pytest.mark.parametrize(
    ("english", "words", "fault"),
    [
        ("bar {bar}", "", "no translation"),
        ("bar {bar}", "{beat} 小節", "the arguments differ"),
        ("{count:,} bars", "{count} 小節", "the arguments differ"),
        ("bar {bar}", "{bar 小節", "the arguments differ"),
        ("Write `q`.", "`Q` と書きます。", "the code in backquotes differs"),
        ("Rest", "休符 𝄽", "code page 932 has no 𝄽"),
    ],
)
def test_a_bad_translation_is_found(english, words, fault):
    entry = Entry(english, words)
    entry.flags.add("python-brace-format")
    assert list(translations.faults(entry)) == [fault]


def test_the_catalogue_is_read_as_babel_reads_it():
    with open(ROOT / "src/gosen/locale/ja.po", "rb") as file:
        assert catalogue.load("ja") == {each.id: each.string for each in read_po(file) if each.id}


@pytest.mark.usefixtures("japanese")
class TestInJapanese:
    def test_a_phrase_is_translated_but_a_users_text_is_not(self):
        def missing(name):
            return translated(Message("a number for the {name}", name=name))

        assert (missing(Phrase("length")), missing("length")) == ("音長の数値", "lengthの数値")

    def test_the_words_that_scripts_look_for_stay(self, capsys):
        assert main(["build", "bad.mml", "good.mml", "none.mml"]) == 1
        said = capsys.readouterr().err
        assert f"bad.mml:1:3: error: {MISTAKE}\n" in said
        assert "warning: '/' は古い書き方です。" in said
        assert " [obsolete]\n" in said
        assert "このファイルを読み込めません: そのファイルやフォルダーはありません\n" in said

    @pytest.mark.parametrize(
        ("dialect", "song", "words"),
        [
            ("mugene", "1 t3 c", "テンポ 3 は"),
            ("mugene", "1 BEAT3,5 c", "3/5 という拍子"),
            ("mugene", '1 c ASSERT_STEP96,"b"', "「b」の位置は 96"),
            ("mugene", "1 CC7,200 c", "コントロールの値 200"),
            ("mml2mid", "A C c", "チャンネルが必要です"),
            ("he386", "$vib(c)", "(音符、音長、分割数、"),
            ("smml", "(p:pinao) c", "一致する音色はありません"),
            ("mml2q1", "$0={ @(CHR(-1)) }", "文字コード -1"),
        ],
    )
    def test_what_is_put_into_a_message_is_translated_too(self, dialect, song, words, capsys):
        Path("song.mml").write_text(song)
        main(["build", "song.mml", "-d", dialect])
        assert words in capsys.readouterr().err

    def test_json_and_the_api_stay_english(self, capsys):
        main(["check", "--json", "bad.mml"])
        [file] = json.loads(capsys.readouterr().out)["files"]
        assert file["diagnostics"][0]["message"] == IN_ENGLISH
        with pytest.raises(gosen.CompileError) as failure:
            gosen.load("bad.mml")
        assert IN_ENGLISH in str(failure.value)

    def test_the_summary_lines_up(self, capsys):
        main(["check", "good.mml"])
        lines = capsys.readouterr().out.splitlines()
        assert lines[1] == "  トラック  チャンネル  音符  ティック数  終了位置"
        assert lines[-1] == "  A                  1     3         144     1:4:0"

    @pytest.mark.parametrize(
        "command", ["build", "check", "play", "studio", "decompile", "lsp", *dialects.NAMES]
    )
    def test_help(self, command):
        env = os.environ | {"PYTHONIOENCODING": "cp932"}
        text = subprocess.check_output([*GOSEN, command, "--help"], env=env).decode("cp932")
        assert text.startswith("書式:")
        assert not {"the", "this", "of", "options:"} & set(text.split())
        assert "\\u" not in text

    def test_argparse_complains_in_japanese_and_is_left_as_it_was(self, capsys):
        import argparse

        assert main(["build"]) == 2
        assert capsys.readouterr().err.startswith("gosen build: error: 次の引数が必要です: FILE。")
        assert "show this help" in argparse.ArgumentParser().format_help()

    @pytest.mark.parametrize(("encoding", "words"), [("cp932", MISTAKE), ("cp1252", IN_ENGLISH)])
    def test_a_pipe_gets_what_its_encoding_can_hold(self, encoding, words):
        env = os.environ | {"PYTHONIOENCODING": encoding}
        done = subprocess.run([*GOSEN, "build", "bad.mml"], env=env, capture_output=True)
        assert words in done.stderr.decode(encoding)

    @pytest.mark.parametrize("dialect", dialects.NAMES)
    def test_a_first_song_is_the_same_music(self, dialect, monkeypatch):
        song = gosen.compile(reference.first_song(dialect), dialect)
        assert "音長" in reference.first_song(dialect)
        monkeypatch.setenv("GOSEN_LANG", "en")
        english = gosen.compile(reference.first_song(dialect), dialect)
        assert song.warnings == []
        assert [(n.tick, n.key) for n in song.notes()] == [(n.tick, n.key) for n in english.notes()]

    @pytest.mark.parametrize(("asked", "words"), [({"language": "ja"}, MISTAKE), ({}, IN_ENGLISH)])
    def test_the_page_is_answered_in_the_language_that_it_names(self, asked, words):
        song = {"main": "a", "files": {"a": "A C17 c"}, "dialect": "mml2mid", "on_disk": False}
        request = json.dumps({"method": "compile", "arguments": {"song": song}, **asked})
        answer = json.loads(Service(Options()).answer(request))
        assert answer["result"]["diagnostics"][0]["message"] == words


@pytest.mark.parametrize(("song", "expected"), [("A cde", []), ("A [c/d]2", ["language"])])
def test_an_english_compile_asks_for_the_language_only_if_it_speaks(tmp_path, song, expected):
    (tmp_path / "song.mml").write_text(song)
    program = (
        "import sys; from gosen.cli.main import main; main(['build', 'song.mml']); "
        "print(*[name.rpartition('.')[2] for name in sys.modules])"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    assert [name for name in loaded.split() if name in ("language", "catalogue")] == expected
