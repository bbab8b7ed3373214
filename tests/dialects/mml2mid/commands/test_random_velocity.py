import pytest

from tests.support import Dialect

mml = Dialect("mml2mid")


def offsets(setting, **options):
    return [velocity - 64 for velocity in mml.velocities(f"A k64 {setting} [c]6000", **options)]


@pytest.mark.parametrize("shape", [1, 2, 3, 8])
def test_velocities_spread_evenly_about_k_within_the_range(shape):
    found = offsets(f"kr10,{shape}")
    assert (min(found), max(found)) == (-10, 10)
    assert abs(sum(found) / len(found)) < 0.3


def test_each_shape_is_wider_than_the_one_before():
    widths = [sum(map(abs, offsets(f"kr20,{shape}"))) for shape in (1, 2, 3, 8)]
    assert widths == sorted(set(widths))


def test_shape_two_falls_off_in_a_straight_line():
    found = [abs(offset) for offset in offsets("kr7,2")]
    assert found.count(2) / found.count(6) == pytest.approx(3, rel=0.2)


def test_the_shape_is_one_when_left_out():
    assert offsets("kr10,3 kr10") == offsets("kr10,1")


def test_a_seed_gives_its_own_take_every_time():
    assert offsets("kr10") == offsets("kr10") != offsets("kr10", seed=1)


def test_no_note_is_silenced_or_too_loud():
    found = mml.velocities("A k2 kr30,9 [c]300 k126 [c]300")
    assert (len(found), min(found), max(found)) == (600, 1, 127)


def test_kr0_ends_it():
    assert set(offsets("kr10 kr0")) == {0}
