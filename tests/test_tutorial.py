"""test_docs.py compiles each example. Here they are held to what the text says of them."""

import pytest

import gosen
from gosen.source.messages import translated
from tests.support import ROOT
from tests.test_docs import blocks

PAGES = {"en": ROOT / "docs/tutorial.md", "ja": ROOT / "docs/tutorial.ja.md"}


def songs(language):
    return [gosen.compile(text) for text in blocks("mml2mid", [PAGES[language]])]


def test_both_languages_teach_the_same_music():
    english, japanese = (
        [[(note.tick, note.key, note.length) for note in song.notes()] for song in songs(language)]
        for language in PAGES
    )
    assert len(english) == 6
    assert english == japanese


@pytest.mark.parametrize("language", PAGES)
def test_the_examples_need_no_dialect_named(language):
    assert [(song.dialect, song.warnings) for song in songs(language)] == [("mml2mid", [])] * 6


def test_the_finished_song_has_three_parts_and_drums_that_end_together():
    song = songs("en")[-1]
    parts = [track for track in song.tracks if track.note_count]
    assert [list(track.channels()) for track in parts] == [[0], [1], [2], [9]]
    assert {track.end for track in parts} == {18 * 4 * song.resolution}


@pytest.mark.parametrize("language", PAGES)
def test_the_mistake_is_reported_as_shown(language, monkeypatch):
    monkeypatch.setenv("GOSEN_LANG", language)
    with pytest.raises(gosen.CompileError) as failure:
        gosen.compile("A c d f#4 g")
    said = translated(failure.value.diagnostics[0].wording)
    assert blocks("text", [PAGES[language]]) == [f"{said}\n"]
