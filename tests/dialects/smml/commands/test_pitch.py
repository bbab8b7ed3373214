import pytest

from tests.support import Dialect

smml = Dialect("smml")


@pytest.mark.parametrize(
    ("source", "keys"),
    [
        ("cdefgabc", [60, 62, 64, 65, 67, 69, 71, 72]),
        ("c g d", [60, 55, 50]),
        ("bfbf", [71, 65, 71, 65]),
        ("C E a B", [61, 65, 69, 72]),
        ("b +c -2c", [71, 84, 60]),
        ("(oct:2) c (key:1) (octave:4) c", [48, 72]),
        ("a {40} _s! {c} r c", [69, 40, 38, 60, 72]),
        ("b (near:off) d (near:on) c", [71, 62, 72]),
        ("(+)c (--)e (+3)c (0)c (1)c (+)r c", [61, 62, 63, 60, 61, 60]),
        ("(key:2) c (key:-6) c {64} _s! (key:reset) c", [62, 56, 64, 38, 60]),
        ("(x:64) (x:30)2", [64, 30]),
    ],
)
def test_keys(source, keys):
    assert smml.keys(source) == keys


def test_a_track_starts_afresh_except_under_quirks():
    assert smml.keys("b ||| c") == [71, 60]
    assert smml.keys("b ||| c", quirks=True) == [71, 72]


def test_a_track_is_held_within_the_range_of_midi_with_one_warning():
    source = "(oct:8) g a b {+c}"
    assert smml.keys(source) == [127, 127, 127, 120]
    assert [place[:2] for place in smml.warnings(source)] == [(1, 11)]
    assert smml.keys("+99 c -99 c") == [120, 0]


def test_the_fraction_of_an_accidental_is_a_bend_for_the_whole_length():
    source = "(g:50) (-2.75)d (bendRange:12) (0.5)d"
    assert smml.keys(source) == [60, 62]
    assert smml.bends(source) == [(480, -3072), (960, 0), (960, 341), (1440, 0)]


def test_the_fraction_of_a_key_is_added_to_every_bend():
    source = "(key:1.5) c (bend:100) c (key:reset) c"
    assert smml.keys(source) == [61, 61, 60]
    assert smml.bends(source) == [(480, 2048), (960, 2148), (1440, 0)]
