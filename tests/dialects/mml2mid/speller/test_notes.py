"""How notes and rests are spelled. Every text here is also seen to compile to the same music."""

import re

import pytest

from tests.notation.songs import bars_of, lines_of, round_trip, score_of


@pytest.mark.parametrize(
    ("source", "written"),
    [
        ("q0 l8 cdefgab>c", "l8 q0 o4 cd ef ga b>c |"),
        ("c4.d8e2 f6g6a6b2", "o4 c4.d8 e2 | f6g6a6 b2 |"),
        ("c2^8 d4.", "o4 c2^8d4. |"),
        ("c%37 d%59 r2", "o4 c%37d%59 r2 |"),
        ("c2. d2 e4 f2", "o4 c2. d | ^4 e f2 |"),
        ("c4 r4 d8 r8 e4", "o4 c r d8r8 e |"),
        ("c0e0g2 c0f0a2", "o4 c0e0g2 c0f0a2 |"),
        ("c64&e64&g8.. r2.", "o4 c64& e64& g8.. r2. |"),
        ("o0<c o9 g r2", "o0< c o9 g r2 |"),
    ],
)
def test_rhythms_and_chords_come_back_as_a_person_writes_them(source, written):
    assert bars_of(f"A {source}") == [f"A {written}"]


@pytest.mark.parametrize(
    ("source", "written"),
    [
        ("q3 c4d8e8f2", "q3 o4 c d8e8 f2 |"),
        ("Q6 c4d4e8f8g4 c2d2", "Q6 o4 c d e8f8 g | c2 d2 |"),
        ("q-2 cde q0 f", "q-2 o4 c d e f,,0 |"),
        ("k60 cdef k90 ga b,50 >c", "k60 o4 c d e f | k90 g a b,50 >c |"),
        ("w64 cdef", "w64 o4 c d e f |"),
    ],
)
def test_the_usual_gate_and_velocity_are_settings_and_the_odd_one_is_an_argument(source, written):
    assert bars_of(f"A {source}") == [f"A {written}"]


@pytest.mark.parametrize(
    ("source", "key", "written"),
    [
        ("e f+g+a b>c+d+e", "KJe", "o4 e f g a | b >c d e |"),
        ("g a b->c d e- f+ g", "KIg", "o4 g a b >c | d e f+ g |"),
        ("f g a b- >c d e f <b- b b- f", "KJf", "o4 f g a b | >c d e f | <b b* b f |"),
    ],
)
def test_the_key_signature_saves_accidentals(source, key, written):
    assert lines_of(f"A {source}") == [f"A C1 {key}", f"A {written}"]


def test_a_stated_key_is_believed_only_if_it_fits():
    assert "KJg" in lines_of("A EExff,x59,2,1,0 gabd")[0]
    assert "KJe" in lines_of("A EExff,x59,2,0,0 e f+g+a b>c+d+e")[0]


def test_drums_are_named_macros_with_their_usual_velocity():
    score = score_of([(0, 36, 47, 110), (0, 42, 47), (48, 38, 47), (96, 36, 95, 110)], channel=9)
    text = round_trip(score)
    assert "$k  J36  k110 c  ; Bass Drum 1\n$s  J38  k100 c  ; Acoustic Snare\n" in text
    assert bars_of(score) == ["A $k0$h $s $k2 |"]


def test_every_key_can_be_a_drum():
    text = round_trip(score_of([(12 * key, key, 12) for key in range(1, 128)], channel=9))
    assert len({line.split()[0] for line in text.splitlines() if line.startswith("$")}) == 127


def test_drums_with_key_0_are_written_as_notes():
    assert bars_of(score_of([(0, 0, 95), (96, 36, 95)], channel=9)) == ["A o0< c2 o2 c2 |"]


@pytest.mark.parametrize("resolution", [1, 2, 7, 25, 100, 384, 32767])
def test_any_resolution_keeps_its_note_values(resolution):
    beats = [(0, 1), (1, 1), (2, 2)]
    score = score_of([(at * resolution, 60, long * resolution) for at, long in beats], resolution)
    assert bars_of(score) == ["A q0 o4 c c c2 |"]


def test_only_drums_are_given_one_sound_for_all_their_values():
    hits = [(48 * beat + late, 38, 5) for beat in range(8) for late in (0, 36)]
    assert "q0,5 Q0 " in round_trip(score_of(hits, channel=9))
    assert not re.search(r"q\d+,", round_trip(score_of(hits)))


def test_notes_that_are_all_a_tick_late_keep_their_values():
    notes = [(1 + 480 * beat + 120 * step, 60, 120) for beat in (0, 1) for step in (0, 1)]
    assert bars_of(score_of(notes, resolution=480))[0].startswith("A o4 r%1 q0 c16c16r8c16c16")
