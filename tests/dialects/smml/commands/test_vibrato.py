from tests.support import Dialect

smml = Dialect("smml")


def test_the_last_w_of_a_note_counts():
    assert smml.bends("cww") == [(1440, 1638), (1540, 0), (1640, 1638), (1740, 0), (1920, 0)]


def test_a_short_vibrato_is_squeezed():
    assert [tick for tick, _ in smml.bends("d1w0.5")] == [960, 990, 1020, 1050, 1200]


def test_it_moves_round_a_fractional_accidental():
    assert [bend for _, bend in smml.bends("(+0.5)cw")] == [2048, 3686, 2048, 3686, 2048, 2048, 0]


def test_the_level_or_the_pan_may_move_instead():
    assert [c[2] for c in smml.controls("(vibratoType:expre) cw")] == [115, 127, 115, 127, 127]
    source = "(vibrato:0.25) (vibratoType:pan) (pan:80) cw"
    assert [c[2] for c in smml.controls(source)] == [80, 49, 80, 49, 80]
