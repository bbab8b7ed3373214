"""Keys, accidentals, clefs, voices and drums."""

import pytest

import gosen
from tests.sheets import by_bar, line, sheet, texts


@pytest.mark.parametrize(
    ("dialect", "song"),
    [("mml2mid", "A KJa a b"), ("mugene", "1 Kf+ Kc+ Kg+ a b"), ("smml", "(tonality:a) a b")],
)
def test_a_typed_signature_is_believed(dialect, song):
    assert texts(sheet(song, dialect), "fifths") == ["3"]


def test_typed_signatures_change():
    root = sheet("A l1 KJd d KIg g KJc c\nB l1 c c c")
    assert by_bar(root, "fifths") == [(1, "2"), (2, "-2"), (3, "0")]


def test_a_signature_holds_while_its_track_rests():
    assert by_bar(sheet("A l1 r r KJd d r r r d\nB [cdef]7"), "fifths") == [(1, "2")]


def test_a_minor_key_is_not_misled_by_its_raised_notes():
    root = sheet("A l8 def g ab>c+d< b-gfe c+ d4.")
    assert by_bar(root, "key") == [(1, "-1 minor")]


def test_a_key_is_found_and_changes_only_for_a_long_passage():
    in_g, in_e_flat = "gabf+ edcg ", "e-fga- b-cde- "
    root = sheet(f"A [{in_g}]4 {in_e_flat} [{in_g}]4 [{in_e_flat}]6")
    assert by_bar(root, "fifths") == [(1, "1"), (19, "-3")]


@pytest.mark.parametrize(
    ("song", "written"),
    [
        ("KJe- d+ g+ a+ c", "Eb4:4 Ab4:4 Bb4:4 C4:4"),
        ("KIf+ f e+ f a", "F#4:4 E#4:4 F#4:4 A4:4"),
        ("KJg- g >c <b g", "Gb4:4 Cb5:4 Bb4:4 Gb4:4"),
        ("KJg d d+ e g", "D4:4 D#4:4 E4:4 G4:4"),
        ("KJg e d+ d g", "E4:4 Eb4:4 D4:4 G4:4"),
        ("KJg c0d+0g2 <b0>d+0f2", "C4+Eb4+G4:2 B3+D#4+F#4:2"),
    ],
)
def test_notes_are_spelt_by_the_key(song, written):
    assert line(sheet(f"A {song}")) == written


def test_an_accidental_lasts_its_bar_and_is_not_repeated_on_a_tie():
    root = sheet("A KJg c+ c+ f c+2 c+ f* f | c1")
    assert by_bar(root, "accidental") == [
        (1, "sharp"), (2, "sharp"), (2, "natural"), (2, "sharp"), (3, "natural"),
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("song", "clefs"),
    [
        ("o5 ceg", [(1, "G 2")]),
        ("o2 ceg", [(1, "F 4")]),
        ("@41 o4 ceg", [(1, "C 3")]),
        ("@24 o3 e >e", [(1, "G 2 -1")]),
        ("@80 o2 [cegc]4 o5 [cegc]4", [(1, "F 4"), (5, "G 2")]),
    ],
)
def test_clefs_suit_the_range(song, clefs):
    assert by_bar(sheet(f"A {song}"), "clef") == clefs


@pytest.mark.parametrize("program", [0, 46])
def test_a_wide_keyboard_or_harp_has_two_staves(program):
    root = sheet(f"A @{program} o2 c0 g0 o5 c0 e1")
    assert (line(root, voice=1), line(root, voice=5)) == ("C5+E5:1", "C2+G2:1")


def test_voices_are_numbered_from_the_top_and_stemmed_apart():
    root = sheet("1 o5 c1 r-1 r4 g4 a2 | e1", "mugene")
    assert (line(root), line(root, voice=2)) == ("r:4 G4:4 A4:2 | E4:1", "C4:1 | ")
    assert texts(root, "stem") == ["up", "up", "down"]


def test_a_fifth_voice_is_tied_into_the_fourth():
    root = sheet("1 o5 b1 r-1 a2. r-2. g2 r-2 e4 r-4 d8", "mugene")
    assert set(texts(root, "voice")) == set("1234")
    assert line(root, voice=4) == "D4+E4:8 E4:8 r:4 r:2"


def test_a_broken_chord_that_rings_on_is_tied_but_two_notes_are_two_voices():
    assert line(sheet("A c8& e8& g2.")) == "C4:8~ C4+E4:8~ C4+E4+G4:2."
    assert line(sheet("A c8& e2..")) == "r:8 E4:4.~ E4:2"


def test_drums_have_their_usual_places():
    root = sheet("A C10 J36 c4 J38 c4 J36 c4 J49 c4\nB C10 J42 l8 [c]8")
    assert texts(root, "sign") == ["percussion"] * 2
    assert line(root) == "r:4 C5:4 r:4 A5:4"
    assert line(root, voice=2) == "F4:4 r:4 F4:4 r:4"
    assert texts(root, "notehead") == ["x"] * 9
    assert texts(root, "midi-unpitched") == ["37", "39", "50", "43"]


def test_an_open_hi_hat_has_a_circle():
    assert by_bar(sheet("A C10 J42 c1 J46 c1"), "open-string") == [(2, "open-string")]


@pytest.mark.parametrize(("notes", "sign"), [("n36 n42 n38 n42", "percussion"), ("cdef", "G")])
def test_the_tenth_channel_of_a_fm_towns_may_have_a_tune(notes, sign):
    assert texts(sheet(f".part 0 9\n{notes}", "he386"), "sign") == [sign]


def test_a_note_below_the_lowest_octave_is_raised_with_a_warning():
    score = gosen.compile("1 n2,1", "mugene")
    assert line(sheet(score)) == "D0:1"
    assert [warning.name for warning in score.warnings] == ["format-limit"]
