import pytest

import gosen
from gosen.dialects.smml.instruments.aliases import OTHER_NAMES
from tests.support import Dialect

smml = Dialect("smml")


@pytest.mark.parametrize(
    ("argument", "program"),
    [
        ("piano", 0),
        ("VIOL", 40),
        ("guit,3", 26),
        ("brass,3", 58),
        ("electric piano", 4),
        ("bagpipe", 109),
        ("double", 43),
        ("フルート", 73),
        ("11", 11),
    ],
)
def test_programs(argument, program):
    assert smml.programs(f"(p:{argument})") == [(480, program)]


def test_every_program_has_its_other_names():
    assert len(OTHER_NAMES) == 128


def test_a_program_may_go_to_another_channel():
    event = smml.score("(p:3,11)").tracks[0].events()[-1]
    assert (event.channel, event.first) == (3, 11)


def test_a_program_drawn_by_lot_follows_the_seed():
    takes = [smml.programs("[(p:?)]9", seed=seed) for seed in (1, 1, 2)]
    assert takes[0] == takes[1] != takes[2]


def test_only_the_drum_goes_to_the_drum_channel():
    notes = smml.score("_c! _clap! _hihat! _81! c").notes()
    assert [(n.channel, n.key) for n in notes] == [(9, 42), (9, 39), (9, 42), (9, 81), (0, 60)]


def test_own_lists_replace_the_standard_ones(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    programs = "Signals\n1 Hum\nおもちゃ\n3 Rattle\n\n4 Squeak\n"
    (tmp_path / "midi-programChange-list.txt").write_bytes(programs.encode("cp932"))
    (tmp_path / "midi-percussion-map.txt").write_text("41\tThud\n")
    assert smml.programs("(p:hum) (p:おもちゃ,2)") == [(480, 0), (480, 3)]
    assert smml.keys("_thud! _k!") == [41, 35]
    assert smml.errors("(p:piano)") == [(1, 1, 'no instrument matches "piano"')]


def test_a_list_is_found_beside_the_song_and_checked(tmp_path):
    (tmp_path / "midi-percussion-map.txt").write_text("41 Thud\n200 Boom\n")
    (tmp_path / "song.smml").write_text("_thud!")
    with pytest.raises(gosen.CompileError, match=r"line 2 of .* a number from 0 to 127"):
        gosen.load(tmp_path / "song.smml")


def test_three_letters_are_drums_in_the_current_octave():
    notes = smml.score("t -s u").notes()
    assert [(note.channel, note.key) for note in notes] == [(9, 60), (9, 51), (9, 54)]
