import contextlib
import random

import pytest

import gosen
from gosen.score import midi, wire
from tests.formats.midi_files import END, MIDDLE_C, chunk, notes, read, refusal, slips, smf
from tests.support import events, read_back, run


def test_every_kind_of_event_is_written_back_as_it_was():
    data = smf(
        "00 ff0302 6869 00 ff5103 07a120 00 ff5804 03021808 00 ff5902 fe01 8100 ff2f00",
        "00 ff2101 01 00 f003 7e09f7 00 c105 00 b10764 00 913c40 10 a13c20 00 d110 00 e10050"
        "10 813c33 00 f701 01" + END,
    )
    score = read(data)
    assert gosen.dumps(score) == data
    assert (score.title, score.resolution, score.tracks[1].port) == ("hi", 96, 1)


def test_format_0_stays_format_0_unless_it_has_several_tracks():
    assert read_back(read(smf(MIDDLE_C + END, smf_format=0))).type == 0
    assert read_back(read(smf(MIDDLE_C + END, END, smf_format=0))).type == 1


def test_the_sequences_of_format_2_follow_each_other_and_each_starts_at_120():
    data = smf("00 ff5103 0f4240" + MIDDLE_C + END, "00 903e40 60 3e00" + END, smf_format=2)
    assert notes(data) == [(0, 60, 96), (96, 62, 96)]
    assert read(data).seconds == pytest.approx(1.5)


def test_running_status_crosses_meta_and_exclusive_events():
    data = smf("00 903c40 00 ff0101 78 60 3c00 00 f002 7ef7 00 3e40 60 3e00" + END)
    assert notes(data) == [(0, 60, 96), (96, 62, 96)]


def test_unknown_chunks_and_trailing_bytes_are_passed_over():
    data = smf(MIDDLE_C + END, END, between=chunk(b"XFIH", b"MTrk")) + b"\x1a\x1a"
    assert notes(data) == [(0, 60, 96)]
    assert read(data).warnings == []


def test_a_track_needs_no_end():
    assert notes(smf(MIDDLE_C, MIDDLE_C)) == [(0, 60, 96), (0, 60, 96)]


def test_a_finished_last_track_may_overstate_its_size():
    assert notes(smf(MIDDLE_C + END + "0000")[:-2]) == [(0, 60, 96)]


def test_wrappers_are_taken_off():
    data = smf(MIDDLE_C + END)
    body = b"RMID" + b"DISP\1\0\0\0x\0" + b"data" + len(data).to_bytes(4, "little") + data
    assert notes(b"RIFF" + len(body).to_bytes(4, "little") + body) == [(0, 60, 96)]
    assert notes(bytes(128) + data) == [(0, 60, 96)]
    assert gosen.compile(bytes(128) + data, name="song.kar").notes() == read(data).notes()


@pytest.mark.parametrize(("division", "seconds"), [("e728", 0.096), ("e304", 0.8008)])
def test_time_in_frames_takes_no_notice_of_the_tempo(division, seconds):
    score = read(smf("00 ff5103 010000" + MIDDLE_C + END, division=division))
    assert score.seconds == pytest.approx(seconds)


def test_meta_events_of_the_wrong_size_are_mended():
    score = read(smf("00 ff5104 0f424000 00 ff5802 0603" + END))
    assert [event.data.hex() for event in events(score, midi.META)] == ["0f4240", "06031808"]


@pytest.mark.parametrize("meta", ["5102 0102", "5103 000000", "5902 0900", "5802 0002", "9000"])
def test_a_senseless_meta_event_is_left_out_with_a_warning(meta):
    score = read(smf("00 ff" + meta + MIDDLE_C + END))
    assert events(score, midi.META) == []
    assert score.warnings[0].message.startswith("at offset 22: a malformed meta event")


def test_a_key_signature_whose_mode_is_ff_is_kept():
    score = read(smf("00 ff5902 feff" + MIDDLE_C + END))
    assert [event.data.hex() for event in events(score, midi.META)] == ["fe01"]


def test_the_tempos_of_format_2_move_to_the_first_track():
    score = read(smf(MIDDLE_C + END, "00 ff5103 0f4240" + MIDDLE_C + END, END, smf_format=2))
    assert [[event.tick for event in track.metas()] for track in score.tracks] == [
        [96, 192],
        [],
        [],
    ]


def test_values_above_127_are_held_to_it_with_one_warning():
    data = smf("00 b007ff 00 903c80 60 803c00" + END)
    assert gosen.dumps(read(data)) == smf("00 b0077f 00 903c7f 60 803c00" + END)
    assert slips(data) == ["at offset 25: a value above 127 is read as 127"]


@pytest.mark.parametrize("event", ["b0a800", "c0ff", "908040"])
def test_an_event_that_addresses_nothing_is_left_out(event):
    data = smf("00" + event + MIDDLE_C + END)
    assert gosen.dumps(read(data)) == smf(MIDDLE_C + END)
    assert slips(data) == [
        "at offset 24: an event for a key, controller or program above 127 is left out"
    ]


