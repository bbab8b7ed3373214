"""Slips that compile and draw a warning, the idioms beside them, and errors that give advice."""

import pytest

from tests.support import Dialect

mml2q1 = Dialect("mml2q1")

SLIPS = [
    ("Y100 C32", "silent-note", "C32", "Z80"),
    ("Y100 [32 C]", "silent-note", "C]", "Z80"),
    ("F#4& F4", "stray-tie", "F#4&", "accidental"),
    ("C1& | C1", "stray-tie", "C1&", "'|'"),
    ("C D&", "stray-tie", "D&", "same note"),
    ("T120 C T90 D", "lookalike", "T120", "M120"),
    ("D4^D4", "lookalike", "^", "C4& C8"),
    ("[CEG]*4", "lookalike", "*4", "@name,4;"),
    ("Eb4", "lookalike", "b", "E-"),
    ("/3/4 C", "lookalike", "/3", "/1440,1"),
    ("Q#11,0,127,4 C", "lookalike", "Q#", "~4"),
    ("CDEFG | A", "bar-length", "|", "|2400"),
    ("M100 M90 C", "ignored", "M100", "only one"),
    ("@a={ C } $0={ N2 @a; }", "ignored", "@a;", "@[ ]"),
    ("@tune={ C }", "never-played", "@tune", "$0={ @tune; }"),
]

IDIOMS = [
    "F#4& F#4 T90 C T | D2 | ^ E1 * C1",
    "M100 T90 C",
    "C ^ E * G",
    "H9 Y100 C32",
    "Y100 C32& C4",
    "M90 M90 C",
    "Q#11,0,127,~4 C",
    "@a={ C } @b={ D } $0={ @a; }",
]

ERRORS = [
    ("Q11,0 Q#0,100,480,2", "Q#,"),
    ("[CEG]2", "[2 CEG]"),
    ("(CDE)2", "@name,2;"),
    ("D4^8", "D4& D8"),
    ("T140", "set with M"),
    ("@5 C", "S73"),
    ("E4- D", "E-4"),
    ("#tempo 120\n$0={ C }", "M120"),
]


def song(source):
    return source if "={" in source else f"$0={{ {source} }}"


@pytest.mark.parametrize(("source", "kind", "place", "advice"), SLIPS)
def test_a_slip_draws_one_warning(source, kind, place, advice):
    (warning,) = mml2q1.score(song(source)).warnings
    assert warning.name == kind
    assert warning.source_line[warning.column - 1 :].startswith(place)
    assert advice in warning.message


@pytest.mark.parametrize("source", IDIOMS)
def test_an_idiom_is_quiet(source):
    assert mml2q1.warnings(song(source)) == []


@pytest.mark.parametrize(("source", "advice"), ERRORS)
def test_an_error_says_what_to_write(source, advice):
    assert advice in mml2q1.errors(song(source))[0][2]


@pytest.mark.parametrize("text", ["( bin BIN(1,2) )", "(BIN (1,2))", "(Bin (BIN(1,2)))"])
def test_the_word_bin_may_open_an_expression_in_a_message(text):
    assert mml2q1.exclusives(song(f"=41 {text};")) == ["41 01 02 f7"]
