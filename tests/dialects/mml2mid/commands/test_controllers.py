from tests.support import Dialect

mml = Dialect("mml2mid")


def test_relative_values_start_from_defaults_and_are_clamped():
    assert mml.controls("A v-10 E+1 p-100") == [(0, 7, 90), (0, 11, 127), (0, 10, 0)]


def test_repeats_are_dropped_until_s():
    assert mml.controls("A v90 r v90 y7,90 r s v90") == [(0, 7, 90), (96, 7, 90)]


def test_a_parameter_is_addressed_only_when_it_changes():
    assert [control[1:] for control in mml.controls("A BR12 BR2 TC70")] == [
        *[(101, 0), (100, 0), (6, 12), (6, 2)],
        *[(99, 1), (98, 32), (6, 70)],
    ]


def test_bends():
    assert [bend for _, bend in mml.bends("A BS65 BS+1,5 BB-1 BW0 ~i1")] == [
        128,
        261,
        133,
        -8192,
        4096,
    ]


def test_the_program_offset_replaces_the_one_before():
    assert mml.programs("A @+5 @-1 @1") == [(0, 0)]


def test_delayed_modulation_restarts_with_each_note():
    assert mml.controls("A M20,50 c c16") == [(0, 1, 0), (20, 1, 50), (48, 1, 0)]


def test_sums_group_from_the_right_and_take_variables():
    assert mml.controls("A C3 Z{z1=x10+C} y20,100-10+5 y21,z1 y22,&8") == [
        (0, 20, 85),
        (0, 21, 19),
        (0, 22, 24),
    ]


def test_skipping_drops_notes_and_catches_up_with_settings():
    song = "A c\n=1\nA v50 @3 y91,1 d y91,2\n=0\nA e"
    assert mml.keys(song) == [60, 64]
    assert mml.programs(song) == [(48, 3)]
    assert mml.controls(song) == [(48, 0, 0), (48, 32, 0), (48, 7, 50), (48, 91, 2)]
