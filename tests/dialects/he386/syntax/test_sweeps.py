import pytest

from tests.support import Dialect

he386 = Dialect("he386")

SWAVE = {
    "command": "u",
    "note": "c",
    "length": "4",
    "pieces": 4,
    "waves": 2,
    "tie": "&",
    "curve": "x",
    "start": 0,
    "end": 0,
    "shape": "tri",
    "depth": 100,
    "angle": 0,
    "speed_change": 0,
    "depth_change": 0,
    "mml": "",
}


def swave(**changes):
    """An omni track, so that the optimiser drops nothing."""
    return f"%h0 q8 $swave({','.join(map(str, (SWAVE | changes).values()))})"


def bends(source):
    return [bend for _, bend in he386.bends(source)]


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("x", [100, 75, 50, 25, 0]),
        ("x^2", [100, 94, 75, 44, 0]),
        ("sqr", [100, 50, 30, 14, 0]),
        ("E^X", [100, 84, 63, 35, 0]),
    ],
)
def test_slide_curves_meet_both_ends(curve, expected):
    assert bends(f"$slide(u, c, 16, 5, &, {curve}, 100, 0)") == expected


def test_pieces_are_tied_to_each_other_but_not_to_what_follows():
    assert he386.notes("q8 $cho(n50,%10,3,x,0,9) n50") == [(0, 50, 29), (30, 50, 95)]


def test_an_untied_slide_strikes_each_piece():
    assert he386.velocities("$slide(v#,e-,16,3,,x,20,100)") == [20, 60, 100]


def test_one_piece_has_the_start_value_and_may_leave_its_length_out():
    assert he386.notes("l8 $slide(k,c,,1,,x,2,9)") == [(0, 62, 41)]


def test_the_command_may_hold_a_comma_and_parameters_may_be_macros():
    found = he386.controls("#define TOP 100\n$slide(v,,r,8,2,,x,$TOP,$10)")
    assert found == [(0, 7, 100), (48, 7, 16)]
    assert he386.exclusives("$slide(%e1,2,,r,8,2,,x,3,4)") == ["01 02 03 f7", "01 02 04 f7"]


def test_the_sine_uses_the_original_s_short_pi():
    assert bends("$vib(a,128,7,sin,0,200,30)") == [0, 99, 173, 199, 173, 100, 0]


def test_triangle_and_saw():
    assert bends("$vib(a,8,6,tri,5,90,60)") == [5, 65, 5, -55]
    assert bends("$vib(a,8,6,saw,0,90,60)") == [0, 30, 60, -90, -60, -30]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, [0, 100, 0, -100, 0, 100, 0, -100]),
        ({"pieces": 3}, [0, 66, -66, 0, 66, -66]),
        ({"waves": 1}, [0, 100, 0, -100]),
        ({"start": 10, "end": 80}, [10, 120, 30, -60, 50, 160, 70, -20]),
        ({"curve": "x^2", "end": 49, "depth": 0}, [0, 1, 4, 9, 16, 25, 36, 49]),
        ({"curve": "e^x", "end": 100, "depth": 0, "waves": 1}, [0, 23, 55, 100]),
        ({"shape": "sin"}, [0, 99, 0, -99, 0, 99, 0, -99]),
        ({"shape": "saw"}, [0, 50, -100, -50, 0, 50, -100, -50]),
        ({"shape": "!tri"}, [0, -100, 0, 100, 0, -100, 0, 100]),
        ({"depth": 7}, [0, 7, 0, -7, 0, 7, 0, -7]),
        ({"angle": 90}, [100, 0, -100, 0, 100, 0, -100, 0]),
        ({"speed_change": -45}, [0, 100, 0, -100, 0, 50, 100, 50]),
        ({"speed_change": "%150"}, [0, 100, 0, -100, 0, 50, -100, 50]),
        ({"depth_change": 20}, [0, 100, 0, -100, 0, 120, 0, -120]),
        ({"depth_change": "%50"}, [0, 100, 0, -100, 0, 50, 0, -50]),
    ],
)
def test_swave_values(changes, expected):
    assert bends(swave(**changes)) == expected


def test_swave_divides_its_length_like_a_tuplet():
    source = swave(note="n70", length="%30", waves=1)
    assert [tick for tick, _ in he386.bends(source)] == [0, 7, 15, 22]
    assert he386.notes(source) == [(0, 70, 29)]


def test_swave_with_more_pieces_than_steps_is_still_one_new_note():
    assert he386.notes("q8 c " + swave(length="%3")) == [(0, 60, 95), (96, 60, 3)]


def test_swave_with_another_command_and_no_tie():
    source = swave(command="v#", tie="", start=60, end=60, depth=10, waves=1)
    assert he386.velocities(source) == [60, 70, 60, 50]


def test_swave_puts_its_mml_before_each_wave():
    assert he386.controls(swave(mml="v,-10")) == [(0, 7, 117), (48, 7, 107)]


@pytest.mark.parametrize(
    ("source", "column", "message"),
    [
        ("$cho(c,8,4,x,0)", 1, "$cho takes (note, length, piece count, curve, start, end)"),
        ("$vib", 1, "$vib takes (note, length, piece count, shape, centre, depth, speed)"),
        ("$cho(c,8,0,x,0,1)", 10, "piece count 0 is out of range (1 to 2147483647)"),
        ("$cho(c,8,4,log,0,1)", 12, "expected x, x^2, e^x or sqr"),
        ("$cho(c,8,2,x,0,9000)", 1, "bend 9000 is out of range (-8192 to 8191)"),
        ("$slide(u,c,8,2,+,x,0,1)", 16, "expected '&' or nothing for the tie, but found '+'"),
        (
            swave(waves=999, depth_change="%900"),
            8,
            "this wave grows past the limit of 2,147,483,647",
        ),
    ],
)
def test_mistakes(source, column, message):
    assert he386.errors(source) == [(1, column, message)]
