import pytest

import gosen
from tests.support import Dialect

he386 = Dialect("he386")


def test_names_ignore_case_and_the_dollar_is_optional():
    assert he386.keys("#define Riff_1? c d\n#define $low <e\n$RIFF_1? $Low") == [60, 62, 52]


def test_a_parameter_is_appended_but_a_blank_makes_a_repeat():
    notes = he386.notes("#define tone g\n$tone(8) $tone (a)")
    assert [note[:2] for note in notes] == [(0, 67), (48, 67), (144, 69), (240, 69)]


def test_bodies_are_expanded_when_used():
    source = "#define TWO $X $X\n#define X c\n$TWO\n#define X d\nr2 $TWO"
    assert he386.keys(source) == [60, 60, 62, 62]


def test_hexadecimal_macros():
    assert he386.keys("n$3C n$0a") == [60, 10]


def test_repeats_nest_and_may_hold_semicolons():
    assert he386.keys("((c)3 d)") == [60, 60, 60, 62] * 2
    assert [note.channel for note in he386.score("(c;)3").notes()] == [0, 1, 2]


def test_a_macro_that_is_a_number_may_count_a_repeat():
    assert he386.keys("#define N 3\n#define M e\n(c)$N (d)$M") == [60, 60, 60, 62, 62, 64]


def test_conditions():
    source = "#define ON\n#ifdef ON\nc\n#else\nx\n#bad\n#endif\n#ifndef $ON\nx\n#else\nd\n#endif"
    assert he386.keys(source) == [60, 62]


def test_the_file_s_name_is_a_macro_unless_it_is_built_in():
    assert he386.keys("#ifdef tune\nc\n#endif", name="songs/TUNE.MML") == [60]
    assert he386.keys("n$3c", name="3c.mml") == [60]


def test_func_calls_what_python_gives():
    functions = {"Chord": lambda text: f"$A {text}\n(g)", "Reset": lambda text: f"n1{text}"}
    source = "#define A c\n$func(Chord, e,10) $func(Reset)"
    assert he386.keys(source, functions=functions) == [60, 64, 67, 67, 1]


@pytest.mark.parametrize(
    ("functions", "message"),
    [
        (None, 'there is no function "Go"; $func called the HEat editor'),
        ({"go": str}, 'there is no function "Go"; did you mean "go"?'),
        ({"Go": int}, 'function "Go" failed: ValueError'),
        ({"Go": len}, 'function "Go" must return MML as a string'),
        ({"Go": lambda text: "o10"}, "octave 10 is out of range"),
        ({"Go": lambda text: "$func(Go)"}, "macros and repeats are nested deeper"),
    ],
)
def test_func_fails_clearly(functions, message):
    [(line, column, found)] = he386.errors("c $func(Go)", functions=functions)
    assert (line, column) == (1, 3)
    assert found.startswith(message)


def test_a_fault_in_a_body_is_put_on_the_calling_line_with_a_note():
    with pytest.raises(gosen.CompileError) as raised:
        he386.score("#define UP c o10\nr $UP")
    [error] = raised.value.diagnostics
    assert (error.line, error.column) == (2, 3)
    assert [(note.line, note.column) for note in error.notes] == [(1, 14)]


@pytest.mark.parametrize(
    ("source", "line", "message"),
    [
        ("#define AB1\n#define ab1", 2, "macro $ab1 is already defined; #undef it first"),
        ("#define vib c", 1, "macro $vib is built in, and cannot be defined or undefined"),
        ("#undef $FF", 1, "macro $ff is built in, and cannot be defined or undefined"),
        ("#define RIFF c\n$RIF", 2, 'macro $RIF is not defined; did you mean "$RIFF"?'),
        ("#define P $Q\n#define Q $P\n$P", 3, "macro $P uses itself, so it would never end"),
        ("(c", 1, "'(' is never closed"),
        ("c)", 1, "')' closes nothing"),
        ("(c)1", 1, "repeat count 1 is out of range (2 to 2147483647)"),
        ("#ifdef A\n#ifdef B\n#endif\n#endif", 2, "conditions cannot be nested"),
        ("c\n#ifdef A", 2, "this condition has no #endif"),
        ("#else", 1, "no #ifdef or #ifndef is open here"),
        ('#include "absent.def"\n$KICK', 1, 'cannot find the included file "absent.def"'),
        ('c\n#include "piano.def"', 2, "macro $TRK is not defined"),
    ],
)
def test_mistakes(source, line, message):
    assert [(at, found) for at, _, found in he386.errors(source)] == [(line, message)]


def test_includes_are_found_in_any_case_and_their_last_newline_takes_no_part(tmp_path):
    (tmp_path / "KIT.DEF").write_text("#define KICK n36\n")
    score = he386.score('#include "kit.def"\n$KICK', include_dirs=[tmp_path])
    assert [(note.channel, note.key) for note in score.notes()] == [(0, 36)]


def test_includes_nest_eight_deep(tmp_path):
    for depth in range(9):
        (tmp_path / f"{depth}.def").write_text(f'#include "{depth + 1}.def"' if depth < 8 else "c")
    assert he386.keys('#include "1.def"', include_dirs=[tmp_path]) == [60]
    [(_, _, message)] = he386.errors('#include "0.def"', include_dirs=[tmp_path])
    assert message == "includes are nested deeper than the limit of 8"


def test_piano_def_pans_by_pitch_on_each_track_that_includes_it():
    source = '#define TRK 0\n#include "PIANO.DEF"\n#define TRK 1\n#include "piano.def"\n'
    assert he386.controls(source + "n21 n60;r2 n108") == [(0, 10, 12), (96, 10, 64), (192, 10, 124)]


def test_mpdrums_def_puts_the_kick_in_the_centre_and_cymbals_to_the_right():
    found = he386.controls('#define TRK 0\n#include "mpdrums.def"\nn36 n42 n49')
    assert [value for _, _, value in found] == [64, 84, 108]


def test_the_user_s_own_def_comes_first(tmp_path):
    (tmp_path / "Piano.def").write_text("n1")
    assert he386.keys('#include "piano.def"', include_dirs=[tmp_path]) == [1]
