import pytest

from tests.support import Dialect

mugene = Dialect("mugene")


C, D, E, F = 48, 50, 52, 53


@pytest.mark.parametrize(
    ("music", "keys"),
    [
        ("[c]", [C, C]),
        ("[c]0 d", [D]),
        ("[c [d]2]2", [C, D, D, C, D, D]),
        ("[c : d]3", [C, D, C, D, C]),
        ("[c / d]", [C, D, C]),
        ("[c :1 d :2 e]", [C, D, C, E]),
        ("[c : d :1,3 e :2 f]5", [C, E, C, F, C, E, C, D, C]),
        ("[c :1 d :3 e]2", [C, D, C]),
        ("[c >]3", [C, 60, 72]),
        ("[c :$__octave - 3 d]5/2", [C, D, C]),
        ("__LOOP_BEGIN c __LOOP_BREAK d __LOOP_END", [C, D, C]),
    ],
)
def test_passes(music, keys):
    assert mugene.keys(f"1 {music}") == keys


def test_a_macro_that_ends_in_a_loop_takes_its_count():
    assert mugene.keys("#macro ROLL { d [c] }\n1 ROLL3 ROLL1") == [D, C, C, C, D, C]


@pytest.mark.parametrize(
    ("music", "column", "message"),
    [
        ("c [ d", 5, "'[' is never closed"),
        ("c ]2", 5, "']' has no '[' before it"),
        ("c : d", 5, "':' has no '[' before it"),
        ("[c :1 d]3", 10, "this loop has no ending for pass 2"),
        ("[c :1 d :1 e]", 11, "this loop already has an ending for pass 1"),
        ("[c :1 d :5 e]", 11, "there is no pass 5 in a loop that is played 2 times"),
        ("[c4/d]", 6, "'/' after a number divides; write ':' to break a loop here"),
        ("[ __SAVE_OPER_BEGIN ]", 23, "'__SAVE_OPER_BEGIN' must be closed before this ']'"),
    ],
)
def test_mistakes(music, column, message):
    assert mugene.errors(f"1 {music}") == [(1, column, message)]
