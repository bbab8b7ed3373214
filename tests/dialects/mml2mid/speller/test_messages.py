"""Controllers, exclusives, tempos and texts."""

import pytest

import gosen
from gosen.score import midi
from tests.notation.songs import lines_of, round_trip, score_of
from tests.support import empty_score


def with_text(meta_type, data):
    score = score_of([(0, 60, 47)])
    score.tracks[0].meta(0, meta_type, data, 0)
    return score


@pytest.mark.parametrize(
    "commands",
    [
        "v90 E80 p10 MON5 P X y64,100 y91,40 G3",
        "BS70 BW8200",
        "H8,1 @24 /* Acoustic Guitar (nylon) */",
        "BR12 N1,32,70 y99,1 y98,32 y6,71",
        "v90 s v90 BS64 s BS64",
        "EXx7e,x7f,x09,x01,xf7 /* GM on */ EExf7,x01,xf8",
        'WT"a" WI"b" WL"歌" WM"d" WC"e"',
        "EEx80,60,64 C1",
    ],
)
def test_messages_have_their_own_commands(commands):
    assert lines_of(f"A c2 {commands} c2")[1] == f"A o4 c2 {commands} c2 |"


def test_a_loop_sends_its_controllers_on_every_pass():
    assert lines_of("A [s v90 y99,1 y98,2 y6,3 c1]4")[-1] == (
        "A o4 c1 | [s v90 y99,1 y98,2 y6,3 c1]3 |"
    )


def test_a_note_before_a_program_change_stays_before_it():
    assert lines_of("A c0 @5 e1")[0] == "A C1 KJc o4 Kc,100 @5 /* Electric Piano 2 */"


def test_tempos_and_meters_that_have_no_command_are_raw_and_keep_their_order():
    score = empty_score()
    track = score.add_track("1")
    track.tempo(0, 600_000, 0)
    track.tempo(0, 612_345, 0)
    track.tempo(0, 500_000, 0)
    track.meta(48, midi.METER, bytes([6, 3, 36, 8]), 0)
    text = " ".join(round_trip(score).split())
    assert "t100 EExff,x51,x03,x09,x57,xf9 /* t97.984 */ EExff,x51,x03,x07,xa1,x20" in text
    assert "EExff,x58,x04,x06,x03,x24,x08 /* BT6,8 */" in text


def test_a_meter_with_no_metronome_is_an_ordinary_one():
    score = empty_score()
    score.add_track("1").meta(0, midi.METER, bytes([3, 2, 0, 0]), 0)
    assert "BT3,4\n" in gosen.decompile(score)
    assert score.warnings == []


def test_an_exclusive_with_a_status_byte_inside_sends_the_same_bytes():
    score = empty_score()
    score.add_track("1").sysex(0, b"\x41\x90\xf7", 0)
    assert "EExf7,x04,xf0,x41,x90,xf7\n" in gosen.decompile(score)
    assert score.warnings == []


@pytest.mark.parametrize("meta_type", [midi.TRACK_NAME, midi.COPYRIGHT, midi.LYRIC, 0x7F])
@pytest.mark.parametrize(
    "data",
    [b"", bytes(range(256)), b"x" * 128, b'a"\\\n;/*[$a|\x1a', "¥＂“表\u2028*/＊／\\".encode()],
)
def test_any_bytes_survive_and_stay_text(meta_type, data):
    text = round_trip(with_text(meta_type, data))
    assert all(line.isprintable() for line in text.split("\n"))


def test_text_in_another_encoding_keeps_its_bytes_and_is_shown_in_a_comment():
    title = round_trip(with_text(midi.TRACK_NAME, "さくら".encode("cp932")))
    assert title.startswith('#title "\\x82\\xb3\\x82\\xad\\x82\\xe7"  ; さくら\n')
    assert "/* さくら·/ */" in round_trip(with_text(midi.LYRIC, "さくら*/".encode("cp932")))


def test_a_text_that_would_break_the_original_is_raw():
    assert 'EExff,x01,x81,x00,"xxx' in round_trip(with_text(midi.TEXT, b"x" * 128))


def test_a_message_too_long_for_the_original_is_kept_with_a_warning():
    score = empty_score()
    score.add_track("1").sysex(0, bytes(1024) + b"\xf7", 0)
    again = gosen.compile(gosen.decompile(score), "mml2mid")
    assert again.tracks[-1].events()[0].data == bytes(1024) + b"\xf7"
    assert ["the original mml2mid cannot" in each.message for each in score.warnings] == [True]


def test_every_voice_names_its_port():
    score = score_of([(0, 72, 191), (0, 48, 95)])
    score.tracks[0].port = 2
    assert round_trip(score).count("EExff,x21,1,2 /* port */") == 2


def test_fm_towns_voices_have_no_general_midi_names():
    score = score_of([(0, 36, 191)], channel=9)
    score.tracks[0].port = 255
    assert lines_of(score)[1] == "A o2 c1 |"


@pytest.mark.parametrize(("microseconds", "word"), [(428_569, "t140"), (500_003, "EExff,x51")])
def test_a_tempo_within_two_microseconds_of_a_whole_number_is_that_number(microseconds, word):
    score = score_of([(0, 60, 47)])
    score.tracks[0].tempo(0, microseconds, 0)
    assert lines_of(score)[0].startswith(f"A C1 {word}")
