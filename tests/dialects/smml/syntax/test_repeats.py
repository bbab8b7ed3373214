import pytest

from tests.support import Dialect

smml = Dialect("smml")


def letters(source):
    return "".join("c d ef g a b"[key % 12] for key in smml.keys(source))


@pytest.mark.parametrize(
    ("source", "played"),
    [
        ("[cd] e", "cdcde"),
        ("[c [d]3 ] 2", "cdddcddd"),
        ("[[c]d]", "ccdccd"),
        ("[c]0 [d]1", "d"),
        ("[c .SKIP d]3 e", "cdcce"),
        ("[c [d .SKIP e] f]", "cdedfcdedf"),
        ("c d .DC e", "cdcde"),
        ("c .FINE d .DC", "cdc"),
        ("c .$d .FINE e .DS", "cded"),
        ("c .$ d .toCODA e .DS .CODA f", "cdedf"),
        ("c .toCODA d .CODA e", "cde"),
        ("[c .DC]2", "ccc"),
    ],
)
def test_order_of_playing(source, played):
    assert letters(source) == played


def test_after_a_jump_only_counted_repeats_and_new_ones_are_taken():
    assert letters("[c .SKIP d] [e]2 .toCODA .DC .CODA [f]") == "cdcee" + "cee" + "ff"


def test_settings_carry_on_across_a_jump():
    assert smml.keys("c + .DC") == [60, 72]
