import pytest

from tests.support import Dialect

smml = Dialect("smml")


@pytest.mark.parametrize(
    ("setting", "lengths"),
    [
        ("", [288, 192]),
        ("(setSwing:2,2.25) (setSwing:1,0.75)", [360, 120]),
        ("(setSwing:2of3,80%)", [384, 96]),
        ("(setSwing:1,shorter) (setSwing:2of3,rest)", [336, 144]),
        ("(setSwing:2of3,longer2)", [387, 93]),
    ],
)
def test_swung_shares(setting, lengths):
    assert [length for _, _, length in smml.notes(f"{setting} /:c2,d1,/")] == lengths


def test_the_table_is_set_in_the_order_of_playing_and_marks_see_the_result():
    source = "[/:c1,/ (setSwing:1,2)]2 (mark:a) ||| (mark:a) g"
    assert smml.notes(source) == [(480, 60, 576), (1056, 60, 960), (2016, 67, 480)]
