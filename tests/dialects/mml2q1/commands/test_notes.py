import pytest

from tests.support import Dialect

mml = Dialect("mml2q1")


def notes(events):
    return mml.notes(f"$0={{ Z100 {events} }}")


def lengths(events):
    return [length for _, _, length in notes(events)]


def test_a_track_starts_with_quarter_notes_at_middle_c():
    assert mml.score("$2={ C }").notes() == [(0, 2, 60, 64, 384, 0)]


def test_accidentals_octaves_and_transposition():
    keys = mml.keys("$0={ C# d+ E- <C >>C O-2 C O8 G O N2 C N-1 C N C }")
    assert keys == [61, 63, 63, 72, 48, 0, 127, 62, 59, 60]


def test_only_a_plain_length_is_remembered():
    assert lengths("C8. D C.. C' C'' C%7 D") == [360, 240, 420, 120, 60, 7, 240]


def test_rests_chords_and_settings_share_the_length():
    assert lengths("R2 C [8 C] C W50 C L C") == [960, 240, 240, 50, 480]


def test_a_notes_velocity_is_its_own_and_zero_is_silent():
    assert mml.velocities("$0={ V100 C,30 D E,0 V F }") == [30, 100, 64]
    assert notes("C,0 D") == [(480, 62, 480)]


@pytest.mark.parametrize(
    ("gate", "length"),
    [("Z33", 158), ("Z150", 720), ("X", 0), ("X900", 900), ("Y", 432), ("Y999", 0), ("X9 Z", 384)],
)
def test_the_last_gate_counts(gate, length):
    assert lengths(f"{gate} C") == [length]


def test_a_tie_has_the_first_velocity_and_offset_and_the_last_gate():
    score = mml.score("$0={ J5 Z300 C&,90 J0 Z50 N-1 C#,20 }")
    assert score.notes() == [(5, 0, 60, 90, 480, 0)]
    assert score.end == 960


@pytest.mark.parametrize("between", ["R%0", "H0", "[%0]", "*480", "|480", "/480,2", '@("")'])
def test_what_ends_a_tie(between):
    assert notes(f"C& {between} C") == [(0, 60, 480), (480, 60, 480)]


@pytest.mark.parametrize("between", ["?", "^", "(R)", "Q7,1", "=01;", '@[""]', "// note\n"])
def test_what_leaves_a_tie(between):
    assert notes(f"C& {between} C") == [(0, 60, 960)]


def test_a_tie_that_finds_no_partner_is_an_ordinary_note():
    assert notes("C& D& (Z100 E&)") == [(0, 60, 480), (480, 62, 480), (960, 64, 480)]


def test_a_spread_chord_keeps_its_lengths():
    assert notes("[2,20 C E' <G8] C") == [
        (0, 60, 960),
        (20, 64, 480),
        (40, 79, 240),
        (960, 72, 960),
    ]


@pytest.mark.parametrize("event", ["R", "L", "W", "@#", "@[", "(", "^", "*#", "[", "=!", "|", "?"])
def test_what_a_chord_refuses(event):
    assert mml.errors(f"$0={{ [C {event}] }}") == [(1, 9, f"'{event}' cannot stand in a chord")]


def test_blanks_may_separate_the_parts_of_a_note():
    assert notes("c # 8 . & , 70 d\n- 8") == [(0, 61, 600)]


@pytest.mark.parametrize("number", ["60", "$3c", "`C3", "`b#2", "~32", "_6*10;"])
def test_number_notations(number):
    assert mml.controls(f"$0={{ Q1,{number} }}") == [(0, 1, 60)]


def test_notations_nest_and_take_a_minus():
    assert mml.bends("$$A={ P-~$8. P`C_-1; P-_-5; }") == [(0, -360), (0, 12), (0, 5)]
