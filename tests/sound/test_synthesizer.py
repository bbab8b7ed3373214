"""The SoundFont synthesizer, measured in the samples of the WAV files that it makes."""

import sys

import numpy as np
import pytest

from gosen.score import general_midi, midi
from gosen.sound import fonts, synthesizer
from tests.hearing import (
    BAR,
    BEAT,
    FLUTE,
    GS_DRUMS_ON_11,
    GS_MELODY_ON_10,
    ORGAN,
    PIANO,
    RATE,
    between,
    decibels,
    key_heard,
    loudness,
    onset,
    refusal,
    render,
    tracks,
    tune,
)

STRINGS = 48
SECOND = 2 * BEAT
XG_ON = bytes.fromhex("43 10 4c 00 00 7e 00 f7")


def gs(text):
    data = bytes.fromhex(text)
    return b"\x41\x10\x42\x12" + data + bytes([midi.roland_checksum(data), 0xF7])


def one_note(key, *exclusives, channel=0, program=PIANO, length=BEAT):
    score, track = tracks("A")
    for exclusive in exclusives:
        track.sysex(0, exclusive, 0)
    track.program(0, channel, program, 0)
    track.note(0, channel, key, 100, length, 0)
    return score


def test_notes_sound_at_their_pitch():
    sound = render(tune(69, 72, 81))
    heard = [key_heard(between(sound, second + 0.05, second + 0.25)) for second in range(3)]
    assert heard == pytest.approx([69, 72, 81], abs=0.2)


def test_notes_sound_on_time_through_a_change_of_tempo():
    score = tune(72, 72, 72, program=PIANO)
    score.tracks[0].tempo(2 * BEAT, 1_000_000, 0)
    sound = render(score)
    assert [onset(sound, after) for after in (0, 0.9, 2.9)] == pytest.approx([0, 1, 3], abs=0.015)
    assert len(sound) == (3.5 + 2) * RATE


def test_a_bend_and_its_range_last_through_a_long_silence():
    score, track = tracks("A")
    track.program(0, 0, FLUTE, 0)
    track.select_parameter(0, 0, True, 0, 0, 0)
    track.control(0, 0, midi.DATA_ENTRY, 12, 0)
    track.bend(0, 0, 0, 0)
    track.note(40 * BAR, 0, 81, 100, BEAT, 0)
    sound = render(score)
    assert not between(sound, 0, 80).any()
    assert key_heard(between(sound, 80.1, 80.4)) == pytest.approx(69, abs=0.2)


@pytest.mark.parametrize(
    "messages",
    [
        [(midi.NOTE_ON, 60, 100), (midi.CONTROL, 123, 0)],
        [(midi.NOTE_ON, 60, 100), (midi.NOTE_ON, 60, 100), (midi.NOTE_OFF, 60, 0)],
    ],
    ids=["all notes off", "struck twice and released once"],
)
def test_an_ended_note_never_comes_back(messages):
    score, track = tracks("A")
    track.program(0, 0, ORGAN, 0)
    for second, message in enumerate(messages):
        track.message(second * SECOND, *message, 0)
    track.extend_to(45 * SECOND, 0)
    sound = render(score)
    assert loudness(between(sound, 0.2, 1)) > 0.01
    assert not between(sound, 10, 47).any()


def test_a_note_outlasts_the_release_of_an_earlier_one_on_its_key():
    score = one_note(60, program=ORGAN, length=2 * SECOND)
    score.tracks[0].note(SECOND, 0, 60, 100, 4 * SECOND, 0)
    sound = render(score)
    assert decibels(between(sound, 4, 5), between(sound, 0.3, 1)) == pytest.approx(0, abs=2)


def test_a_long_note_keeps_its_level():
    sound = render(one_note(69, program=FLUTE, length=70 * SECOND))
    levels = [decibels(between(sound, at, at + 1), between(sound, 2, 3)) for at in range(2, 70)]
    assert max(levels) - min(levels) < 1.5


def test_strings_sit_beside_the_piano_as_in_fluidsynth():
    strings, piano = (
        between(render(one_note(60, program=program, length=BAR)), 0, 2)
        for program in (STRINGS, PIANO)
    )
    # FluidSynth 2.3, given the same notes and font, makes it 6.5 dB.
    assert decibels(strings, piano) == pytest.approx(6.5, abs=2)


@pytest.mark.parametrize(
    "exclusives",
    [
        [general_midi.GS_RESET, gs("40 00 05 45")],
        [general_midi.GS_RESET, gs("40 11 16 45")],
        [XG_ON, bytes.fromhex("43 10 4c 00 00 06 45 f7")],
        [XG_ON, bytes.fromhex("43 10 4c 08 00 08 45 f7")],
    ],
    ids=["GS master", "GS part", "XG master", "XG part"],
)
def test_key_shifts_are_obeyed(exclusives):
    sound = render(one_note(69, *exclusives, program=FLUTE))
    assert key_heard(between(sound, 0.1, 0.4)) == pytest.approx(74, abs=0.2)


