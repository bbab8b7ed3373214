import pytest

from tests.support import Dialect

he386 = Dialect("he386")

# A command, how to read what it sends, and what it sends unfiltered
FILTERED = {
    "vel": ("v#64 c", he386.velocities, 64),
    "vol": ("v,64 r", lambda *a, **k: [c[2] for c in he386.controls(*a, **k)], 64),
    "pan": ("%c#0 r", lambda *a, **k: [c[2] for c in he386.controls(*a, **k)], 64),
    "bnd": ("u0 r", lambda *a, **k: [b[1] for b in he386.bends(*a, **k)], 0),
}


def test_keys_are_looked_up_after_transposition_and_only_on_their_track():
    assert he386.keys(".noteasn 0 note 62-64:40\nc k2 c;r2 d") == [60, 40, 62]


def test_offsets_go_by_the_written_key():
    source = ".noteasn 0 note 60:36\n.noteasn 0 vel 60:-30 36:9 62:127\nv#100 c d"
    assert he386.velocities(source) == [70, 127]


def test_pan_volume_and_bend_offsets_precede_each_new_note():
    source = ".noteasn 0 pan 60:-20\n.noteasn 0 vol 60:-7\n.noteasn 0 bend 60:250\nc&c d"
    assert he386.controls(source) == [(0, 10, 44), (0, 7, 120), (192, 10, 64), (192, 7, 127)]
    assert he386.bends(source) == [(0, 250), (192, 0)]


def test_a_key_s_program_goes_through_progasn():
    assert he386.programs(".noteasn 0 prog 60:10\n.progasn 0 10:49\n@1 r c d") == [(0, 0), (96, 48)]


def test_a_filter_offsets_then_scales_then_limits_then_drops_bits():
    source = ".filter 0 vel add:20 rate:50 min:20\n.filter 0 vel max:60 bit:5\nv#2c v#66c v#127c"
    assert he386.velocities(source) == [20, 40, 60]


def test_pan_and_bend_are_filtered_from_their_centre():
    assert he386.controls(".filter 0 pan sub:1 rate:50\n%c#-20") == [(0, 10, 54)]
    assert he386.bends(".filter 0 bnd bit:6\nu-1 u300") == [(0, -256), (0, 256)]


def test_a_filter_never_silences_a_note():
    assert he386.velocities(".filter 0 vel bit:2\nv#5 c") == [1]


def test_the_part_remembers_the_unfiltered_value_and_raw_controllers_pass():
    found = he386.controls(".filter 0 vol rate:50\nv,100 v,+10 @c7/9 v,+10")
    assert [value for _, _, value in found] == [50, 55, 9, 60]


@pytest.mark.parametrize("kind", FILTERED)
def test_a_random_filter_covers_its_spread_and_follows_the_seed(kind):
    music, read, plain = FILTERED[kind]
    source = f".filter 0 {kind} rnd:3\n({music})200"
    assert set(read(source)) == set(range(plain - 3, plain + 4))
    assert read(source) == read(source, seed=0) != read(source, seed=1)


def test_limits_come_after_chance():
    velocities = he386.velocities(".filter 0 vel rnd:64 min:60 max:62\nv#61 (c)500")
    assert set(velocities) == {60, 61, 62}


@pytest.mark.parametrize(
    ("source", "column", "message"),
    [
        (".noteasn 32 pan 1:1", 10, "track 32 is out of range (0 to 31)"),
        (".noteasn 0 pan 1:128", 18, "offset 128 is out of range (-127 to 127)"),
        (".filter 0 bend add:1", 11, 'expected vel, vol, pan or bnd; did you mean "bnd"?'),
        (".filter 0 vel min:0", 15, "minimum 0 is out of range (1 to 127)"),
        (".filter 0 bnd bit:15", 15, "number of bits 15 is out of range (0 to 14)"),
        (".progasn 0", 11, "expected a number for the program, but found the end"),
    ],
)
def test_mistakes(source, column, message):
    assert he386.errors(source) == [(1, column, message)]
