from itertools import groupby

import pytest

from tests.support import Dialect

smml = Dialect("smml")


def chords(source):
    by_tick = groupby(smml.notes(source), lambda note: note[0])
    return [[key for _, key, _ in notes] for _, notes in by_tick]


def test_braces_hold_letters_keys_semitones_and_drums():
    notes = smml.score("+ {c,-b,++C,40,:7,_s!}").notes()
    assert [note.key for note in notes] == [72, 71, 97, 40, 79, 38]
    assert [note.channel for note in notes] == [0, 0, 0, 0, 0, 9]


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        (":Fm,", [66, 69, 73]),
        (":cmmaj7,", [60, 63, 67, 71]),
        (":c+,", [60, 64, 68]),
        (":cpower,", [60, 67]),
        (":c7(+5,9),", [60, 62, 64, 68, 70]),
        (":cm(-5,:17),", [60, 63, 65, 66]),
    ],
)
def test_a_named_chord_is_folded_above_its_root(name, keys):
    assert chords(name) == [keys]


def test_the_bass_creeps_upward_and_comes_home():
    basses = [chord[0] for chord in chords(":c, :d, :e, :F, :G, :A, :c,")]
    assert basses == [60, 62, 64, 66, 68, 70, 64]


def test_between_two_equally_near_tones_the_larger_number_wins():
    assert chords(":c, :A,")[1] == [62, 65, 70]
    assert chords(":c, :d(-13),")[1] == [58, 62, 66, 69]


def test_the_same_chord_again_comes_near_home():
    assert chords(":c, :d, :e, :F, :G, =")[-2:] == [[68, 72, 75], [63, 68, 72]]


def test_home_can_be_moved():
    source = ":c, (chordcenter:+24) :d, (chordcenter:reset) ="
    assert chords(source)[1:] == [[78, 81, 86], [66, 69, 74]]


def test_a_stroke_is_reversed_for_one_chord():
    assert smml.notes("(stroke:-10) {c,e} = (stroke:-) =") == [
        (480, 64, 480),
        (490, 60, 470),
        (960, 60, 480),
        (970, 64, 470),
        (1440, 64, 480),
        (1450, 60, 470),
    ]


def test_a_stroke_fits_its_chord_and_the_gate_counts_from_its_end():
    assert smml.notes("(stroke:400) (g:50) {c,e}") == [(480, 60, 360), (720, 64, 120)]
    assert smml.notes("(stroke:0.25) {c,e}")[1] == (600, 64, 360)


def test_the_stack_goes_round_and_an_equals_sign_stays():
    assert smml.keys("(cStack:am,e7) :N, :N, = :N,") == smml.keys(":am, :e7, = :am,")


def test_chord_commands_are_braces():
    assert smml.notes("(chord:c,e)2 /:(C:67)r/") == [
        (480, 60, 960),
        (480, 64, 960),
        (1440, 67, 240),
    ]
