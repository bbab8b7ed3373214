import pytest

import gosen
from gosen.score import midi
from tests.dialects import spelling
from tests.notation.songs import score_of
from tests.support import Dialect

mugene = Dialect("mugene")


def rows_of(song):
    return spelling.rows_of(song, "mugene", "//.*")


@pytest.mark.parametrize(
    ("song", "row"),
    [
        ("c0e0g2 a4.^16 b16", "o5 c0e0g2 a4..b16 |"),
        ("c12d12e12 c%5", "o5 c12d12e12 c%5 |"),
        ("c1^2 d2", "o5 c1 ^2 d2 |"),
        ("c2& E90 r4 d", "o5 c2,2. E90 r d |"),
        ("c c,50 c c", "o5 c c,,50 c c |"),
        ("l8 [cdefgab>c<]4", "[o5 cd ef ga b>c]4 |"),
        ('WL"la" c WL"a\\"b" d', 'LYRIC"la" o5 c LYRIC"a\\34;b" d |'),
    ],
)
def test_notes(song, row):
    assert rows_of(f"A q0 {song}")[-1] == f"1 {row}"


def test_the_first_line_sets_a_track_up():
    assert rows_of("A C3 KJd Q4 q0 k80 l8 [defgab>cd<]2 d f c* f")[0] == "3 CH3 Kf+ Kc+ l8 Q4 v80"


def test_a_further_voice_catches_up_with_rests():
    notes = [(192 * bar, 72 + bar, 192) for bar in range(10)] + [(192 * 9, 48, 96)]
    assert rows_of(score_of(notes))[-1] == "1.1  [r1]8 | o4 r1 | c2 r2 |"


def test_drums_have_the_library_s_names_or_new_ones():
    assert rows_of("A C10 q0 J36 c J38 c J54 c J20 c") == [
        "#macro DRUMTRACKS TAMB { n54 }",
        "10 CH10",
        "10 b s TAMB n20,4 |",
    ]


def test_drums_of_different_strengths_bring_their_velocities():
    rows = rows_of("A C10 q0 J36 c,120 J42 c,60 J36 c,120 J42 c,70")
    assert rows[0] == "#macro DRUMTRACKS b { v120 n36 }"
    assert rows[-1] == "10 b c b c,,70 |"


def test_a_second_drum_track_is_declared():
    assert rows_of("A C10 q0 J36 c\nB C10 q0 J38 c")[0] == "#define DRUMTRACKS 10,17"


@pytest.mark.parametrize(
    ("song", "words"),
    [
        ("H8,0 @5 @6", "@5,8,0 PROGRAM6"),
        ("BS32 BS96 P y64,1 BR12", "BEND-4096 B4096 H127 CC64,1 RPN0,0 DTEM12"),
        ("EXx7e,x7f,9,1,xf7 EXx7d,1,2,xf7", "GM_SYSTEM_ON __MIDI #F0,#7D,#01,#02,#F7"),
        ("EXx41,x10,x42,x12,{x40,x01,x30,4},xf7", "GS_REG #40,#01,#30,#04"),
    ],
)
def test_messages(song, words):
    assert rows_of(f"A q0 {song} c")[0] == f"1 CH1 {words}"


@pytest.mark.parametrize(
    ("microseconds", "word"), [(500_001, "t120"), (666_665, "t90"), (497_925, "t1205/10")]
)
def test_tempos(microseconds, word):
    score = score_of([(0, 60, 48)])
    score.tracks[0].tempo(0, microseconds, 0)
    assert rows_of(score)[0] == f"0 {word}"


def test_a_key_signature_and_a_port_are_kept():
    score = score_of([(0, 60, 48)])
    score.tracks[0].port = 1
    score.tracks[0].meta(0, midi.KEY_SIGNATURE, b"\xfd\x01", 0)
    text = spelling.text_of(score, "mugene")
    assert mugene.metas(text, midi.KEY_SIGNATURE) == [(0, b"\xfd\x01")]
    assert mugene.metas(text, midi.PORT) == [(0, b"\x01")]


def test_a_text_in_shift_jis_becomes_readable():
    score = gosen.compile('A WL"さくら" c', "mml2mid", text_encoding="cp932")
    assert 'LYRIC"さくら"' in spelling.text_of(score, "mugene")
    assert [warning.message[:19] for warning in score.warnings] == ["texts are now UTF-8"]


def test_only_a_measured_release_velocity_is_missed():
    assert spelling.losses("A c,,,64", "mugene") == []
    assert spelling.losses("A c,,,30", "mugene") == ["release velocities are not kept"]
