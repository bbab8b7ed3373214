import pytest

import gosen
from gosen.score import midi
from gosen.score.euphony.header import Header
from tests.support import EXAMPLES, Dialect, empty_score, events, read_back

he386 = Dialect("he386")

END = "fe 33 00 00 ff ff"
NOTE = "90 00 00 00 3c 64  80 00 06 00 00 00"


def stream(data):
    return [data[at : at + 6].hex(" ") for at in range(0x806, len(data), 6)]


def read(data):
    return gosen.compile(data, name="song.eup")


def eup(packets, changes=None):
    data = Header().data
    for offset, value in (changes or {}).items():
        data[offset] = value
    return bytes(data) + bytes.fromhex(packets)


def through_eup(score):
    return read(gosen.dumps(score, "eup"))


def messages(score):
    return [warning.message for warning in score.warnings]


def meters(score):
    found = [event for event in events(score, midi.META) if event.first == midi.METER]
    return [(event.tick, event.data[0], 1 << event.data[1]) for event in found]


def test_every_kind_of_packet_as_he386_writes_it():
    data = gosen.dumps(he386.score("t200 @3 c%300,4660 u0 %e1,2,3,4,5,6 r%84 h9 %o1;*5"), "eup")
    assert stream(data) == [
        "f8 ff 00 00 2a 01",
        "c0 00 00 00 02 ff",
        "90 00 00 00 3c 47",
        "80 04 03 02 01 00",
        "b0 01 00 00 01 05",
        "e0 00 2c 02 00 40",
        "f0 00 2c 02 ff ff",
        "01 02 03 04 05 06",
        "f7 ff ff ff ff ff",
        "f2 33 00 03 ff ff",
        "fc 00 00 00 02 09",
        "fc 00 00 00 01 01",
        END,
    ]
    assert data[0x7F6:0x806] == b"High-EUP\x01\x02" + bytes([13 * 6, 0, 0, 0, 0x33, 90])


def test_one_step_keeps_the_order_of_the_source():
    data = gosen.dumps(he386.score(".part 0 5\n*1;*2"), "eup")
    assert stream(data)[:2] == ["b0 05 00 00 01 01", "b0 01 00 00 01 02"]


def test_the_end_marker_waits_for_a_delayed_event_but_not_for_a_long_gate():
    assert stream(gosen.dumps(he386.score("q16 c"), "eup"))[-1] == "fe 33 60 00 ff ff"
    assert stream(gosen.dumps(he386.score("c %d%10 *1"), "eup"))[-1] == "fe 33 6a 00 ff ff"


@pytest.mark.parametrize(
    "source",
    [
        (EXAMPLES / "harbour-lights.mml").read_text("utf-8"),
        ".fm a\n.fmch 0:9\n.part 1 0\n%h2 c h4 d %h6 e %o3 f;%h7 r8 g %e1",
    ],
    ids=["example", "routing"],
)
def test_reading_and_writing_gives_the_same_file(source):
    score = he386.score(source)
    data = gosen.dumps(score, "eup")
    assert read(data).notes() == score.notes()
    assert gosen.dumps(read(data), "eup") == data


def test_ports_reach_a_midi_file():
    track = read_back(through_eup(he386.score(".trkport 0:C\nc %o255 d"))).tracks[1]
    assert [message.port for message in track if message.type == "midi_port"] == [2, 255]


def test_titles_are_shift_jis_in_eup_and_utf8_in_midi():
    data = gosen.dumps(he386.score(".title 表通り"), "eup")
    assert data[:7] == "表通り".encode("cp932") + b"\0"
    assert "表通り".encode() in gosen.dumps(read(data), "mid")


@pytest.mark.parametrize(("title", "kept"), [("a" + "夜" * 16, "a" + "夜" * 15), ("Ré", "R?")])
def test_a_title_that_does_not_fit_is_changed_with_a_warning(title, kept):
    score = he386.score(f".title {title}\nc")
    assert through_eup(score).title == kept
    assert messages(score) == [
        f'EUP has 32 bytes of Shift_JIS for the title, so it becomes "{kept}"'
    ]


def test_the_header_s_tempo_bias_and_transposition_apply_once():
    score = read(eup(NOTE + END, {0x805: 30, 0x3B4: 256 - 10, 0x3D4: 12, 0x394: 4}))
    for version in (score, through_eup(score)):
        assert [note[:5] for note in version.notes()] == [(0, 4, 72, 90, 96)]
        assert version.timeline().tempo(0) == 1_000_000


def test_a_transposition_past_the_keyboard_folds_back_by_octaves():
    assert read(eup(NOTE + END, {0x3D4: 73})).notes()[0].key == 121
    assert read(eup(NOTE + END, {0x3D4: 256 - 61})).notes()[0].key == 11


def test_a_channel_that_does_not_exist_is_written_back_as_omni():
    score = read(eup("95" + NOTE[2:] + END, {0x394: 0x3C}))
    assert score.notes()[0].channel == 5
    assert gosen.dumps(score, "eup")[0x394] == 255


def test_a_muted_track_is_left_out_with_a_warning():
    score = read(eup(NOTE + END, {0x354: 0}))
    assert score.notes() == []
    assert messages(score) == ["track 0 is muted in the EUP header, so it is left out"]


