import pytest

from gosen.score import midi
from tests.support import Dialect

mugene = Dialect("mugene")


def tracks(source):
    score = mugene.score(source)
    return [(t.name, [e.first for e in t.events() if e.length >= 0]) for t in score.tracks]


def test_tracks_come_in_order_of_first_mention():
    assert tracks("7 c\n2.1,3-4 d\n7 e") == [
        ("7", [48, 52]),
        ("2.1", [50]),
        ("3", [50]),
        ("4", [50]),
    ]


def test_a_range_before_a_comma_runs_one_track_further_and_says_so():
    assert [name for name, _ in tracks("1-2,5 c")] == ["1", "2", "3", "5"]
    assert mugene.warnings("1-2,5 c") == [
        (1, 1, "a range before a comma also takes in the next track, here 3; put the range last")
    ]
    assert mugene.warnings("1-2,5 r1") == []


def test_each_track_starts_afresh():
    assert tracks("1 o6 c\n2 c\n1 c") == [("1", [72, 72]), ("2", [48])]


def test_blocks_and_indented_lines_inherit_their_tracks():
    assert tracks("_2 c\nVerse d\n  e\n- 3 f") == [("2", [48, 50, 52]), ("3", [53])]


def test_music_in_column_one_is_a_block_name_and_says_so():
    assert mugene.warnings("1 c\ncde f") == [
        (2, 1, "a word in column one names a block; indent it if it should be played")
    ]


def test_an_argument_runs_on_into_the_next_line_of_its_track():
    assert mugene.notes("1 c2^\n2 r\n1 4") == [(0, 48, 144)]


def test_a_backslash_joins_lines_across_comments():
    assert mugene.keys("1 c \\ // one\n// two\n\nd") == [48, 50]


def test_a_backslash_ends_a_number_but_not_a_string():
    assert mugene.errors("1 c1\\\n6") == [(2, 1, "this number belongs to no command")]
    assert mugene.metas('1 TEXT "a\\\n//b"', midi.TEXT) == [(0, b"a//b")]


def test_conditionals_add_up_from_anywhere():
    source = "1,2 o5\n#conditional block A\nA c\nB d\nC e\n#conditional block C"
    assert tracks(source + "\n#conditional track 2") == [("2", [60, 64])]


def test_a_comment_region_hides_directives():
    assert mugene.notes("#comment\n#basecount 96\n1 {\n#endcomment\n1 c") == [(0, 48, 48)]


def test_the_base_count_holds_from_anywhere():
    score = mugene.score("1 c\n#basecount 1920")
    assert (score.resolution, score.end) == (480, 480)


@pytest.mark.parametrize("title", ['"雨 // Ｒａｉｎ"', "“雨 // Ｒａｉｎ”"])
def test_a_title_comes_out_as_written(title):
    score = mugene.score(f"1 c\n#meta title {title}")
    assert (score.tracks[0].name, score.title) == ("meta", "雨 // Ｒａｉｎ")


def test_a_title_needs_no_quotes():
    assert mugene.score("#meta title Evening Song // draft").title == "Evening Song"


def test_full_width_music():
    assert mugene.notes("１　ｃ８　ｄ＋") == [(0, 48, 24), (24, 51, 48)]


def test_defines_apply_in_order_to_tracks_words_and_strings():
    source = '#define LEAD 2\nLEAD vLOUD TEXT "LOUD" c\n#define LOUD 1TEN\n#define TEN 10'
    assert tracks(source) == [("2", [48])]
    assert mugene.velocities(source) == [110]
    assert mugene.metas(source, midi.TEXT) == [(0, b"110")]


def test_the_last_define_wins_with_a_warning():
    source = "#define ROOT 60\n#define ROOT 62\n1 nROOT"
    assert mugene.keys(source) == [62]
    assert [line for line, _, _ in mugene.warnings(source)] == [2]


def test_a_define_that_breaks_the_library_is_blamed():
    assert [(line, column) for line, column, _ in mugene.errors("1 c\n#define X 6")] == [(2, 9)]
    assert mugene.warnings("#define POLTATIME GLIDE\n1 GLIDE5") == [
        (1, 9, '"POLTATIME" is replaced in the standard library too, which may break it')
    ]


def test_includes_are_relative_to_the_including_file(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / "a.mml").write_text("#include b.mml\n  d")
    (tmp_path / "lib" / "b.mml").write_text("1 c")
    assert mugene.keys("#include lib/a.mml\n  e", include_dirs=[tmp_path]) == [48, 50, 52]
