import pytest

from tests.support import Dialect

mml = Dialect("mml2mid")


@pytest.mark.parametrize(
    ("source", "line", "column", "message"),
    [
        ("A c f#4", 1, 6, "'#' is not a command: a sharp is written '+'"),
        ("A g h", 1, 5, "'h' is not a command: it is a note only under #german"),
        ("A c ド", 1, 5, "'ド' (U+30C9 KATAKANA LETTER DO) is not a command"),
        (
            "A B64",
            1,
            3,
            "'B' is not a command by itself; write one of BB, BR, BS, BT, BW"
            " (notes are written in small letters)",
        ),
        ("A y7\nA c", 1, 3, "'y' is missing its value (for example: y91,40)"),
        ("A C17", 1, 3, "channel 17 is out of range (1 to 16)"),
        ("A @+5 @125", 1, 7, "program 130 is out of range (0 to 127)"),
        ("A c16-4", 1, 3, "this length is negative: more is taken away than there is"),
        ("A c [d\nA e", 1, 5, "'[' is never closed"),
        ("A c]", 1, 4, "']' closes no loop"),
        ('A WL"la', 1, 5, "this string is never closed"),
        ("A t) c", 1, 3, "'t)' has no tempo to go back to: no 't(' comes before it"),
        ("A EX1,\nA 200,xf7", 2, 3, "byte 200 is out of range (0 to 127)"),
        ("A EExb0,1", 1, 3, "EE must hold exactly one event of a MIDI file, such as xff,x21,1,0"),
        ("#timabase 48", 1, 1, 'there is no directive "#timabase"; did you mean "#timebase"?'),
        ("${tune} c\nA ${tnue}", 2, 3, 'macro ${tnue} is not defined; did you mean "${tune}"?'),
        ("${a} c $a\nA $a", 2, 3, "macro $a uses itself, so it would never end"),
        ("Acde", 1, 2, "expected a blank after the track name, but found 'c'"),
        ("1A c", 1, 1, "subtrack 1A needs a line of track A above it"),
        (
            "A c\n1A e2\nA d\n1A f",
            4,
            1,
            "subtrack 1A is still playing 47 ticks after this line should start",
        ),
    ],
)
def test_errors(source, line, column, message):
    assert mml.errors(source) == [(line, column, message)]


def test_each_faulty_line_is_reported_once_and_in_order():
    source = "B [c n]9\nA v\n#nonsense\nA $z\nC EX1,x2,\nC 3,4,\nC xf7\nC o"
    assert [line for line, _, _ in mml.errors(source)] == [1, 2, 3, 4, 5, 8]


def first_error(source):
    return mml.index(source).diagnostics[0]


def test_a_fault_in_a_macro_names_the_call_and_leads_to_the_place():
    error = first_error("$a c C99\n$b d $a\nA e $b")
    assert [str(each) for each in (error, *error.notes)] == [
        "song:3:5: error: channel 99 is out of range (1 to 16)",
        "song:2:6: note: in macro $b, here",
        "song:1:6: note: in macro $a, here",
    ]


def test_a_fault_on_a_continued_line_names_both_lines():
    error = first_error("A c \\\n  d n")
    assert [each.place for each in (error, *error.notes)] == ["song:1:5", "song:2:5"]


def test_line_markers_rename_what_follows():
    assert first_error('# 19 "foo.mml"\nA c\nA n').place == "foo.mml:20:3"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("A [c/d]", "'/' is obsolete; write ':' to leave a loop"),
        ("A o12 c", "octave 12 is out of range; write a number from -1 to 9"),
        ("A v9 ^8", "this '^' follows no length, so it is a rest"),
        ("A t(90 c", "'t(' is never closed by 't)'"),
        ("A EXxf0,1,xf7", "EX adds the opening xf0 itself, so this one is left out"),
    ],
)
def test_warnings(source, message):
    assert [text for _, _, text in mml.warnings(source)] == [message]
