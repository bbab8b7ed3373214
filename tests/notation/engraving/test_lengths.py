"""Written lengths, not sounding ones."""

import pickle

import pytest

import gosen
from gosen.score.excerpt import excerpt
from tests.sheets import line, sheet, texts

SHORT_THEN_REST = {
    "mml2mid": "A Q2 c4 Q8 q0 d8 r8 q-20 e4 q1 f4",
    "mugene": "1 o5 Q2 c4 Q8 d8 r8 Q12 e4 Q8 q1 f4",
    "he386": "q2 c4 q8 d8 r8 q12 e4 q8 f4",
    "mml2q1": "$0={ Z25 C4 Z100 D8 R8 Z150 E4 Y10 F4 }",
    "smml": "(g:25) c (g:100) d0.5 r0.5 e (g:95) f",
}


@pytest.mark.parametrize("dialect", SHORT_THEN_REST)
def test_a_short_gate_is_staccato_and_a_rest_is_a_rest(dialect):
    assert line(sheet(SHORT_THEN_REST[dialect], dialect)) == "C4:4' D4:8 r:8 E4:4 F4:4"


@pytest.mark.parametrize(
    ("dialect", "song", "written"),
    [
        ("mml2mid", "A Q4 c0e0g2 r2", "C4+E4+G4:2' r:2"),
        ("mml2mid", "$n c\nA q0 $n2,,48 $n4,,0 r4", "C4:2' C4:4 r:4"),
        ("mugene", "1 o5 Q4 c0e0g2 r2", "C4+E4+G4:2' r:2"),
        ("mugene", "1 o5 TIMING2 c2,8 d2", "C4:2' D4:2"),
        ("he386", "q4 c4&c4 r2", "C4:2 r:2"),
        ("mml2q1", "@a={ Z40 C4& C4 } $0={ @a; Z40 [2 CE] }", "C4:2' C4+E4:2'"),
        ("smml", "(g:30) c~ 'd2", "C4:2' D4:2'"),
    ],
)
def test_chords_ties_macros_and_late_notes_keep_their_values(dialect, song, written):
    assert line(sheet(song, dialect)) == written


@pytest.mark.parametrize(
    ("dialect", "song"), [("mml2q1", "$0={ [1,60 CEG] }"), ("smml", "(stroke:60) {c,e,g}4")]
)
def test_a_strum_is_one_rolled_chord(dialect, song):
    root = sheet(song, dialect)
    assert line(root) == "C4+E4+G4:1"
    assert [roll.get("direction") for roll in root.iter("arpeggiate")] == ["up"] * 3


def test_an_excerpt_and_a_copy_keep_them():
    score = pickle.loads(pickle.dumps(gosen.compile("A KJd Q2 c1 d2 f2 g1", "mml2mid")))
    root = sheet(excerpt(score, 2, 2, semitones=2))
    assert (line(root), texts(root, "fifths")) == ("E4:2' G#4:2'", ["4"])


def as_file(song):
    return gosen.compile(gosen.dumps(gosen.compile(song, "mml2mid")), name="song.mid")


def test_a_typed_file_has_its_gates_judged_and_is_not_tidied():
    score = as_file("A Q7 c4 d8 e8 f4 r4 g1")
    assert line(sheet(score)) == "C4:4 D4:8 E4:8 F4:4 r:4 | G4:1"
    assert not score.warnings


def test_a_played_file_is_tidied_with_a_warning():
    score = as_file("#timebase 480\nA r%7 [c%487 d%470 e%491 f%472]4")
    assert line(sheet(score)) == " | ".join(["C4:4 D4:4 E4:4 F4:4"] * 4)
    assert [warning.name for warning in score.warnings] == ["tidied"]
