import pytest

from tests.support import Dialect

smml = Dialect("smml")


@pytest.mark.parametrize(
    ("source", "keys"),
    [
        ("(scale:c,+e,50) ?", {60, 76, 50}),
        ("(s:d,+3,-2) ?", {62, 65, 60}),
        ("(s:d-dorian) ?", {62, 64, 65, 67, 69, 71, 72}),
        ("(s:g7) ?", {67, 71, 74, 77}),
        ("(s: :am, ) (s:+1) - ? +", {58, 61, 65}),
        ("(tonality:g) (s:f,g) ?", {66, 67}),
        ("(?:50-52)", {50, 51, 52}),
        ("(?:c,e,72)", {60, 64, 72}),
        ("(oct:3) (broken:on) c (broken:off)", {36, 48, 60, 72, 84}),
    ],
)
def test_what_is_drawn(source, keys):
    assert set(smml.keys(f"[{source}]200")) == keys


def test_the_seed_decides():
    assert smml.keys("[?]9", seed=1) == smml.keys("[?]9", seed=1) != smml.keys("[?]9", seed=2)


def test_rising_and_falling_draws():
    assert smml.keys("(s:e,e) ? (s:c,c) o (s:a,a) O (s:b,b) O") == [64, 72, 69, 59]


def test_a_key_drawn_again_goes_up_by_octaves():
    assert smml.keys("(s:c,c) m {?,e}") == [60, 72, 84, 60, 72, 84, 64]


def test_velocities_spread_downward():
    assert set(smml.velocities("(vFuzzy:3) [c]99")) == {62, 63, 64}
