import pytest

import gosen
from tests.dialects import spelling
from tests.notation.songs import score_of
from tests.support import Dialect

he386 = Dialect("he386")


def rows_of(song):
    return spelling.rows_of(song, "he386", r"^/.*| ?/\*.*?\*/")


@pytest.mark.parametrize(
    ("song", "row"),
    [
        ("c2 c12d12e12 c4", "o4 c2 {cde}4 c"),
        ("c1^2 d2", "o4 c1&  c2 d2"),
        ("c2& E90 r4 d", "o4 c2& @c11/90 c d"),
        ("c c,50 c c,103", "o4 c !#50c c !12c"),
        ("l8 [cdefgab>c<]4", "(o4 cd ef ga b>c)4"),
        ("C10 J36 c,120 J42 c8,60 c8,70 c2,60", "$K $H(8) !#70$H(8) $H(2)"),
    ],
)
def test_notes(song, row):
    assert rows_of(f"A q0 {song}")[-1] == row


def test_a_chord_is_several_parts_on_one_track():
    assert rows_of("A q0 c0e0g2 c2")[2:5] == [".partmax 3", ".part 1 0", ".part 2 0"]
    assert rows_of("A q0 c0e0g2 c2")[-3:] == ["o4 g2 c2", "o4 e2 r2", "o4 c2 r2"]


def test_messages():
    assert rows_of("A q0 @73 p20 p70 v100 BS96 MON40 y91,3 EXx7e,x7f,9,1,xf7 k103 c")[-2] == (
        "@74 %l10 %c#6 v,100 u4096 *40 @c91/3 %e$7E,$7F,$09,$01 v12 q8 q%0"
    )


def test_a_program_is_sent_again_after_a_change_of_bank():
    text = spelling.text_of("A H0,0 @5 c H8,0 s @5 c", "he386")
    assert he386.programs(text) == [(0, 5), (96, 5)]


def test_many_parts_go_by_name():
    score = score_of([(0, 40 + key, 192) for key in range(17)])
    rows = rows_of(score)
    assert ".subpart P16_CHANNEL_1 16" in rows
    assert rows[-2:] == ["#define P16_CHANNEL_1 o2 e1", ".playsub"]


def test_an_eup_file_keeps_its_title_banks_and_wiring(tmp_path):
    source = """\
.title 港の灯 （夜）
.fm brass
.pcm kit
.trkport 3:B 20-21:INT
.trkch 0-1:4 2:255 20:7
.fmch 0-1:4
.pcmch 7:7
.partmax 5
.part 4 20
t100 @3 c1
e1
%h2 c2 %h3 d2
g1
o2 c1
"""
    first, second = tmp_path / "first.eup", tmp_path / "second.eup"
    gosen.save(he386.score(source), first)
    score = gosen.load(first)
    gosen.save(he386.score(spelling.text_of(score, "he386")), second)
    assert score.warnings == []
    assert second.read_bytes()[:0x800] == first.read_bytes()[:0x800]
    tracks = gosen.load(second).tracks
    assert [(track.name, track.note_count) for track in tracks[1:]] == [
        ("0", 1), ("1", 1), ("2", 2), ("3", 1), ("20", 1),
    ]  # fmt: skip


def test_what_is_altered_is_named():
    assert spelling.losses('#title "A (B)"\n#timebase 100\nA t300 c%7 d%7', "he386") == [
        'a title cannot hold all signs, so it becomes "A （B）"',
        "the times of 2 events were rounded to fit 96 ticks a quarter note instead of 100",
        "this dialect's tempos run from 30 to 280, so others are held to that",
    ]
