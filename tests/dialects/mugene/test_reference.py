import re

import gosen
from gosen.dialects.mugene import command_table, library
from tests.support import EXAMPLES, Dialect
from tools import reference

mugene = Dialect("mugene")


def test_the_page_is_up_to_date_and_its_examples_compile():
    mugene.check_reference()


def test_every_library_macro_has_a_row_with_help_and_an_example_that_uses_it():
    rows = command_table().rows
    names = re.findall(r"^#macro (?:DRUMTRACKS )?(?!__)(\S+)", library.whole_text(), re.MULTILINE)
    assert len(names) > 250
    assert [name for name in names if not (rows[name].help and name in rows[name].example)] == []


def test_the_songs_on_the_page_compile_without_warnings():
    page = "".join(path.read_text("utf-8") for path in reference.pages("mugene"))
    songs = re.findall(r"```mugene\n(.*?)```", page, re.DOTALL)
    assert len(songs) == 5
    assert [mugene.warnings(song) for song in songs] == [[]] * 5


def test_the_example():
    score = gosen.load(EXAMPLES / "lantern-waltz.mugene")
    assert score.title == "Lantern Waltz 灯籠のワルツ"
    assert [track.name for track in score.tracks] == ["meta", "0", "1", "2", "3", "4", "10"]
    assert score.warnings == []
