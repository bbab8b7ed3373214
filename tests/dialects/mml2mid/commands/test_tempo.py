from tests.support import Dialect

mml = Dialect("mml2mid")


def bpm(source):
    return [(tick, round(60e6 / microseconds)) for tick, microseconds in mml.tempos(source)]


def test_relative_tempos_follow_time_rather_than_source_order():
    assert bpm("A r2 t+10\nB t100 r t+20") == [(0, 100), (48, 120), (96, 130)]


def test_a_saved_tempo_comes_back():
    assert bpm("A t150 c t(-30 c t)") == [(0, 150), (48, 120), (96, 150)]


def test_a_change_before_any_tempo_counts_from_120():
    assert bpm("A t+5") == [(0, 125)]


def test_xtempo_scales_envelopes_too():
    assert bpm("#xtempo 50\nA t120 UT48,0,4,-20 c") == [(0, 60), (0, 60), (48, 50)]


def test_a_meter_that_midi_lacks_is_rounded_with_a_warning():
    assert mml.metas("A BT3,6", 0x58) == [(0, bytes([3, 2, 24, 8]))]
    assert mml.warnings("A BT3,6") == [(1, 3, "MIDI has no time signature 3/6, so this is 3/4")]
