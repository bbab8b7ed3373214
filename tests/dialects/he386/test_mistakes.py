"""Slips that compile and draw a warning, the idioms beside them, and errors that give advice."""

import pytest

from tests.support import Dialect

he386 = Dialect("he386")

SLIPS = [
    ("u%2000 c", "out-of-range", "u%", "8191"),
    ("t+200 c", "out-of-range", "t+", "280"),
    ("v+20 c", "out-of-range", "v+", "at most 15"),
    ("v#-200 c", "out-of-range", "v#", "at most 127"),
    ("v,+200 c", "out-of-range", "v,", "at most 127"),
    ("%l+40 c", "out-of-range", "%l", "at most 32"),
    ("q%-200 c", "silent-note", "c", "smaller offset"),
    ("{cde}%2", "rounded", "}", "longer length"),
    ("{c4d8}4", "ignored", "d8", "{c&cd}"),
    ("z1,2 c", "ignored", "z", ".z_cmd on"),
    (".filter 0 vel add:5 sub:3\nc", "ignored", "sub", "only one"),
    (".filter 0 vel min:90 max:20\nc", "ignored", ".filter", "exchange"),
    ("[cde]4", "lookalike", "]4", "(cde)4"),
    ("[[cd]2 e]", "lookalike", "]2", "(cde)2"),
    ("Eb4", "lookalike", "b", "E-"),
    (".title A (live)\nc", "lookalike", "(", "（）"),
    ("f+4&f8", "stray-tie", "f8", "again"),
    (".partmax 2\nc&\nd1\nc8", "stray-tie", "c8", "288 steps"),
    ("c h14 d e", "wrong-channel", "d", ".pcmch"),
    (".fmch 0:1\nc", "wrong-channel", "c", "channel 0"),
    (".trkch 0:1\nc\n.trkch 0:2", "redefined", ".trkch 0:2", "h or %o"),
    (".subpart A 0\n#define A c\nd", "never-played", "A c", ".playsub"),
    (
        ".subpart A 0\n.subpart B 0\n#define A c\n#define B d\n.playsub",
        "never-played",
        "A c",
        "part 0",
    ),
    (".subpart TUNE 0\n#define TUEN c\n.playsub\nd", "never-played", "TUNE", "spelling"),
]

IDIOMS = [
    "v13 (c ])4 v2 (d [)4 e",
    "c [d [e ]2f [g] [c ]2d",
    "q%-10 c64&c64&c64",
    "{c8d8e8}4 c&d f+&f+",
    "%o0 h15 c",
    ".mmltype MIDI\nh15 c",
    ".trkch 0-3:0 1:1\nc",
    ".filter 0 vel add:5\nc\n.filter 0 vel sub:5\nd",
    ".subpart A 0\n#define A c\n.playsub\n.subpart B 0\n#define B d\n.playsub",
]

ERRORS = [
    ("e4- d", "before the length"),
    ("f4#", "before the length"),
    ("v100", "v#100"),
    ("q80", "q#80"),
    ("cd ; the tune", "comment"),
    ("; メロディ", "comment"),
    ("# tune", "comment"),
    (".tempo 120", "t120"),
    ("#title A", ".title"),
    ("c4^8", "c4&c8"),
    ("(cd) 4", "must touch"),
]


@pytest.mark.parametrize(("source", "kind", "place", "advice"), SLIPS)
def test_a_slip_draws_one_warning(source, kind, place, advice):
    (warning,) = he386.score(source).warnings
    assert warning.name == kind
    assert warning.source_line[warning.column - 1 :].startswith(place)
    assert advice in warning.message


@pytest.mark.parametrize("source", IDIOMS)
def test_an_idiom_is_quiet(source):
    assert he386.warnings(source) == []


@pytest.mark.parametrize(("source", "advice"), ERRORS)
def test_an_error_says_what_to_write(source, advice):
    assert advice in he386.errors(source)[0][2]
