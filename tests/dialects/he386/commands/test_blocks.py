import gosen
from tests.support import Dialect

he386 = Dialect("he386")


def played(source):
    """(tick, track, key)"""
    score = he386.score(source)
    return [(note.tick, score.tracks[note.track].name, note.key) for note in score.notes()]


def test_lines_go_to_the_parts_in_turn_and_each_keeps_its_state():
    assert played(".partmax 2\no5 c\nd2\ne\nf") == [
        (0, "0", 72),
        (0, "1", 62),
        (192, "0", 76),
        (192, "1", 65),
    ]


def test_semicolons_divide_a_line_and_may_run_into_the_next_block():
    assert played(".partmax 3\nc;;d;e") == [(0, "0", 60), (0, "2", 62), (96, "0", 64)]


def test_an_empty_line_takes_a_part_unless_skipped():
    assert played("\nc") == [(0, "1", 60)]
    assert played(".nulline skip\n\n \nc") == [(0, "1", 60)]


def test_comment_lines_take_no_part_but_indented_comments_do():
    assert played("/ one\n/* two */ g\n /* three\nc /* d; */ e") == [(0, "1", 60), (96, "1", 64)]


def test_next_closes_only_a_block_that_has_begun():
    assert played("c\n.next\n.next\nd") == [(0, "0", 60), (96, "0", 62)]


def test_parts_beyond_31_wrap_round_the_tracks():
    assert played(".partmax 40\n" + ";" * 33 + "c") == [(0, "1", 60)]


def test_mmltype_sets_the_parts_and_the_ports():
    assert played(";" * 14 + "c") == [(0, "0", 60)]
    track = he386.score(".mmltype MIDI\n" + ";" * 15 + "c").tracks[1]
    assert (track.name, track.port) == ("15", 0)


def test_header_settings_hold_for_the_whole_song():
    assert he386.score("c\n.trkch 0:1\n.trkch 0:5").notes()[0].channel == 5


def test_playsub_plays_one_block_and_undefines_its_macros():
    source = """\
.subpart LEAD 0
.subpart BASS 1
#define LEAD c2
#define BASS o2 c
.playsub
#define BASS g
.playsub
"""
    assert played(source) == [(0, "0", 60), (0, "1", 36), (192, "1", 43)]


def test_end_stops_reading():
    assert played("#ifndef X\nc\n.end\n)))") == [(0, "0", 60)]


def test_a_title_is_kept_as_written():
    assert he386.score(".TITLE  夜（Ａ）＄ (-)3; X /* no */ ").title == "夜（Ａ）＄ ---; X"


def test_banks_lose_their_extension_and_are_cut_with_a_warning():
    score = he386.score(".fm Brass.FMB\n.pcm percussion\nc")
    assert gosen.dumps(score, "eup")[0x6E2:0x6F2] == b"Brass\0\0\0percussi"
    assert [warning.line for warning in score.warnings] == [2]


def test_unexplained_control_lines_warn():
    [(line, _, message)] = he386.warnings(".ssg on\n.meas 3/4\nc")
    assert (line, message.endswith("(and 1 more like this)")) == (1, True)


def test_full_width_text_is_read_as_ascii():
    assert played("．ｐａｒｔｍａｘ　１\n（ｃ）２") == [(0, "0", 60), (96, "0", 60)]


def test_mistakes_on_control_lines():
    assert he386.errors(".veltine stop\n.next c\n .end") == [
        (1, 1, 'there is no control line ".veltine"; did you mean ".veltie"?'),
        (2, 7, "expected nothing more, but found 'c'"),
        (3, 2, "'.' is not a command; a control line must start at the very beginning of its line"),
    ]
