"""Values, ties, tuplets, beams and bars."""

import pytest

import gosen
from tests.sheets import by_bar, line, sheet, texts


@pytest.mark.parametrize(
    ("song", "written"),
    [
        ("c4. c8 c8. c16 c4", "C4:4. C4:8 C4:8. C4:16 C4:4"),
        ("c4 c2 c4", "C4:4 C4:2 C4:4"),
        ("c4. c4. c4", "C4:4. C4:8~ C4:4 C4:4"),
        ("c8 c4 c4 c4 c8", "C4:8 C4:4 C4:8~ C4:8 C4:4 C4:8"),
        ("c8. c8. c8 r2", "C4:8. C4:16~ C4:8 C4:8 r:2"),
        ("c2. c2 r2.", "C4:2. C4:4~ | C4:4 r:4 r:2"),
        ("c8 r2. c8 r1", "C4:8 r:8 r:4 r:4 r:8 C4:8 | R"),
        ("BT3,4 c4. c4. c4 r2", "C4:4. C4:8~ C4:4 | C4:4 r:4 r:4"),
        ("BT6,8 c4 c4 c4 c2 r4", "C4:4 C4:8~ C4:8 C4:4 | C4:4.~ C4:8 r:8 r:8"),
        ("BT5,4 c1^4", "C4:2.~ C4:2"),
        ("c12 c12 c12 c6 r12 c2", "C4:8/3 C4:8/3 C4:8/3 C4:4/3 r:8/3 C4:2"),
        ("c4 c6 c6 c6 c4", "C4:4 C4:4/3 C4:4/3 C4:4/3 C4:4"),
        ("c3 c3 c3", "C4:2/3 C4:2/3 C4:2/3"),
        ("c8 c24 c24 c24 c2.", "C4:8 C4:16/3 C4:16/3 C4:16/3 C4:2."),
        ("c4^12 c6 c2", "C4:4~ C4:8/3 C4:4/3 C4:2"),
        ("c%10 c%9 c%10 c%9 c%10 r2.", "C4:16/5 " * 5 + "r:4 r:2"),
    ],
)
def test_lengths_let_the_beats_be_seen(song, written):
    assert line(sheet(f"A {song}")) == written


def test_a_length_with_no_value_is_rounded_with_a_warning():
    score = gosen.compile("#timebase 480\nA q0 c%5 d%480 e%475 f2", "mml2mid")
    assert line(sheet(score)) == "C4:grace D4:4 E4:4 F4:2"
    assert [(each.name, each.column) for each in score.warnings] == [("rounded", 10)]


@pytest.mark.parametrize(
    ("song", "beams"),
    [
        ("l8 cccc c4 cc", "b c c e - b e"),
        ("BT6,8 l8 ccc ccc", "b c e b c e"),
        ("BT7,8 l8 cc cc ccc", "b e b e b c e"),
        ("c8. c16 c16 c8 c16 r8 c8 r4", "b eb bf c eb - - -"),
        ("l12 ccc ccc r2", "b c e b c e -"),
    ],
)
def test_beams_follow_the_meter(song, beams):
    found = [texts(note, "beam") for note in sheet(f"A {song}").iter("note")]
    assert " ".join("".join(word[0] for word in each) or "-" for each in found) == beams


def test_signatures_change_and_a_bar_that_is_cut_short_has_its_own():
    root = sheet("A BT3,4 c2. BT6,8 c2. c4 BT4,4 c1")
    assert by_bar(root, "time") == [(1, "3 4"), (2, "6 8"), (3, "1 4"), (4, "4 4")]


@pytest.mark.parametrize("opening", ["BT1,4", "BT3,4"])
def test_a_short_first_bar_is_an_upbeat(opening):
    root = sheet(f"A {opening} g4 BT3,4 c2.\nB r4 e2.")
    assert by_bar(root, "time") == [(0, "3 4")]
    assert (line(root), line(root, part=1)) == ("G4:4 | C4:2.", "r:4 | E4:2.")


def test_a_waltz_with_no_signature_is_in_three():
    root = sheet("g [c3 e2 g]16", "smml")
    assert by_bar(root, "time") == [(0, "3 4")]
    assert not texts(root, "tie")


def test_a_syncopated_song_with_no_signature_stays_in_four():
    assert by_bar(sheet("A [c2 d4. e2^8 f2]8"), "time") == [(1, "4 4")]


def test_a_song_of_endless_bars_is_refused():
    score = gosen.compile("A c [[r1]500]500 c", "mml2mid")
    with pytest.raises(gosen.CompileError, match="too long for sheet music"):
        gosen.dumps(score, "musicxml")
