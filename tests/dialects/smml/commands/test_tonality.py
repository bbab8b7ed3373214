import pytest

from tests.support import Dialect

smml = Dialect("smml")


@pytest.mark.parametrize(
    ("key", "keys"),
    [
        ("d", [61, 62, 64, 66, 67, 69, 71]),
        ("gm", [60, 62, 63, 65, 67, 69, 70]),
        ("F", [59, 61, 63, 65, 66, 68, 70]),
        ("+7", [61, 63, 65, 66, 68, 70, 72]),
        ("-1", [60, 62, 64, 65, 67, 69, 70]),
        ("c arabic", [60, 61, 64, 65, 67, 68, 70]),
        ("D,0,2,4,5,7,9,11", [62, 63, 65, 67, 68, 70, 72]),
    ],
)
def test_signatures(key, keys):
    assert smml.keys(f"(tonality:{key}) cdefgab") == keys


def test_only_small_letters_follow_the_signature_and_a_natural_cancels_it():
    assert smml.keys("(tonality:g) F (+)f (0)f {f,:5} ||| f") == [66, 65, 67, 65, 66, 65]


def test_steps_go_through_the_letters():
    assert smml.keys("(tonality:f) G n = {60} N (nType:down) n") == [68, 69, 70, 60, 69, 67]