def test_an_nrpn_sets_the_level_of_one_drum():
    quiet = one_note(36, channel=9)
    quiet.tracks[0].select_parameter(0, 9, False, 0x1A, 38, 0)
    quiet.tracks[0].control(0, 9, midi.DATA_ENTRY, 30, 0)
    usual = one_note(36, channel=9)
    for score in quiet, usual:
        score.tracks[0].note(BAR, 9, 38, 100, BEAT, 0)
    ours, theirs = render(quiet), render(usual)
    assert np.array_equal(between(ours, 0, 1), between(theirs, 0, 1))
    assert decibels(between(ours, 2, 3), between(theirs, 2, 3)) < -10


def test_exclusives_that_make_no_sense_are_ignored():
    nonsense = ["f7", "41 f7", "43 10 4c 08 7f 07 01 f7", "43 10 4c 30 7f 00 f7", "7f 7f 08 02 f7"]
    sound = render(one_note(69, *map(bytes.fromhex, nonsense), program=FLUTE))
    assert key_heard(between(sound, 0.1, 0.4)) == pytest.approx(69, abs=0.2)


@pytest.mark.parametrize("from_the_start", [True, False])
def test_ports_do_not_share_their_channels(from_the_start):
    score, first, second = tracks("A", "B")
    if from_the_start:
        second.port = 1
    else:
        second.meta(0, midi.PORT, b"\1", 0)
    first.program(0, 0, FLUTE, 0)
    first.note(0, 0, 69, 100, BEAT, 0)
    second.program(0, 0, FLUTE, 0)
    second.bend(0, 0, 0, 0)
    second.note(BAR, 0, 69, 100, BEAT, 0)
    sound = render(score)
    heard = [key_heard(between(sound, start, start + 0.3)) for start in (0.1, 2.1)]
    assert heard == pytest.approx([69, 67], abs=0.2)


def test_drums_go_where_the_song_puts_them():
    snare, piano = render(one_note(38, channel=9)), render(one_note(38))
    assert not np.array_equal(snare, piano)
    assert np.array_equal(render(one_note(38, GS_DRUMS_ON_11, channel=10)), snare)
    assert np.array_equal(render(one_note(38, GS_MELODY_ON_10, channel=9)), piano)


def test_a_reset_restores_a_channel():
    score, track = tracks("A")
    track.program(0, 0, ORGAN, 0)
    track.control(0, 0, midi.VOLUME, 5, 0)
    track.sysex(0, general_midi.GM_ON, 0)
    track.note(0, 0, 60, 100, BEAT, 0)
    assert decibels(render(score), render(one_note(60))) == pytest.approx(0, abs=0.1)


@pytest.mark.parametrize("reverb", ["40 01 30 04", "40 01 30 00", "40 01 37 7f"])
def test_two_cores_make_the_sound_of_spessasynth_as_it_comes(monkeypatch, reverb):
    score, track = tracks("A")
    track.sysex(0, gs(reverb), 0)  # a hall, a room, and the longest delay before it
    track.control(0, 0, 91, 127, 0)
    track.control(0, 1, 5, 60, 0)
    track.control(0, 1, 65, 127, 0)  # each note glides from the last
    track.control(0, 2, 126, 1, 0)  # each note ends the last
    for step in range(8):
        for channel in range(3):
            track.note(step * 12, channel, 60 + step, 70, BEAT, 0)
        track.note(step * 12, 9, (46, 42, 81, 80)[step % 4], 70, 6, 0)  # closed ones stop open ones
    shared = render(score)
    monkeypatch.setattr(synthesizer, "_SHARES", 1)
    assert decibels(render(score) - shared, shared) < -55


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "cannot read the SoundFont"),
        (b"A cde", "is not a SoundFont"),
        (b"RIFF\0\0\0\0sfbkLIST", "the synthesizer cannot play the SoundFont"),
        (b"RIFF\0\0\0\0DLS LIST", "the synthesizer cannot play the SoundFont"),
    ],
)
def test_a_bad_font_is_named(tmp_path, content, words):
    font = tmp_path / "bad.sf2"
    if content:
        font.write_bytes(content)
    message = refusal(tune(60), soundfont=font)
    assert words in message
    assert str(font) in message


@pytest.mark.parametrize(
    ("engine", "reason"),
    [
        ("raise OSError('libv8 is missing')", "libv8 is missing"),
        ("import os; os._exit(3)", "its process ended with status 3"),
    ],
)
def test_a_synthesizer_that_cannot_load_says_so(tmp_path, monkeypatch, engine, reason):
    (tmp_path / "py_mini_racer.py").write_text(engine)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert refusal(tune(60)) == f"the synthesizer cannot be loaded: {reason}"


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "py_mini_racer", None)
    assert refusal(tune(60)) == (
        'sound needs the audio extra; in Gosen\'s folder, run: pip install ".[audio]"'
    )


def test_a_build_without_npm_says_what_is_missing(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "_BUNDLE", str(tmp_path))
    assert "npm's packages could not be fetched" in refusal(tune(60))
