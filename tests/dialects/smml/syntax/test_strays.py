import pytest

from tests.support import Dialect

smml = Dialect("smml")


@pytest.mark.parametrize(
    ("source", "notes"),
    [
        ("c W d", [(480, 60, 480), (960, 62, 480)]),
        ("c H3 ~ d", [(480, 60, 480), (960, 62, 480)]),
        ('c " $ _ ) d', [(480, 60, 480), (960, 62, 480)]),
        ("c W=", [(480, 60, 480), (960, 60, 480)]),
        ("/:cW2d/ e", [(480, 60, 120), (600, 62, 120), (720, 64, 480)]),
        ("/:SS/ c", [(480, 60, 480)]),
        ("_anvil!", [(480, 38, 480)]),
        ("t120", [(480, 60, 57600)]),
    ],
)
def test_quirks_make_a_warning_of_an_error(source, notes):
    assert smml.errors(source)
    assert smml.notes(source, quirks=True) == notes
    assert len(smml.warnings(source, quirks=True)) == 1


def test_only_the_brackets_of_a_command_without_a_colon_are_skipped():
    assert smml.velocities("(v90) c", quirks=True) == [90]


@pytest.mark.parametrize("source", ["c x", "(wobble:3)", "$X", "(tempo:90", "{c"])
def test_other_mistakes_stay_errors(source):
    assert smml.errors(source, quirks=True)
