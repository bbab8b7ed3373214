import pytest

import gosen

GS_DRUMS_ON_11 = "EXx41,x10,x42,x12,{x40,x1a,x15,x02},xf7"


def found(source, dialect="mml2mid"):
    return [(each.line, each.name) for each in gosen.compile(source, dialect).warnings]


@pytest.mark.parametrize(
    ("dialect", "source"),
    [
        ("mml2mid", "A @0 cd\nB @40 ef"),
        ("mml2mid", "A @0 c r d\nB r @40 e"),  # A comes back to B's instrument
        ("mugene", "1 @0 cd\n2 @40 ef"),
        ("smml", "(p:flute) c d\n||| (ch:0) (p:violin) e f"),
        ("he386", "@1 cd\n@41 ef\n.trkch 1:0"),
        ("mml2q1", "$0={ S0 CD }\n$0={ S40 EF }"),
    ],
)
def test_tracks_that_fight_over_an_instrument(dialect, source):
    assert found(source, dialect) == [(2, "shared-channel")]


@pytest.mark.parametrize(
    ("dialect", "source"),
    [
        ("mml2mid", "A @0 cd\nB @0 ef"),
        ("mml2mid", "A @0 c r @0 d\nB r @40 e"),
        ("mml2mid", "A @0 cd\nB r @40"),  # a track that only makes settings
        ("mml2mid", "A cd\nB @40 ef"),
        ("mml2mid", "A C1 @0 cd\nB C2 @40 ef"),
        ("he386", "@1 cd\n@41 ef\n.trkch 1:0\n.trkport 1:1"),
    ],
)
def test_tracks_that_do_not(dialect, source):
    assert found(source, dialect) == []


@pytest.mark.parametrize(
    ("dialect", "source"),
    [
        ("mml2mid", "A c\nA Ke r Kf,0"),
        ("mml2mid", "A Ke r Ke,0\nA Ke r"),
        ("mugene", "1 c\n1 NON48,100 r"),
        ("mugene", "1 c\n1 NON50,100 r CH2 NOFF50,0"),
        ("smml", "c\n(on:e) r"),
    ],
)
def test_a_key_that_is_never_let_go(dialect, source):
    assert found(source, dialect) == [(2, "stuck-note")]


@pytest.mark.parametrize(
    "source", ["A Ke\nB r Ke,0", "A Ke Ke r Ke,0", "A Ke r e", "A Ke r EExb0,123,0", "A C10 Kc r"]
)
def test_a_key_that_is_let_go_in_some_way_or_is_a_drum(source):
    assert found(source) == []


def test_a_note_of_no_length_is_silent_unless_it_is_a_drum():
    assert found("A C10 RT c\nB C11 RT c") == [(2, "silent-note")]
    assert found(f"A C10 RT c\nB C11 {GS_DRUMS_ON_11} RT c") == []


@pytest.mark.parametrize("ticks", [255, 256, 65535, 65536])
def test_a_long_note_is_neither(ticks):
    assert found(f"A q0 c%{ticks}") == []


def test_an_exclusive_message_must_end_before_the_next():
    assert found("A EXx43,x10 c\nA EXx43,xf7") == [(1, "unfinished")]
    assert found("A EXx43,x10 c EExf7,1,x4c c EExf7,1,xf7") == []


def test_a_song_needs_notes_but_a_file_of_definitions_or_settings_does_not():
    assert found("A C4 C4") == found("1 CH1", "mugene") == [(0, "no-notes")]
    assert found("$a cde") == found("#macro X { c }", "mugene") == []
    assert found("A @0 v90") == found("A t90") == [(0, "no-notes")]
    assert found("A v90 p20") == found(f'#title "Kit"\nA {GS_DRUMS_ON_11}') == []
