import pytest

from tests.support import Dialect

smml = Dialect("smml")


def test_lengths_are_beats_or_ticks_after_one_silent_beat():
    assert smml.notes("c d2 r0.5 e*7") == [(480, 60, 480), (960, 62, 960), (2160, 64, 7)]


def test_a_track_also_ends_with_a_silent_beat():
    assert smml.score("c").end == 1440


def test_each_decimal_is_rounded_by_itself():
    assert smml.notes("c0.33 c0.33 c0.333") == [(480, 60, 158), (638, 60, 158), (796, 60, 160)]


def test_blanks_count_for_nothing_even_in_a_number():
    assert smml.notes("c 1\n0 ( g : 5 0 ) d * 100") == [(480, 60, 4800), (5280, 62, 50)]


def test_ties_lengthen_any_sound_or_rest_before_the_gate_is_applied():
    assert smml.notes("(g:50) c~~0.5 r~ {64}~") == [(480, 60, 600), (2640, 64, 480)]


def test_a_command_may_stand_within_a_tied_note():
    source = "c (cc:1,90) ~ d"
    assert smml.notes(source) == [(480, 60, 960), (1440, 62, 480)]
    assert smml.controls(source) == [(960, 1, 90)]


def test_the_same_again_keeps_its_length_unless_given_one():
    assert [length for _, _, length in smml.notes("c2 = =0.5 d~ =")] == [960, 960, 240, 960, 960]


def test_the_same_again_is_the_written_sound_in_the_current_octave():
    assert smml.keys("(+)c = + = r =") == [61, 60, 72]


@pytest.mark.parametrize(
    ("source", "lengths"),
    [
        ("/:cde/", [160, 160, 160]),
        ("/cde/", [160, 160, 160]),
        ("/2:c2de/", [480, 240, 240]),
        ("/*100:cde/", [34, 33, 33]),
        ("/ccccccc/", [69, 69, 69, 69, 68, 68, 68]),
        ("c/:~d/~", [720, 720]),
        ("/:c3=/", [360, 120]),
        ("/:c v90 [d]2 e/", [120, 120, 120, 120]),
        ("/:cd/:cpower,", [240, 240, 480, 480]),
        ("c/:=d/", [480, 240, 240]),
    ],
)
def test_a_tuplet_shares_its_length_exactly(source, lengths):
    assert [length for _, _, length in smml.notes(source)] == lengths