def test_filler_an_early_end_marker_and_a_trailer_are_tolerated():
    score = read(eup("ff ff ff ff ff ff  b0 00 30 00 07 64" + END + "00 03 00 00"))
    assert (score.end, score.warnings) == (48, [])


def test_signatures_that_midi_lacks():
    score = read(eup("f2 65 00 03 ff ff  f2 41 40 01 ff ff" + END))
    assert meters(score) == [(384, 2, 4)]
    assert messages(score) == ["MIDI has no time signature 2/6, so its bar lines fall elsewhere"]


@pytest.mark.parametrize(
    ("packets", "message"),
    [
        ("", "it has no end marker"),
        ("12 00 00 00 00 00", "at byte 2054 starts with 12, which is no kind of event"),
        ("90 00 00 00 3c 64" + END, "is a note, but no length follows it"),
        ("b0 20 00 00 07 64", "is for track 32, but the last is 31"),
        ("b0 00 00 00 07 80", "has a value above 127"),
        ("f0 00 00 00 ff ff 01 02", "is an exclusive message without an end"),
    ],
)
def test_broken_files_are_refused(packets, message):
    with pytest.raises(gosen.CompileError, match=message):
        read(eup(packets))


def test_a_file_cut_anywhere_is_refused():
    data = gosen.dumps(he386.score("c1 %e1,2 d"), "eup")
    for size in [1, *range(0x800, len(data))]:
        with pytest.raises(gosen.CompileError):
            read(data[:size])


def test_another_score_is_rescaled_and_each_channel_gets_a_track():
    score = empty_score(48)
    score.add_track("title").meta(0, midi.TRACK_NAME, b"Song", 0)
    track = score.add_track("A")
    track.meta(0, midi.TRACK_NAME, b"Lead", 0)
    track.note(0, 9, 36, 100, 24, 0, release=5)
    track.note(48, 3, 60, 90, 48, 0)
    track.meta(96, midi.PORT, b"\x01", 0)
    track.note(96, 3, 62, 80, 48, 0)
    track.extend_to(192, 0)
    copy = through_eup(score)
    assert [note[:5] for note in copy.notes()] == [
        (0, 9, 36, 100, 48),
        (96, 3, 60, 90, 96),
        (192, 3, 62, 80, 96),
    ]
    wiring = [(each.port, each.channels(), copy.track_title(each)) for each in copy.tracks[1:]]
    assert wiring == [(0, [3], "Lead"), (0, [9], "Lead"), (1, [3], "Lead")]
    assert events(copy, midi.NOTE_ON)[0].release == 5
    assert (copy.title, copy.end, score.warnings) == ("Song", 384, [])


@pytest.mark.parametrize(("ports", "tracks"), [(1, 16), (2, 32), (3, 3)])
def test_more_than_32_tracks_are_merged_without_losing_a_note(ports, tracks):
    score = empty_score(96)
    for number in range(48):
        track = score.add_track(str(number))
        track.port = number // 16 % ports
        track.note(number, number % 16, 60, 100, 1, 0)

    def heard(version):
        return [(*note[:5], version.tracks[note.track].port) for note in version.notes()]

    copy = through_eup(score)
    assert (heard(copy), len(copy.tracks) - 1) == (heard(score), tracks)
    assert messages(score) == ["EUP has 32 tracks, so tracks on the same channel are merged"]


def test_meters_set_the_bar_markers_and_cut_a_bar_short():
    score = empty_score(96)
    track = score.add_track("A")
    for tick, beats, unit in [(0, 3, 4), (384, 6, 8), (672, 4, 32)]:
        track.meter(tick, beats, unit, 0)
    data = gosen.dumps(score, "eup")
    assert data[0x804] == 0x32
    assert stream(data)[:3] == ["f2 30 20 02 ff ff", "f2 55 60 00 ff ff", "f2 50 20 02 ff ff"]
    assert meters(read(data)) == [(0, 3, 4), (288, 1, 4), (384, 6, 8), (672, 1, 8)]
    assert score.warnings == []


@pytest.mark.parametrize(
    ("add", "warning"),
    [
        (lambda track: track.tempo(0, 100_000, 0), "EUP tempos run from 30 to 280"),
        (lambda track: track.tempo(0, 497_000, 0), "EUP tempos are whole beats a minute"),
        (lambda track: track.meter(0, 17, 4, 0), "EUP has no time signature 17/4"),
        (lambda track: track.meter(5, 3, 4, 0), "EUP cannot start a bar here"),
        (lambda track: track.note(0, 0, 60, 9, 70_000, 0), "an EUP note lasts at most 65,535"),
        (lambda track: track.note(0, 0, 60, 9, 0, 0), "an EUP note lasts at least one step"),
        (lambda track: track.meta(0, midi.LYRIC, b"la", 0), "EUP cannot hold lyrics"),
        (lambda track: track.sysex(0, b"\x41\x10", 0), "EUP cannot hold raw bytes"),
        (lambda track: track.sysex(0, b"\xfa", 0, midi.ESCAPE), "EUP cannot hold raw bytes"),
    ],
)
def test_whatever_is_lost_draws_one_warning(add, warning):
    score = empty_score(96)
    track = score.add_track("A")
    add(track)
    add(track)
    track.extend_to(1000, 0)
    assert through_eup(score).warnings == []
    assert [message[: len(warning)] for message in messages(score)] == [warning]
