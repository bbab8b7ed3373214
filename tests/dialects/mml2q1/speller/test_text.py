import pytest

from tests.dialects import spelling
from tests.notation.songs import score_of


def rows_of(song):
    return spelling.rows_of(song, "mml2q1", r"//.*| /\*.*?\*/")


@pytest.mark.parametrize(
    ("song", "row"),
    [
        ("c0e0g2 a4.^16 b16", "O3 [2 CEG] A4..B16 ?"),
        ("c1^2 d2", "O3 C1& ? C2 D ?"),
        ("c2& E90 r4 d", "O3 C2& Q11,90 C4 D ?"),
        ("c c,50 >c <<b", "O3 C4 C,50 <C >>B ?"),
        ("c1 [r1]8 c1", "O3 C1 ? /10 C ?"),
    ],
)
def test_notes(song, row):
    assert rows_of(f"A q0 {song}") == ["$0={", f"V100 Z100 {row}", "}"]


def test_a_chord_rings_over_its_bar_line():
    assert rows_of("A q0 c0e0g1^1")[1] == "V100 Z200 O3 [1 CEG] ? R ?"


def test_bars_of_other_lengths():
    assert (
        rows_of("A q0 BT3,4 c2. d2. BT2,4 e2 f2")[1] == "/1440,1 V100 Z100 O3 C2. ? D. ? E |960 F ?"
    )


def test_repeated_bars_become_a_macro():
    assert rows_of('A C1"Flute" q0 l8 [cdefgab>c<]4 d1') == [
        "@flute1={ V100 Z100 O3 C8D EF GA B<C ? }",
        "$0={",
        "@flute1,4; /5 V100 Z100 O3 D1 ?",
        "}",
    ]


def test_a_line_that_comes_again_is_written_once():
    verse = "l8 cdef gfed cegb agfe dfa>c< bagf ecec dgdg"
    rows = rows_of(f'A C1"Flute" q0 {verse} c1 d1 e1 f1 {verse}')
    assert sum(row.count("@flute1;") for row in rows) == 2


def test_a_second_voice_goes_back_to_the_start_of_the_line():
    score = score_of([(0, 72, 96), (96, 74, 96), (0, 48, 192)])
    assert rows_of(score)[1:3] == ["/1 V100 Z100 O4 C2 D ?", "/1 O2 C1 ?"]


def test_messages():
    song = "A H8,0 @5 BS96 y91,3 G20 EXx41,x10,x42,x12,{x40,x01,x30,4},xf7 c"
    assert rows_of(song)[0] == "$0={ M120 }"
    assert rows_of(song)[2] == "S8,0,5 P4096 Q91,3 T20 =41 10 42 12 / 40 01 30 04 R;"


def test_drums_are_explained():
    assert "//   O1 D   Acoustic Snare" in spelling.text_of("A C10 J38 c", "mml2q1")


def test_what_is_lost_is_named():
    score = score_of([(0, 60, 0)])
    score.tracks[0].tempo(0, 497_925, 0)
    other = score.add_track("2")
    other.port = 1
    other.note(0, 0, 64, 100, 48, 0)
    assert spelling.losses(score, "mml2q1") == [
        "notes of no length now last one tick",
        "this dialect has no ports, so all tracks share the same 16 channels",
        "this dialect's tempos are whole numbers, so others are rounded",
    ]
