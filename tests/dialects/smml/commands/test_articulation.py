from tests.support import Dialect

smml = Dialect("smml")


def test_a_letter_has_its_own_level():
    assert smml.controls("(d,80) (f,+-27)2") == [
        (480, 11, 80),
        (960, 11, 127),
        (960, 11, 100),
        (1920, 11, 127),
    ]


def test_a_borrowed_gap_waits_for_a_single_note():
    notes = smml.notes("(g:50) (lg:1) {c}4 d4 (lg:2) e")
    assert [length for _, _, length in notes] == [960, 1680, 480]


def test_a_register_gives_way_to_a_list():
    notes = smml.notes('(set":2,staccato) "2c d (G:50) "2e f')
    assert [length for _, _, length in notes] == [48, 480, 240, 480]