@pytest.mark.parametrize(
    ("junk", "offset"), [("00 3c40", 23), ("8080808080", 22), ("00 ff01 7f 41", 22)]
)
def test_reading_goes_on_after_bytes_that_make_no_event(junk, offset):
    data = smf(junk + MIDDLE_C + END)
    assert notes(data) == [(0, 60, 96)]
    assert slips(data) == [f"at offset {offset}: bytes that make no event are passed over"]


def test_a_wait_beyond_the_limit_is_left_out():
    data = smf(MIDDLE_C + "ffffff7f 903e40 60 3e00" + END)
    assert notes(data) == [(0, 60, 96), (96, 62, 96)]
    assert slips(data) == ["at offset 30: a wait that is too long to be meant is left out"]


def test_noise_in_a_track_is_not_taken_for_music():
    noise = random.Random(0).randbytes(2000).hex()
    data = smf(MIDDLE_C + "8080808080" + noise + "00 903e40 60 3e00" + END)
    assert notes(data) == [(0, 60, 96), (96, 62, 96)]


def test_only_a_damaged_track_is_doubted_when_it_waits_for_hours():
    late = "c08000 903c40 60 3c00" + END
    assert notes(smf("00 b007ff" + late, late)) == [(0, 60, 96), (0x100000, 60, 96)]


def test_what_follows_the_end_of_a_track_is_warned_of():
    assert slips(smf(END + MIDDLE_C)) == [
        "at offset 26: what follows the end of track 1 is left out"
    ]


@pytest.mark.parametrize(
    ("header", "resolution", "slip"),
    [
        ({"smf_format": 0x7401}, 96, "8: there is no format 29697"),
        (
            {"division": "0000"},
            480,
            "12: the header gives a tick no length, so the speed is a guess",
        ),
    ],
)
def test_junk_in_the_header_does_not_cost_the_music(header, resolution, slip):
    data = smf(MIDDLE_C + END, **header)
    assert (notes(data), read(data).resolution) == ([(0, 60, 96)], resolution)
    assert slips(data) == [f"at offset {slip}"]


def test_a_stray_system_message_becomes_an_escape():
    score = gosen.compile(smf("00 f20102 00 f8" + END))
    sent = [(event.status, event.data.hex()) for event in wire.messages(score.tracks)]
    assert sent == [(0xF7, "f20102"), (0xF7, "f8")]


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"cdefg", '0: it does not begin with "MThd"'),
        (chunk(b"MThd", b"\0\1"), "10: the file ends inside its header"),
        (smf(END, smf_format=3), "8: there is no format 3"),
        (smf(END, division="ff04"), "12: the header gives a tick no length"),
        (smf("00 3c40"), "23: expected a status byte, but found 3C"),
        (smf("8080808000 c000"), "22: a time or a length takes more than four bytes"),
        (smf("00 f0ffffff7f 01"), "29: track 1 is cut short"),
    ],
)
def test_a_broken_file_with_no_note_is_refused_with_the_offset(data, reason):
    assert refusal(data) == f"broken MIDI file at offset {reason}"


def test_a_file_cut_short_is_refused_before_its_first_note_and_warned_of_after():
    data = smf("00 ff0302 6869" + END, MIDDLE_C + END)
    first_note = data.index(b"\x90") + 3
    for size in range(first_note):
        assert "at offset" in refusal(data[:size])
    for size in range(first_note, len(data)):
        assert slips(data[:size]) == [f"at offset {size}: track 2 is cut short"]


def test_any_damage_gives_a_valid_file_or_a_refusal():
    sound = smf("00 ff0302 6869 00 ff5103 07a120" + END, MIDDLE_C * 3 + "00 f002 7ef7" + END)
    dice, readable = random.Random(0), 0
    for _ in range(300):
        data, at = bytearray(sound), dice.randrange(len(sound))
        data[at : at + dice.randrange(3)] = dice.randbytes(dice.randrange(3))
        with contextlib.suppress(gosen.CompileError):
            score = gosen.compile(data, name="song.mid")
            assert gosen.compile(gosen.dumps(score)).notes() == score.notes()
            readable += bool(score.notes())
    assert readable > 250


def test_the_limits_hold():
    assert "longer than the limit" in refusal(smf("ffffff7f c000" * 2))
    with pytest.raises(gosen.CompileError, match="limit of 1 events"):
        gosen.compile(smf(MIDDLE_C), max_events=1)


def test_load_and_build_take_midi_files(tmp_path):
    (tmp_path / "in.mid").write_bytes(smf(MIDDLE_C + END, "00 913e40 30 3e00" + END))
    assert run("build", "in.mid", "-o", "out.mid", "--smf-format", 0, cwd=tmp_path).returncode == 0
    score = gosen.load(tmp_path / "out.mid")
    assert [(note.key, note.track) for note in score.notes()] == [(60, 0), (62, 0)]
