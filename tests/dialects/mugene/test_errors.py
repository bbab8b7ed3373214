import pytest

import gosen
from tests.support import Dialect

mugene = Dialect("mugene")


@pytest.mark.parametrize(
    ("source", "error"),
    [
        ("1 c h4", (1, 5, 'there is no command or macro "h"')),
        ("1 c4 4", (1, 6, "this number belongs to no command")),
        ("1 K+2", (1, 4, "a number takes no '+' in front of it")),
        ("1 c#", (1, 4, "'#' needs hexadecimal digits after it; a sharp is written '+'")),
        ("1 c4,", (1, 5, "expected a value after this")),
        ("1 c{4", (1, 4, "'{' is never closed")),
        ('1 TEXT "a', (1, 8, "this string is never closed")),
        ('1 TEXT "\\m"', (1, 9, "'\\m' is no escape; write '\\\\' for a backslash")),
        ("1 c \\", (1, 5, "'\\' continues this line, but no line follows")),
        ("  c\n  d", (1, 3, "this music belongs to no track; start the line with its number")),
        ("2cde\n  d", (1, 2, "expected a space after the tracks, but found 'c'")),
        ("4-2 c", (1, 1, "this range of tracks runs backward")),
        ("#marco X {}", (1, 1, 'there is no directive "#marco"; did you mean "#macro"?')),
        ("#basecount 0", (1, 12, "base count 0 is out of range (4 to 131071)")),
        ("#macro X { c\n1 X", (1, 10, "'{' is never closed")),
        ("#macro X a:int {}", (1, 12, "expected a type: number, length, string or buffer")),
        ("#macro X { X }\n1 X", (1, 12, 'macro "X" calls itself, which no macro may do')),
        ('#macro X { __APPLY"X" }\n1 X', (1, 12, 'macro "X" calls itself, which no macro may do')),
        ("#macro 1 X { c }\n1,2 X", (2, 5, 'macro "X" is not defined for track 2')),
        ("#include none.mml\n1 X", (1, 10, 'cannot find the included file "none.mml"')),
        ("1 v$zzz", (1, 4, 'there is no variable "zzz"; declare it with #variable')),
        ("1 __LET 1", (1, 3, "__LET needs variable, value")),
        ("1 __RESTORE_OPER3", (1, 3, "this track has saved nothing as number 3")),
        ("1 n1/0", (1, 3, "a number here is far too large, or was divided by zero")),
    ],
)
def test_mistakes(source, error):
    assert mugene.errors(source) == [error]


def diagnostic(source):
    with pytest.raises(gosen.CompileError) as raised:
        mugene.score(source)
    (found,) = raised.value.diagnostics
    return found


def test_a_fault_in_the_library_is_the_callers():
    found = diagnostic('1 c\n1 d @"piano"')
    assert (found.line, found.column, found.length, found.notes) == (2, 5, 8, ())
    assert found.message == 'expected a number, but found the string "piano"'


@pytest.mark.parametrize("body", ["h", "v$zzz", 'v"loud"', "]", "[c :1 d]$__octave"])
def test_a_fault_in_a_macro_names_each_call(body):
    found = diagnostic(f"#macro IN {{ {body} }}\n#macro OUT {{ IN }}\n1 OUT")
    assert found.line == 1
    assert [(note.line, note.message) for note in found.notes] == [
        (2, "in macro IN, used here"),
        (3, "in macro OUT, used here"),
    ]


def test_further_mistakes_are_found_without_cascades():
    source = "1 [c 4 4\n  d] h\n2 j\n1,2 k"
    assert [(line, column) for line, column, _ in mugene.errors(source)] == [
        (1, 8),
        (2, 6),
        (3, 3),
        (4, 5),
    ]


def test_a_key_out_of_range_is_left_out_and_keeps_its_time():
    assert mugene.notes("1 n130 n300 c") == [(96, 48, 48)]
    assert mugene.warnings("1 c [n130]") == [
        (1, 6, "key 130 is out of range (0 to 127), so the message is left out")
    ]


def test_a_channel_out_of_range_does_not_become_another_kind_of_message():
    source = "1 CH17 c V100 CH1 d"
    assert [event.first for event in mugene.score(source).tracks[0].events()] == [50]
    assert mugene.warnings(source) == [
        (1, 8, "channel 17 is out of range (1 to 16), so its messages are left out from here on")
    ]


@pytest.mark.parametrize(
    ("music", "message"),
    [
        ("v130 c", "velocity 130 is out of range (0 to 127), so 127 is used"),
        ("c,,,,200", "release velocity 200 is out of range (0 to 127), so 0 is used"),
        ("V200", "controller value 200 is out of range (0 to 127), so the message is left out"),
        ("V300", "controller value 300 is out of range (0 to 127), so only its low byte is sent"),
        ("B9000", "pitch bend 9000 is out of range (-8192 to 8191), so the message is left out"),
        ("t0", "tempo 0 is slower than MIDI can go, so 3.58 is used"),
        ("BEAT3,6", "MIDI has no time signature 3/6: its unit is 1, 2, 4, 8 ... 128"),
        ("REVERB200", "exclusive data 200 is out of range (0 to 127), so the message is left out"),
        ("__MIDI_META{#51,1}", "a meta event of type 81 has 3 bytes, not 1, so it is left out"),
    ],
)
def test_what_midi_cannot_hold_is_a_warning(music, message):
    assert [text for _, _, text in mugene.warnings(f"1 {music}")] == [message]


def test_applying_a_macro_with_no_name():
    [(line, _, message)] = mugene.errors('1 __APPLY ""')
    assert (line, message) == (1, 'there is no command or macro ""')
