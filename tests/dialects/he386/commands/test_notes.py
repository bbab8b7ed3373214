import pytest

from tests.support import Dialect

he386 = Dialect("he386")


def test_a_part_starts_with_a_quarter_note_on_middle_c():
    assert he386.notes("c") == [(0, 60, 83)]
    assert he386.velocities("c") == [71]


def test_names_accidentals_and_numbers_in_either_case():
    assert he386.keys("c D+ e- F# g a B+ n0 N127") == [60, 63, 63, 66, 67, 69, 72, 0, 127]


def test_octaves():
    assert he386.keys("o0 c o9 g o4 >c <<c") == [12, 127, 72, 48]


def test_caret_waits_for_the_next_note_alone():
    assert he386.keys("^ r c c ^n40") == [72, 60, 52]


def test_transposition_replaces_the_last_and_moves_numbered_notes():
    assert he386.keys("k2 c k+12 c k-1 n70") == [62, 72, 69]


@pytest.mark.parametrize(
    ("length", "steps"),
    [
        ("1", 384),
        ("5", 76),
        ("384", 1),
        ("4.", 144),
        ("1..", 672),
        ("128..", 4),
        (".", 144),
        ("%1", 1),
        ("%65535", 65535),
    ],
)
def test_lengths(length, steps):
    assert he386.notes(f"q8 q%0 c{length} d")[:2] == [(0, 60, steps), (steps, 62, 96)]


def test_a_percent_sign_after_a_note_may_start_a_command():
    assert he386.controls("c%c#5 n60%r#5") == [(96, 10, 69)]


def test_gates_are_a_step_short_until_the_offset_is_set():
    lengths = [length for _, _, length in he386.notes("q8 c q16 d q#90 e q%0 f q%-200 g")]
    assert lengths == [95, 191, 85, 86, 1]


def test_a_written_gate_is_exact():
    assert he386.notes("q1 c,96 n62%10,200") == [(0, 60, 96), (96, 62, 200)]


def test_staccato_lasts_one_note():
    assert he386.notes("q8 '2 r c '#75d e") == [(96, 60, 23), (192, 62, 71), (288, 64, 95)]


def test_a_tie_gates_only_its_last_piece():
    assert he386.notes("q4 c& u5 c&c8") == [(0, 60, 215)]


def test_a_tie_to_another_key_or_a_rest_holds_the_full_length():
    assert he386.notes("q4 c&d&r d") == [(0, 60, 96), (96, 62, 96), (288, 62, 47)]


def test_a_tie_reaches_into_the_next_block_unless_a_gap_comes_between():
    assert he386.notes(".partmax 2\nq8 c&;r4\nc") == [(0, 60, 191)]
    assert he386.notes(".partmax 2\nq8 c&;r2\nc") == [(0, 60, 96), (192, 60, 95)]


def test_veltie_decides_whether_a_new_velocity_breaks_a_tie():
    assert he386.velocities("v15 c& v1 c") == [127]
    assert he386.velocities(".veltie stop\nv15 c&c& v1 c") == [127, 15]


def test_a_tuplet_shares_its_length_between_notes_and_rests():
    assert he386.notes("q8 {c1 %c3 r @c7/9 n70 %r3 d e}4 f") == [
        (0, 60, 18),
        (38, 70, 18),
        (57, 62, 18),
        (76, 64, 19),
        (96, 65, 95),
    ]


def test_an_empty_tuplet_is_a_rest():
    assert he386.notes("l8 {} c") == [(48, 60, 41)]


def test_delay_shifts_events_but_not_the_block():
    source = ".partmax 1\n%d16 @2 c\nd %d%0 e"
    assert [tick for tick, _, _ in he386.notes(source)] == [24, 120, 192]
    assert he386.programs(source) == [(24, 1)]


@pytest.mark.parametrize(
    ("source", "column", "message"),
    [
        ("c o10", 3, "octave 10 is out of range (0 to 9)"),
        ("o9 a", 4, "this note would be key 129, which is out of range (0 to 127)"),
        ("c385", 1, "length 385 is out of range (1 to 384)"),
        ("c4...", 1, "a length takes at most two dots"),
        ("l c", 3, "expected a length, such as 8, 4. or %96, but found 'c'"),
        ("c%65535&c", 9, "a note lasts at most 65,535 steps, even when tied"),
        ("{c{d}}", 3, "a tuplet cannot hold another"),
        ("c {de", 3, "'{' is never closed"),
        ("c}", 2, "'}' closes nothing"),
        ("%d1.", 1, "delay in steps 576 is out of range (0 to 384)"),
        ("c>4", 3, "this number belongs to no command"),
        ("c x", 3, "'x' is not a command"),
        ("%x", 1, "'%x' is not a command"),
    ],
)
def test_mistakes_are_pointed_at(source, column, message):
    assert he386.errors(source) == [(1, column, message)]


def test_every_faulty_line_is_reported():
    assert [line for line, _, _ in he386.errors("o10\nc\nx;q17")] == [1, 3, 3]
