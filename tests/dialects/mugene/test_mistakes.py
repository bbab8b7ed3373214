"""Slips that compile get one warning, at the cause. Those that do not are told what to write."""

import pytest

from tests.support import Dialect

mugene = Dialect("mugene")


@pytest.mark.parametrize(
    ("source", "kind", "place", "words"),
    [
        ("1 c256 d", "rounded", (1, 3), "less than a step"),
        ("1 l128 c", "rounded", (1, 3), "cut down to %1"),
        ("1 q8 d32 g", "silent-note", (1, 6), "raise Q or lower q"),
        ("1 r1 e -4 d", "lookalike", (1, 6), "negative length"),
        ("1 c v d", "missing-value", (1, 5), "v needs a value"),
        ("1 c V_0,90,1", "missing-value", (1, 5), "0 as its length"),
        ("1 c BEAT3/4", "missing-value", (1, 5), "BEAT3,4"),
        ("1 c BEAT0,4", "out-of-range", (1, 5), "0 beats"),
        ("1 c t99999999", "out-of-range", (1, 5), "faster"),
        ("0 t120\n1 c t+10", "missing-value", (2, 5), "has set no t"),
        ("1 c V-10", "missing-value", (1, 5), "has set no V"),
        ("1 c COFF+1", "missing-value", (1, 5), "has set no COFF"),
        ("1 c >2 c", "ignored", (1, 5), "once for each octave"),
        ("1 v60,80 c", "ignored", (1, 3), "fewer values"),
        ("1 c&8 V1", "ignored", (1, 4), "not a tie"),
        ("1 f#8", "lookalike", (1, 3), "f+"),
        ("1 f+4&f4", "lookalike", (1, 6), "not a tie"),
        ("1 c0e0g4&c0e0g4", "lookalike", (1, 9), "not a tie"),
        ("1 c&r d", "lookalike", (1, 4), "not a tie"),
        ("1 Q80\n1 cde", "lookalike", (1, 3), "GATE_DENOM100"),
        ("1 (cde)4", "lookalike", (1, 3), "[cde]4"),
        ("1 c4,100", "lookalike", (1, 3), "c4,,100"),
        ("1 c v-10", "lookalike", (1, 5), "(10"),
        ("1 H1 c", "lookalike", (1, 3), "H127"),
        ("1 c\n  2 CH2 e", "lookalike", (1, 3), "column one"),
        ("1 c\nt120 d", "lookalike", (2, 1), "indent"),
        ("1 c\nV100 d", "lookalike", (2, 1), "indent"),
        ("1 c\nc d e", "lookalike", (2, 1), "indent"),
        ("#macro UP { >c }\n1 c\nUP UP", "lookalike", (3, 1), "indent"),
        ("1 c\n; fade", "lookalike", (2, 1), "//"),
        ("#macro A { bed }\n#macro bed { c }\n1 A", "lookalike", (1, 12), "define it first"),
        ("#macro A { c }\n#macro A { d }\n1 A", "redefined", (2, 8), "whole song"),
        ("10 CH10 o3 b", "lookalike", (1, 9), "hi-hat"),
        ("10 b s b s", "wrong-channel", (1, 4), "CH10"),
        ("10 CH9 b s", "wrong-channel", (1, 8), "CH10"),
        ("2 CH2 c\n2.1 e", "wrong-channel", (2, 5), "CH2"),
        ("#conditional block Vers\nVerse 1 c", "never-played", (1, 20), '"Verse"?'),
        ("#conditional track 5\n1 c", "never-played", (1, 20), "no track 5"),
        ("1 [c :1,2 d :3 e]2", "never-played", (1, 13), "only 2 passes"),
    ],
)
def test_warnings(source, kind, place, words):
    found, *others = mugene.score(source).warnings
    assert (found.name, (found.line, found.column)) == (kind, place)
    assert words in found.message
    assert [other.name for other in others] == ["unfinished"] * ("&8" in source)


@pytest.mark.parametrize(
    "source",
    [
        "1 q4 c0e0g2 l0 ceg1 c8,0 e4",
        "1 c8&e8&g2 c4&>c4 d4^8 c2^\n  4 d",
        "1 n#3C c%#30 c4,8 c4,64 c64 c20",
        "1 Q16 c Q80 GATE_DENOM100 c",
        "1 V0 V+40 t100 t+10 B+100 M+10 B c DTE1 NON60,1 r NOFF60",
        "1 v0 c v100 (c d )4e (10 cd )10 [c]0 [c:d]1",
        "10 CH10 q8 l32 b s o8 b4\n10.1 CH10 n42",
        "#define DRUMTRACKS 11\n11 CH11 b s",
        "1 c\n1.1 e",
        "A1 c\nB2 CH2 e\nE1 c\nV 1 c\nCHORUS c\na 1 c\nb d e",
        "#macro Intro { c }\nIntro 1 Intro\nIntro Intro",
        "#macro v { c }\n#macro 1 A { c }\n#macro 2 A { d }\n1,2 v A",
        "#basecount 1920\n1 c256 c100",
    ],
)
def test_idioms_stay_quiet(source):
    assert mugene.warnings(source) == []


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("1 e4- d4", "before the length"),
        ("1 e4# d4", "before the length"),
        ("1 e4= d4", "before the length"),
        ("1 f♯", "sharp is written '+'"),
        ("1 f++ g", "double"),
        ("1 d4^d4", "c4^8"),
        ("1 d4~4", "c4^8"),
        ("1 {ceg}4", "c0e0g4"),
        ("1 'ceg'4", "c0e0g4"),
        ("1 [4 cde]", "[cde]4"),
        ("1 v+10", ")10"),
        ("1 t120.5", "241/2"),
        ("1 TEMPO=120", "without '='"),
        ("1 T120", "t120"),
        ("1 CDE", "small letters"),
        ("1 R4", "small r"),
        ("1 s", "#define DRUMTRACKS"),
        ("1 c ; the tune", "//"),
        ("1 c /* the tune */", "//"),
        ("1 c4 /* the tune */", "//"),
        ("# the tune", "//"),
        ('#title "Walk"', "#meta title"),
        ("#tempo 120", "t120"),
        ("1 c\n  #define X c", "column one"),
        ("1 c4\n  2 e", "column one"),
        ("#macro RIFF1 { c }", "RIFF\\1"),
        ("#include vsq-support.mml", "Vocaloid"),
        ("#include default-macro2.mml", "MIDI 2.0"),
    ],
)
def test_errors(source, words):
    ((_, _, message),) = mugene.errors(source)
    assert words in message
