from tests.support import Dialect

smml = Dialect("smml")


def starts(source):
    """Each track's ticks."""
    score = smml.score(source)
    return [[n.tick for n in score.notes() if n.track == t] for t in range(len(score.tracks))]


def channels(source):
    return [note.channel for note in smml.score(source).notes()]


def test_pages_are_only_joined():
    assert starts("c2 ||| e ||| g\n/////\nd ||| ||| a |||\n") == [[480, 1440], [480], [480, 960]]


def test_a_blank_page_lines_up_the_tracks_begun_so_far():
    assert starts("c3 ||| e\n///\n;; a comment\n///\nd ||| f ||| g") == [
        [480, 1920],
        [480, 1920],
        [480],
    ]


def test_tracks_wait_at_the_marks_that_they_share():
    source = "[c (mark:m)]3 d ||| e2 (mark:m) e3 (mark:m@2) f ||| (mark:m,3) g ||| a"
    assert starts(source) == [[480, 1440, 2880, 3360], [480, 1440, 2880], [3360], [480]]


def test_marks_do_not_count_raw_delta_times():
    assert starts("&(10 b0 01 01) (mark:m) c ||| (mark:m) d") == [[496], [480]]


def test_channels_are_dealt_round_the_drums():
    assert channels("|||".join("c" * 17)) == [*range(9), *range(10, 16), 15, 15]
    assert channels("(ch:2) c (ch:drum) c") == [2, 9]


def test_tracks_of_one_name_share_a_channel():
    source = "(track:keys) c ||| d ||| (track:keys) e"
    assert channels(source) == [0, 1, 0]
    assert [track.name for track in smml.score(source).tracks] == ["keys", "2", "keys"]


def test_comments_hide_separators_too():
    assert starts("c ;; ||| d /// X:=e\nf") == [[480, 960]]


def test_a_block_comment_ends_at_a_line_at_least_as_long():
    assert smml.keys("c\n;;;;;;\nd\n;;;;\ne\n;;;;;;; g\nf") == [60, 65]


def test_a_block_comment_left_open_is_warned_of():
    assert [warning[:2] for warning in smml.warnings("c\n;;;;\nd")] == [(2, 1)]


def test_the_title_comes_out_as_written():
    assert smml.score(";; title  夕べ（１） \nc").title == "夕べ（１）"


def test_full_width_music_is_read_as_ascii():
    assert smml.notes("ｃ２　（ｇ：５０）ｄ｜｜｜ｅ") == smml.notes("c2 (g:50)d|||e")
