"""Names, tempos, dynamics, rehearsal marks and lyrics."""

import pytest

from tests.sheets import by_bar, sheet, texts


def test_the_heading_and_the_names():
    root = sheet(
        '#title "春"\n#copyright "2020; music by A. Writer"\n'
        'A C1"Tune" c\n1A C1 e\nB C2 @24 c\nC C3 c\nD C10 c'
    )
    assert [texts(root, name) for name in ("work-title", "creator", "rights")] == [
        ["春"], ["A. Writer"], ["2020; music by A. Writer"],
    ]  # fmt: skip
    assert texts(root, "part-name") == ["Tune 1", "Tune 2", "Acoustic Guitar", "Track C", "Drums"]


def test_tempos_and_markers():
    root = sheet('A t100 WM"A" c1 t96 c t92 c t88 c t84 c t100 WM"B" c1 BT6,8 t90 c2.')
    assert by_bar(root, "metronome") == [(1, "quarter 100"), (3, "quarter 100"), (4, "quarter 60")]
    assert by_bar(root, "beat-unit-dot") == [(4, "beat-unit-dot")]
    assert by_bar(root, "words") == [(2, "rit.")]
    assert by_bar(root, "rehearsal") == [(1, "A"), (3, "B")]


@pytest.mark.parametrize(
    ("song", "marks"),
    [
        ("k50 cdef k110 cdef k50 cdef", [(1, "p"), (2, "ff"), (3, "p")]),
        ("k50 cdef cd,120ef cdef cdef", [(1, "p")]),
        ("[k100 c k60 def]4", [(1, "f")]),
        ("[k86 cd k91 ef]4", [(1, "mf")]),
        ("k100 v100 [cdef]3 v50 cdef", [(1, "f"), (4, "p")]),
    ],
)
def test_dynamics_stand_where_the_level_really_changes(song, marks):
    assert by_bar(sheet(f"A {song}"), "dynamics/*") == marks


@pytest.mark.parametrize(
    ("syllables", "written"),
    [
        (["Lan-", "tern", "light"], ["begin Lan", "end tern", "single light"]),
        (["Lan", "tern ", "light"], ["begin Lan", "end tern", "single light"]),
        (["さ", "く", "ら "], ["single さ", "single く", "single ら"]),
    ],
)
def test_lyrics_go_under_the_notes_that_they_fit(syllables, written):
    words = " ".join(f'WL"{syllable}" r2' for syllable in syllables)
    root = sheet(f"A {words}\nB c1 c1\nC e2 f2 g1")
    assert [lyric for _, lyric in by_bar(root, "lyric", part=1)] == written
