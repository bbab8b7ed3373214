import pytest

import gosen
from tests.support import Dialect

smml = Dialect("smml")


@pytest.mark.parametrize(
    ("source", "meaning"),
    [
        ("X:=cd\n$X ${X}e", "cd cde"),
        ("macro X := c2 d\n$X", "c2 d"),
        ("$Y; X:=cd; Y:=$X e $X", "cd e cd"),
        ("X:=c ;; d\n$X", "c"),
        ("X:=/:=d/\nc $X", "c /:=d/"),
        ("N:=3\n[c$N]$N (v:${N}0) {6$N}", "[c3]3 v30 {63}"),
        ("X:=c\n$X(v:9)d", "c v9 d"),
        ("up(x):=c$xd\n$up(2) $up(0.5)", "c2d c0.5d"),
        ("up(x):=$x e\n$up(:c,{d,f})", "c e {d,f} e"),
        ("up(x):=c$x\n$up(4:2,3)", "c2 (wait:4) c3"),
        ("twice(x):=$x $x\n$twice($twice(c))", "cccc"),
        ("X:=c\n$X ||| $X |||\n$X\nX:=e", "c ||| c ||| e"),
        ("X:=c\nY:=$X\n$Y ||| X:=d\n$Y", "c ||| d"),
        ("$X ||| r\n///\nX:=cd\ne", "cde ||| r"),
    ],
)
def test_a_macro_stands_for_its_text(source, meaning):
    assert smml.score(source).notes() == smml.score(meaning).notes()


def test_a_mistake_in_a_body_is_shown_there_with_its_use():
    with pytest.raises(gosen.CompileError) as raised:
        smml.score("X:=c z\n\nd $X")
    (error,) = raised.value.diagnostics
    assert (error.line, error.column) == (1, 6)
    assert [(note.line, note.column) for note in error.notes] == [(3, 3)]


def test_a_macro_may_have_several_lines():
    source = "X:=(\n c d\n\n e ;; last\n)\nY:=g\n[$X[2]]2 ${X[1]}2 $Y"
    assert smml.keys(source) == [64, 64, 60, 62, 67]


def test_a_command_without_a_name_takes_that_of_the_last_one_played():
    assert smml.velocities("(v:90) c (^g:50) (C:c) (:30) d") == [90, 90, 30]
    assert smml.notes("(v:9) [(:25) c (g:50)]2") == [(480, 60, 480), (960, 60, 120)]
    assert smml.notes("(x:60) /:(:62)3(:64)/")[1:] == [(960, 62, 360), (1320, 64, 120)]
