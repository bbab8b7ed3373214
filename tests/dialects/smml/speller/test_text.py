import pytest

import gosen
from gosen.dialects.smml.speller import names
from tests.dialects import spelling
from tests.notation.songs import notes_of
from tests.support import Dialect

smml = Dialect("smml")


def rows_of(song):
    return spelling.rows_of(song, "smml", ";;.*")


@pytest.mark.parametrize(
    ("song", "row"),
    [
        ("l8 cdef g4.a l16 gfed c12d12e12 c2", "/:cd/ /:ef/ g1.5 a0.5  /:gfed/ /:cde/ c2"),
        ("c >c <<g a+", "c +c -g A"),
        ("c4.r8 d2", "c1.5 r0.5 d2"),
        ("f8>g8", "/:f +g/"),
        ("l8 [cdefgab>c<]4", "[/:cd/ /:ef/ /:ga/ /:bc/-]4"),
        ("c0e0g4 c0e0g4 <b0>d0g2", "(oct:3) {c,e,g} =1 {-b,d,g}2"),
        ("c1^2 d2", "c4  ~2 d2"),
        ("e2& E90 r4 d", "(on:64) r2 (cc:11,90) r (off:all) d"),
        ("c2& E90 r4 d", "(on:60) (wait:2)(off:0) (cc:11,90) (wait:1) (off:all) d"),
        ("c,50 d,60 e,70 f,80", "(V:50,60,70,80) c d e f"),
        ("Q7 ef", "/:e7r/ /:f7r/"),
        ("C10 J35 c0 J42 c J38 c J39 c J36 c", "{_k!,_c!} _s! _clap! _36!"),
    ],
)
def test_notes(song, row):
    assert rows_of(f"A q0 {song}")[-1] == row


def test_the_first_page_sets_a_track_up():
    assert rows_of("A C2 @73 p30 BR12 t90 c")[0] == (
        "(ch:1) (tempo:90) (p:flute) (pan:<34) (bendRange:12) v100 (g:98)"
    )


def test_a_chord_has_one_velocity():
    assert rows_of("A q0 c0,50e1")[-2:] == ["e4", "||| c4"]


def test_no_track_depends_on_what_the_original_carries_over_from_the_one_before():
    assert rows_of("A C1 q0 b1\nB C2 q0 c1\nC C3 q0 a1")[:3] == [
        "(ch:0) v100",
        "||| (ch:1) v100 (near:off)",
        "||| (ch:2) v100 (near:on)",
    ]


def test_a_track_may_be_silent_on_a_page_within_a_repeat():
    spelling.text_of("A q0 l8 [[cd]16 [ef]16 [ga]16]3 c1\nB C2 q0 [c1 [r1]10 d1]3 e1", "smml")


def test_no_row_ends_within_a_tuplet():
    rows = rows_of("A q0 l16 " + "".join(f"k{60 + step} c0e0g0b d0f0a " for step in range(16)))
    assert len(rows) > 4
    assert [row for row in rows if row.count("/") % 2] == []


def test_the_silent_beat_is_not_doubled():
    score = gosen.compile("(tempo:90) c d e", "smml")
    assert notes_of(smml.score(gosen.decompile(score, "smml"))) == notes_of(score)


def test_every_name_finds_its_instrument_or_drum():
    programs = "".join(f"(p:{names.instrument(number)}) c" for number in range(128))
    assert [program for _, program in smml.programs(programs)] == list(range(128))
    assert smml.keys("".join(map(names.drum, range(128)))) == list(range(128))


def test_what_is_left_out_is_named_and_its_words_stay_as_comments():
    song = 'A BT3,4 G20 WL"Twin" c WL"kle" d'
    assert spelling.losses(song, "smml") == [
        "this dialect cannot hold channel pressures",
        "this dialect cannot hold lyrics",
        "this dialect cannot hold time signatures",
    ]
    assert ";; bar 1: (3/4) Twinkle" in spelling.text_of(song, "smml")
