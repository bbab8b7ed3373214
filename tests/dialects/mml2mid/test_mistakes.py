"""Slips that compile and draw a warning, the idioms beside them, and errors that give advice."""

import pytest

from tests.support import Dialect

mml2mid = Dialect("mml2mid")

SLIPS = [
    ("A v999 c", "out-of-range", "v999", "0 to 127"),
    ("A D-100 c", "out-of-range", "D-100", "-64 to 63"),
    ("A c4,200", "out-of-range", "c4,200", "velocity 200"),
    ("A c,,,200", "out-of-range", "c,", "release velocity"),
    ("A c& Ac,200 r", "out-of-range", "Ac", "pressure"),
    ("A v+200 c", "out-of-range", "v+", "at most 127"),
    ("A c,+200", "out-of-range", "c,", "at most 127"),
    ("A o9 ga", "out-of-range", "a", "key 129"),
    ("A o12 cde", "out-of-range", "o12", "-1 to 9"),
    ("A t3 c", "out-of-range", "t3", "4 or more"),
    ("A t-200 c", "out-of-range", "t-", "tempo -80"),
    ("A k60,80 ccc", "out-of-range", "k60", "smaller step"),
    ("A p100,40 c", "out-of-range", "p100", "smaller step"),
    ("A ~i5 c", "out-of-range", "~", "BR"),
    ("A FE6,0,4,-200 c", "out-of-range", "FE", "-200"),
    ("A k20 (30 c", "silent-note", "c", "k0"),
    ("A c,-100 d", "silent-note", "c,", "k0"),
    ("A q8 c32", "silent-note", "c32", "q8,2"),
    ("A c256 d", "rounded", "c256", "at most 192"),
    ("A p c", "missing-value", "p", "p64"),
    ("A V c", "missing-value", "V", "V4"),
    ("A l c", "ignored", "l", "l8"),
    ("A q c", "ignored", "q", "q6"),
    ("A Q c", "ignored", "Q", "Q4"),
    ("A J c", "ignored", "J", "J36"),
    ("A c r4,100", "ignored", "r4", "only a note"),
    ("A M0,60 c", "ignored", "M0", "MON60"),
    ("A FE48,0,8,-20 c", "ignored", "FE", "shorter interval"),
    ("A IB9,6,0,12 c", "ignored", "IB", "half its period"),
    ("A [c:d:e]", "ignored", ":e", "first ':'"),
    ("A1 c", "ignored", "1", "1A"),
    ("#swap\nA c", "ignored", "#swap", "#swap<>"),
    ("${a} c#1\nA ${a:4,8}", "ignored", "${a:", "no #2"),
    ("A c=d e", "never-played", "=", "'*'"),
    ("A c\n=1\nAB d", "never-played", "=1", "=0"),
    ("A c!15d", "never-played", "!", "c4,120"),
    ("A e4- d4", "lookalike", "e4-", "e-4"),
    ("A d4&d4", "lookalike", "d4", "c4^8"),
    ("A c0e4& c0e4", "lookalike", "c0e4", "c4^8"),
    ("A d4^d4", "lookalike", "d4^", "c4^8"),
    ("A [de] 4", "lookalike", "]", "[cde]4"),
    ("A c [3 de]", "lookalike", "[3", "[cde]4"),
    ("A [de]0", "lookalike", "]0", "twice"),
    ("A (cde)4", "lookalike", "(", "[cde]4"),
    ("A [c // d\nA ]", "lookalike", "//", "';'"),
    ("A c4 8", "lookalike", "8", "comma"),
    ("A V100 c", "lookalike", "V100", "v100"),
    ("A c\nB C4 D4 E4", "lookalike", "C4", "small letters"),
    ("$bass cde\nA $bass", "lookalike", "ass", "${bass}"),
    ("${a} f#8\nA ${a}", "lookalike", "${a}", "'+'"),
    ("$a c\nA $a\n$a d\nA $a", "redefined", "$a d", "another name"),
    ("#timebase 96\n#time 48\nA c", "redefined", "#time 48", "#timebase"),
    ("A C10 J36 c\n1A J42 c", "wrong-channel", "c", "C10"),
    ("A J36 c", "wrong-channel", "c", "C10"),
]

IDIOMS = [
    "A t4 v127 E0 k127 BS127 D-64 o9 g,127",
    "A v100 [c v-30]4 [d )10]4",
    "A o9 c >> <<< c",
    "A c k0 d k100 e,0 =1 f =0 g ! a",
    "A k127,10,1 ccc",
    "A C10 RT J36 cc",
    "A C10 q8 c32",
    "A q8,2 c32",
    "A e-4 d4-16 c%-8 c4^8 l8 d^ d g4^ a",
    "A c&e&g&e&c c&r",
    "A (10 c )10 (g)f ( c )8",
    "A EX1,[0,]4 [1,] 2,xf7 c",
    "$b cd\nA $be",
    "$a c\n$a $a d\nA $a",
    "${n} c#1\nA ${n} ${n:8}",
    "A C1 c\n1A e",
    "A =1 o9 b =0 o4 c",
]

ERRORS = [
    ("#tempo 120", "t120"),
    ("#define X c", "$a cde"),
    ("# a tune", "';'"),
    ("A T120", "t120"),
    ("A O4", "o4"),
    ("A BT3/4", "BT3,4"),
    ("A c // tune", "comment"),
    ("// tune", "comment"),
    ("A e8- d", "e-4"),
    ("A c4&8", "c4^8"),
    ("A {ceg}", "c0e0g4"),
    ("A @128", "0 to 127"),
    ("A @+1 @127", "0 to 127"),
]


@pytest.mark.parametrize(("source", "kind", "place", "advice"), SLIPS)
def test_a_slip_draws_one_warning(source, kind, place, advice):
    (warning,) = mml2mid.score(source).warnings
    assert warning.name == kind
    assert warning.source_line[warning.column - 1 :].startswith(place)
    assert advice in warning.message


@pytest.mark.parametrize("source", IDIOMS)
def test_an_idiom_is_quiet(source):
    assert mml2mid.warnings(source) == []


@pytest.mark.parametrize(("source", "advice"), ERRORS)
def test_an_error_says_what_to_write(source, advice):
    assert advice in mml2mid.errors(source)[0][2]


def test_a_program_is_checked_after_its_offset():
    assert mml2mid.programs("A @-1 @128 c") == [(0, 127)]


def test_a_directive_may_be_cut_short():
    score = mml2mid.score('#t "Walk"\n#tim 96\n#g\nA h')
    assert score.tracks[0].metas()[0].data == b"Walk"
    assert [(note.key, note.length) for note in score.notes()] == [(71, 95)]
