import pytest

from gosen.score import midi
from tests.support import Dialect

mugene = Dialect("mugene")


def test_relative_changes_start_from_the_last_value_set():
    assert mugene.controls("1 V+5 V100 CC7,1 V-30") == [
        (0, 7, 5),
        (0, 7, 100),
        (0, 7, 1),
        (0, 7, 70),
    ]


def test_an_instrument_comes_with_its_bank():
    assert mugene.controls("1 @20,1") == [(0, 0, 1), (0, 32, 0)]
    assert mugene.programs("1 @20,1") == [(0, 20)]


def test_bends():
    source = "1 B1000 B-100 B -100 BEND_CENT_MODE2 B100"
    assert [bend for _, bend in mugene.bends(source)] == [1000, 900, -100, 4096]


def test_tempo_and_time_signature():
    assert mugene.tempos("0 t100 r t+20 r t241/2") == [(0, 600000), (48, 500000), (96, 497925)]
    assert mugene.metas("0 BEAT7,32", midi.METER) == [(0, bytes([7, 5, 0, 0]))]


def test_a_ramp_takes_no_time():
    source = "1 E_120,60,8,4,8 c"
    assert mugene.controls(source) == [(24, 11, 120), (48, 11, 90), (72, 11, 60), (72, 11, 60)]
    assert mugene.notes(source) == [(0, 48, 48)]


@pytest.mark.parametrize("rest", ["", ",4,0"])
def test_a_ramp_of_no_changes_sets_both_ends(rest):
    assert mugene.controls(f"1 V_10,20,0{rest}") == [(0, 7, 10), (0, 7, 20)]


def test_a_wave():
    found = [(tick, value) for tick, _, value in mugene.controls("1 Pt64,60,10,5,8,4,3,1")]
    assert found == [(10, 64), (14, 67), (18, 70), (22, 67), (26, 64), (31, 60)]


def test_nrpns():
    assert mugene.controls("1 DRUM_PAN38,20") == [(0, 99, 0x1C), (0, 98, 38), (0, 6, 20)]


def test_gs_messages_carry_their_checksum():
    assert mugene.exclusives("1 MASTER_VOLUME60 CH2 BEND_PITCH66") == [
        "41 10 42 12 40 00 04 3c 00 f7",
        "41 10 42 12 40 21 10 42 4d f7",
    ]


def test_a_fractional_tempo_rounds_as_in_the_original():
    assert mugene.tempos("0 t625/7") == [(0, 671999)]
