import types
from pathlib import Path

import pytest
import watchfiles

from gosen import pipeline
from gosen.dialects.context import Options
from gosen.system import watching


@pytest.fixture
def song(tmp_path):
    path = tmp_path / "song.mml"
    path.write_text("A c\n")
    return path


def compiled(song, meanwhile=lambda: None):
    inputs = watching.Inputs(str(song))
    inputs.before_compiling()
    outcome = pipeline.compile_file(str(song), Options("mml2mid"))
    meanwhile()
    inputs.after_compiling(outcome.context.sources.resolver.consulted())
    return inputs


def test_a_neighbouring_file_is_no_change(song):
    inputs = compiled(song)
    song.with_suffix(".mid").write_bytes(b"MThd")
    assert not inputs.changed()


def test_a_save_while_compiling_is_a_change(song):
    assert compiled(song, meanwhile=lambda: song.write_text("A cd\n")).changed()


@pytest.mark.parametrize("begin_saving", [lambda song: song.write_text(""), Path.unlink])
def test_a_half_made_save_is_waited_for(song, monkeypatch, begin_saving):
    inputs = compiled(song)
    begin_saving(song)
    clock = types.SimpleNamespace(sleep=lambda _: song.write_text("A cd\n"))
    monkeypatch.setattr(watching, "time", clock)
    assert watching.wait([inputs]) == [inputs]
    assert song.read_text() == "A cd\n"


def test_files_are_polled_if_the_system_will_not_watch_them(song, monkeypatch):
    def watch(*_, force_polling, **__):
        if not force_polling:
            raise OSError("OS file watch limit reached")
        song.write_text("A cd\n")
        yield set()

    inputs = compiled(song)
    monkeypatch.setattr(watchfiles, "watch", watch)
    assert watching.wait([inputs]) == [inputs]
