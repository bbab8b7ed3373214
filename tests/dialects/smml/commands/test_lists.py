from tests.support import Dialect

smml = Dialect("smml")


def test_each_note_takes_one_entry_and_rests_none():
    assert smml.velocities("v90 (V:50,,o 70 - +) c r d e f g a b") == [50, 90, 90, 70, 80, 100, 90]


def test_a_new_list_replaces_the_rest_of_the_old():
    assert smml.velocities("(V:10,20,30) c (V:100) d e") == [10, 100, 64]


def test_a_default_is_that_of_the_place_of_the_list():
    assert smml.velocities("(V:o) v90 c d") == [64, 90]


def test_chords_take_a_gate_but_no_velocity():
    notes = smml.score("(V:10) (G:50) {c,e} d").notes()
    assert [(note.velocity, note.length) for note in notes] == [(64, 240), (64, 240), (10, 480)]


def test_minus_halves_the_gate_exactly():
    assert [length for _, _, length in smml.notes("(g:75) (G:-o50) c d e")] == [180, 360, 240]


def test_a_listed_length_replaces_the_written_one_and_its_ties():
    assert smml.notes("(L:2 o *120) c~ d3 e") == [(480, 60, 960), (1440, 62, 1440), (2880, 64, 120)]


def test_listed_pitches_leave_the_melody_where_it_was():
    assert smml.keys("c (N:b +c 46 _s! o) o o c o e d") == [60, 71, 72, 46, 38, 64, 62]


def test_bends_go_with_their_note_and_then_return():
    source = "(A:o,(bend:120,1000,+500),(bend:-7)) c d (g:50) e"
    assert smml.bends(source) == [(960, 1000), (1080, 1500), (1440, 0), (1440, -7), (1680, 0)]


def test_bends_close_up_to_fit_a_short_note():
    assert smml.bends("(A:(bend:400,1,2,3)) c") == [(480, 1), (720, 2), (960, 3), (960, 0)]


def test_lists_of_bends_side_by_side_merge():
    assert smml.bends("(A:(bend:5)) (A:o,(bend:7)) c d") == [
        (480, 5),
        (960, 0),
        (960, 7),
        (1440, 0),
    ]
    assert smml.bends("(A:(bend:5)) v9 (A:o,(bend:7)) c d") == [(960, 7), (1440, 0)]


def test_bends_may_start_late_and_still_fit():
    bends = smml.bends("(A:(bend:100,start100,1,2,3,4,5,6)) c")
    assert [tick for tick, _ in bends] == [580, 643, 706, 769, 832, 895, 960]
