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
