import pytest

from tests.support import Dialect

smml = Dialect("smml")


def warnings(source):
    return [(found.column, found.name) for found in smml.score(source).warnings]


@pytest.mark.parametrize(
    ("source", "column", "kind"),
    [
        ("c v200 d", 4, "out-of-range"),
        ("(g:150) c", 4, "out-of-range"),
        ("(V:50,200) c d", 7, "out-of-range"),
        ("(G:150) c", 4, "out-of-range"),
        ("(cc:7,-1) c", 7, "out-of-range"),
        ("(pan:>70) c", 6, "out-of-range"),
        ("(bend:-9000) c", 1, "out-of-range"),
        ("r (A:(bend:9000)) c", 3, "out-of-range"),
        ("(bendCent:on) (bend:300) c", 15, "out-of-range"),
        ("(bendRange:-5) c", 1, "out-of-range"),
        ("(volume:200) c", 9, "out-of-range"),
        ("(c,200)", 4, "out-of-range"),
        ("(tne:50,c,9)", 6, "out-of-range"),
        ("(vibrato:50) cw", 14, "out-of-range"),
        ("(theremin:on) c +3c", 19, "out-of-range"),
        ("(oct:8) + -c", 9, "out-of-range"),
        ("c0 e", 1, "silent-note"),
        ("d (accent:-99) ^c", 17, "silent-note"),
        ("d v9 (V:-) c", 6, "silent-note"),
        ("(on:c) (off:c)", 8, "silent-note"),
        ("c .FINE d", 3, "ignored"),
        ("c .FINE .$ d .DS", 3, "ignored"),
        ("c .$ d", 3, "ignored"),
        ("c .CODA d", 3, "ignored"),
        ("[c .SKIP d .SKIP e]", 12, "ignored"),
        ("c (+)r d", 3, "ignored"),
        ("(+)(+)c", 1, "ignored"),
        ("c d (V:50,60)", 5, "ignored"),
        ("(key:2) (oct:4) c", 1, "ignored"),
        (":c, (key:2) :c,", 13, "ignored"),
        ("c (mark:in) ||| e", 3, "ignored"),
        ("(+0.5){c,e}", 7, "ignored"),
        ("{c,e}w", 1, "ignored"),
        ("(g:30) c2w", 8, "ignored"),
        ("(s:+2) c", 1, "ignored"),
        ("(dumpVar:x) c", 1, "ignored"),
        ("c .FINE d .DC e", 15, "never-played"),
        ("c .toCODA d .DC e .CODA f", 17, "never-played"),
        ("[c]0 d", 3, "never-played"),
        ("X:=c; $X; X:=d; $X", 11, "redefined"),
        ("(ch:10) {36}", 1, "wrong-channel"),
        ("(ch:9) (p:flute) c", 8, "wrong-channel"),
        ("(track:a)(ch:9){36} ||| (track:a){38}", 25, "wrong-channel"),
        ("f+ g", 2, "lookalike"),
        ("f+2 g2", 2, "lookalike"),
        ("ef+g", 3, "lookalike"),
        ("e4- d4", 3, "lookalike"),
        ("(N:f+ g) o o", 5, "lookalike"),
        ("c Eb g", 3, "lookalike"),
        ("C D E", 1, "lookalike"),
        (":C, :F, :G,", 1, "lookalike"),
        ("f(+) g", 2, "lookalike"),
        ("d2^d2", 3, "lookalike"),
        ("d2~d2", 3, "lookalike"),
        ("ab>c", 3, "lookalike"),
        ("c1 2", 2, "lookalike"),
        ("c n60", 3, "lookalike"),
        ("(V:+10) c d", 4, "lookalike"),
        ("/:c2,d2/", 8, "lookalike"),
        ("A:=cde; c A", 11, "lookalike"),
        ("c d ; fade", 5, "lookalike"),
        ("; bass", 1, "lookalike"),
        ("bass c", 3, "lookalike"),
    ],
)
def test_a_mistake_has_one_warning(source, column, kind):
    assert warnings(source) == [(column, kind)]


@pytest.mark.parametrize(
    "source",
    [
        "v127 (g:100) (pan:<64) (bend:8192) ^c (bendCent:on) (bend:-200) d",
        "[(bend:+3000) c]4",
        "c v0 d (ch:drum) {36}0 (on:38)(off:38)",
        "c (oct:8) ++",
        "b+c -c +2c c-b b+ c [cdefgab-]2 cdefgab- c (+)f F",
        "c > d >110 e c^d c2~ c2 c~c /:c2~c2/",
        "c .FINE d .DC",
        "c .$ d .toCODA e .DS .CODA f",
        "X:=c+ ; c d; e f",
        "X:=cd ; $X+ $X ||| X:=ef; $X",
        "(V:50,60,70) c [c (key:1)]2",
        "(A:(bend:9)) (A:o,(bend:8)) c d",
        "(ch:10) c (ch:10) _k!",
        "C D F G A",
        "(tne:0,c,90) (tne:0.5,g,70) /:c2,d1,/ t s u2 (N:c) o4",
    ],
)
def test_an_idiom_is_quiet(source):
    assert warnings(source) == []


def test_each_place_of_a_repeated_mistake_counts():
    assert smml.warnings("v200 c v200 d")[0][2] == (
        "velocity 200 is out of range (0 to 127), so 127 is used (and 1 more like this)"
    )
