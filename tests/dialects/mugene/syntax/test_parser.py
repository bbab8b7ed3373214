"""An operation spelt like an earlier one is not read again, unless what follows may change it."""

import pytest

from tests.support import Dialect

mugene = Dialect("mugene")


@pytest.mark.parametrize(
    ("music", "length"),
    [("c4 ^8", 72), ("c4 . ", 72), ("c4\n ^8", 72), ("c4\t,8", 24), ("c 8", 24), ("c{8}", 24)],
)
def test_a_familiar_spelling_may_go_on(music, length):
    assert mugene.notes(f"1 c c4 {music} d")[2] == (96, 48, length)


def test_it_may_begin_a_longer_name():
    assert mugene.keys("#macro cd { g }\n1 c e cd c e") == [48, 52, 55, 48, 52]


def test_it_keeps_its_own_place():
    score = mugene.score("1 c4 c4  c4d")
    first, *others = [note.origin for note in score.tracks[0].events() if note.length > 0][:3]
    assert [origin - first for origin in others] == [3, 7]


def test_it_is_still_judged_by_what_surrounds_it():
    assert [column for _, column, _ in mugene.warnings("1 B c Bc=0 ( c d (cde)4")] == [7, 18]
