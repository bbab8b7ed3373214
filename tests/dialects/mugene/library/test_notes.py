import pytest

from tests.support import Dialect

mugene = Dialect("mugene")


def test_letters_accidentals_and_octaves():
    assert mugene.keys("1 cdefgab c+ e- o5 c > c << c") == [
        *(48, 50, 52, 53, 55, 57, 59),
        *(49, 51, 60, 72, 48),
    ]


def test_an_accidental_replaces_the_key_signature():
    assert mugene.keys("1 Kf+ f f- f= Kf= f") == [54, 52, 53, 53]


def test_transposition_leaves_numbered_keys_alone():
    assert mugene.keys("1 K-2 c n60") == [46, 60]


@pytest.mark.parametrize(
    ("length", "steps"),
    [
        ("", 48),
        ("5", 38),
        ("4..", 84),
        ("64..", 4),
        (".", 72),
        ("%30", 30),
        ("4^8+16", 84),
        ("^8", 72),
        ("2-8", 72),
        ("3*8", 72),
        ("3/2*4", 72),
        ("2/4", 2),
        ("2*4/8", 4),
    ],
)
def test_lengths(length, steps):
    assert mugene.notes(f"1 c{length}") == [(0, 48, steps)]


def test_velocity_steps():
    assert mugene.velocities("1 v60 c )c (10c VELOCITY_SENSE20 )c c,,1") == [60, 64, 54, 74, 1]


def test_both_spellings_of_the_velocity_step():
    assert mugene.velocities('1 __LET{"__velocity_sence", 10} (c') == [90]


def test_the_gate_is_scaled_and_then_shortened():
    assert mugene.notes("1 Q6 q2 c d4,2") == [(0, 48, 34), (48, 50, 70)]


def test_timing_moves_a_note_but_not_those_after_it():
    assert mugene.notes("1 c,,,6 d") == [(6, 48, 48), (48, 50, 48)]


def test_notes_of_no_length_form_a_chord():
    assert mugene.notes("1 Q4 c0e0g2") == [(0, 48, 48), (0, 52, 48), (0, 55, 48)]


def test_a_waiting_note_off_keeps_its_place_before_a_later_note_on():
    track = mugene.score("1 c0 r4 c4").tracks[0]
    sent = [(event.tick, event.status) for event in track.events_as_added()]
    assert sent == [(0, 0x90), (48, 0x80), (48, 0x90), (96, 0x80)]


def test_a_chord_note_that_ends_its_track_takes_its_length_from_the_next_track():
    assert mugene.notes("1 c0\n2 e8") == [(0, 48, 24), (0, 52, 24)]
    assert mugene.warnings("1 c0") == [
        (1, 3, "this waits for the length of the next note, but its track has no more")
    ]


def test_going_back_in_time():
    assert mugene.notes("1 c2 r-2 e JUMP1 g REWIND2 a") == [
        (0, 48, 96),
        (0, 52, 48),
        (144, 57, 48),
        (192, 55, 48),
    ]


def test_drum_names_belong_to_the_drum_tracks():
    assert mugene.keys("10 b s8 c o") == [36, 38, 42, 46]
    assert mugene.keys("#define DRUMTRACKS 2\n2 b\n10 r b") == [36, 59]
