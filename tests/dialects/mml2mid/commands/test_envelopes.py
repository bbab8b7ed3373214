from tests.support import Dialect

mml = Dialect("mml2mid")


def values(source):
    return [(tick, value) for tick, _, value in mml.controls(source)]


def test_an_envelope_restarts_with_each_note_and_stops_at_its_gate():
    assert values("A E100 FE24,0,2,-40 c c") == [(0, 100), (24, 90), (48, 100), (72, 90)]


def test_an_envelope_carries_on_through_a_hold():
    assert values("A E100 FE24,0,2,-40 c&r") == [(0, 100), (24, 90), (48, 80), (72, 70), (96, 60)]


def test_a_note_after_a_holding_rest_misses_the_first_point():
    assert values("A E100 FE24,-10,2,-40 r& c") == [(0, 100), (72, 80)]


def test_cancelling_restores_the_base():
    assert values("A E100 FE24,0,2,-40 c FE0") == [(0, 100), (24, 90), (48, 100)]


def test_a_free_envelope_runs_through_rests_and_follows_the_base():
    assert values("A E100 UE48,0,2,-20 r E60 r r") == [(0, 100), (48, 90), (96, 40)]


def test_a_vibrato_is_a_triangle():
    assert values("A E64 IE12,6,0,24 c8.") == [
        (0, 64), (6, 76), (12, 64), (18, 52), (24, 64), (30, 76),
    ]  # fmt: skip


def test_envelopes_on_one_target_add_up():
    assert values("A E100 UE24,0,4,8 FE24,0,4,-20 c") == [(0, 100), (24, 104), (24, 94), (48, 98)]


def test_bend_envelopes_use_all_fourteen_bits():
    assert mml.bends("A FB16,0,4,1 c") == [(0, 0), (16, 42), (32, 85)]


def test_an_envelope_that_takes_no_time_still_sends_its_start():
    assert values("A E100 FE12,-20,0,0 c") == [(0, 100), (0, 80)]
    assert values("A E100 UE12,-20,0,0 c") == [(0, 100), (0, 80)]


def test_an_opening_jump_comes_with_the_second_point():
    assert values("A E100 FE24,0,0,-50,4,20 c2") == [(0, 100), (24, 60), (48, 70)]


def test_a_curve_given_during_a_hold_misses_only_its_first_point():
    assert values("A E100 c& FE24,-10,4,-20 r") == [(0, 100), (72, 80), (96, 70)]
    assert values("A c& E100 s IE10,6,0,24 r8") == [(48, 100), (54, 110), (60, 100), (66, 90)]
