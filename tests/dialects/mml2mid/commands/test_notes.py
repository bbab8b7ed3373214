import pytest

from tests.support import Dialect

mml = Dialect("mml2mid")


def test_a_scale_in_quarter_notes():
    assert mml.notes("A cde") == [(0, 60, 47), (48, 62, 47), (96, 64, 47)]


@pytest.mark.parametrize(
    ("length", "ticks"),
    [("8", 24), ("4..", 84), ("7.", 41), ("%13.", 19), ("2^8", 120), ("8-32-48", 22), ("%-8", 24)],
)
def test_lengths(length, ticks):
    assert mml.notes(f"A q0 c{length}") == [(0, 60, ticks)]


def test_blanks_and_line_ends_mean_nothing_within_a_command():
    assert mml.notes("A q0 c + 1 | 6\nA ^4") == [(0, 61, 60)]


def test_accidentals_override_the_key_signature():
    assert mml.keys("A KJd f f* f- c++ KIc e") == [66, 65, 64, 62, 63]


def test_a_second_minus_is_a_double_flat_except_in_the_old_syntax():
    assert mml.notes("A q0 c--8") == [(0, 58, 24)]
    assert mml.notes("#bc525\nA q0 c--8 c++8") == [(0, 59, 24), (24, 62, 24)]


def test_german_names():
    assert mml.keys("A a b h\n#german") == [69, 70, 71]


def test_octaves_transposition_and_fixed_keys():
    assert mml.keys("A o5 c < c _3 c __-1 c J36 c J0 o12 c") == [72, 60, 63, 62, 36, 127]


def test_zero_length_notes_form_a_chord():
    assert mml.notes("A C1 q0 c0e0g2") == [(0, 60, 96), (0, 64, 96), (0, 67, 96)]


def test_held_notes_end_with_the_next_plain_note_or_rest():
    assert mml.notes("A c8&e8 g8&r8") == [(0, 60, 47), (24, 64, 23), (48, 67, 48)]


def test_a_note_still_held_at_the_end_is_ended_with_a_warning():
    assert mml.notes("A c&") == [(0, 60, 48)]
    assert mml.warnings("A c&") == [
        (1, 3, "this note is held, but no note or rest follows to end it")
    ]


def test_gate():
    assert [note[2] for note in mml.notes("A Q2 q3 c2 Q8 q500,2 c c,,10 RT c")] == [21, 2, 38, 0]


def test_a_shortest_gate_gives_a_rhythm_track_its_lengths_back():
    assert [note[2] for note in mml.notes("A RT q5 c q5,1 c")] == [0, 43]


def test_a_negative_cut_overlaps_the_next_note_but_not_the_end():
    assert mml.notes("A q-4 c d") == [(0, 60, 52), (48, 62, 48)]


def test_key_on_sounds_under_a_melody():
    assert mml.notes("A Kc e g Kc,0") == [(0, 60, 96), (0, 64, 47), (48, 67, 47)]


def test_velocity_steps_stop_or_bounce_at_the_edge():
    assert mml.velocities("A k100,10 ccccc") == [110, 120, 110, 110, 110]
    assert mml.velocities("A k100,10,1 ccccc") == [110, 120, 110, 100, 90]


def test_velocity_marks_and_arguments():
    assert mml.velocities("A k80 )c (10 c c,+5 c,200 c,0") == [84, 74, 79, 127]
