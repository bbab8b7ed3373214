import sys

import numpy as np
import pytest

import gosen
from gosen.formats import audio
from gosen.formats.options import WriteOptions
from gosen.score import general_midi, midi
from gosen.sound import blocks, fonts
from gosen.sound.engine import Engine
from gosen.sound.mixer import OVERLAP, Mixer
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
    key_heard,
    loudness,
    mono,
    onset,
    samples,
    tracks,
    tune,
)


@pytest.fixture(autouse=True)
def packaged_font(monkeypatch):
    monkeypatch.delenv(fonts.VARIABLE, raising=False)
    monkeypatch.setattr(fonts, "SYSTEM_FONTS", ())


@pytest.fixture
def engine():
    with Engine(None) as running:
        yield running


def render(score):
    return samples(gosen.dumps(score, "wav"))


def refusal(score, **options):
    with pytest.raises(gosen.CompileError) as raised:
        gosen.dumps(score, "wav", **options)
    return raised.value.diagnostics[0].message


def one_note(channel, key, *exclusives):
    score, track = tracks("A")
    for exclusive in exclusives:
        track.sysex(0, exclusive, 0)
    track.note(0, channel, key, 100, BEAT, 0)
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


def test_a_bend_with_its_range_lasts_into_later_pieces():
    score, track = tracks("A")
    track.program(0, 0, FLUTE, 0)
    track.select_parameter(0, 0, True, 0, 0, 0)
    track.control(0, 0, midi.DATA_ENTRY, 12, 0)
    track.bend(0, 0, 0, 0)
    track.note(40 * BAR, 0, 81, 100, BEAT, 0)
    sound = render(score)
    assert not between(sound, 0, 80).any()
    assert key_heard(between(sound, 80.1, 80.4)) == pytest.approx(69, abs=0.2)


def test_data_for_an_nrpn_does_not_change_the_bend_range():
    score, track = tracks("A")
    track.program(0, 0, FLUTE, 0)
    for registered, value in ((True, 2), (False, 12)):
        track.select_parameter(0, 0, registered, 0, 0, 0)
        track.control(0, 0, midi.DATA_ENTRY, value, 0)
    track.bend(0, 0, 0, 0)
    track.note(0, 0, 81, 100, BEAT, 0)
    assert key_heard(between(render(score), 0.1, 0.4)) == pytest.approx(79, abs=0.2)


def test_pieces_join_into_the_sound_of_one_run(engine):
    score, track = tracks("A")
    track.control(0, 0, 91, 0, 0)  # no reverberation, which would outlast any run-up
    track.control(BAR, 0, midi.DAMPER, 127, 0)
    for step in range(40):
        track.note(step * 23, 0, 48 + step, 90, 30, 0)
    mixer = Mixer(score, engine)
    whole = mono(b"".join(mixer.stream()))
    pieces = mono(b"".join(mixer.stream(first_piece=blocks(0.3))))
    assert loudness(pieces - whole) < loudness(whole) / 100


@pytest.mark.parametrize("pedal", [False, True])
def test_a_note_held_for_minutes_still_sounds(engine, pedal):
    score, track = tracks("A")
    track.program(0, 0, FLUTE, 0)
    track.control(0, 0, midi.DAMPER, 127 * pedal, 0)
    track.note(0, 0, 69, 100, BEAT if pedal else 200 * BAR, 0)
    track.extend_to(200 * BAR, 0)
    sound = mono(Mixer(score, engine).piece(blocks(300), blocks(301)))
    assert len(sound) == RATE + OVERLAP
    assert key_heard(sound) == pytest.approx(69, abs=0.2)


def test_ports_do_not_share_their_channels():
    score, first, second = tracks("A", "B")
    second.port = 1
    first.program(0, 0, FLUTE, 0)
    first.note(0, 0, 69, 100, BEAT, 0)
    second.bend(0, 0, 0, 0)
    second.note(BAR, 0, 69, 100, BEAT, 0)
    assert key_heard(between(render(score), 0.1, 0.4)) == pytest.approx(69, abs=0.2)


def test_drums_go_where_the_song_puts_them():
    snare, piano = render(one_note(9, 38)), render(one_note(0, 38))
    assert not np.array_equal(snare, piano)
    assert np.array_equal(render(one_note(10, 38, GS_DRUMS_ON_11)), snare)
    assert np.array_equal(render(one_note(9, 38, GS_MELODY_ON_10)), piano)


def test_two_drum_parts_sound_together():
    score = one_note(9, 38, GS_DRUMS_ON_11)
    alone = loudness(render(score))
    score.tracks[0].note(0, 10, 38, 100, BEAT, 0)
    assert loudness(render(score)) == pytest.approx(2 * alone, rel=0.01)


def test_a_reset_restores_a_channel():
    score, track = tracks("A")
    track.program(0, 0, ORGAN, 0)
    track.control(0, 0, midi.VOLUME, 5, 0)
    track.sysex(0, general_midi.GM_ON, 0)
    track.note(0, 0, 60, 100, BEAT, 0)
    assert loudness(render(score)) == pytest.approx(loudness(render(one_note(0, 60))), rel=0.01)


def test_a_reset_restores_the_bend_range():
    score, track = tracks("A")
    track.select_parameter(0, 0, True, 0, 0, 0)
    track.control(0, 0, midi.DATA_ENTRY, 12, 0)
    track.sysex(0, general_midi.GS_RESET, 0)
    track.program(0, 0, FLUTE, 0)
    track.bend(0, 0, 0, 0)
    track.note(0, 0, 81, 100, BEAT, 0)
    assert key_heard(between(render(score), 0.1, 0.4)) == pytest.approx(79, abs=0.2)


def test_a_loud_chord_is_not_clipped():
    score, track = tracks("A")
    for key in range(60, 100):
        track.note(0, 0, key, 127, BEAT, 0)
    frames = np.frombuffer(gosen.dumps(score, "wav")[44:], "<i2")
    assert 25_000 < np.abs(frames).max() < 32_767


def test_a_song_without_notes_is_silence():
    assert not render(tracks()[0]).any()


def test_a_long_song_comes_in_small_parts_with_progress():
    score, done = tune(60), []
    score.tracks[0].extend_to(150 * BAR, 0)
    sizes = [len(part) for part in audio.stream(score, WriteOptions(progress=done.append))]
    assert max(sizes) < 7_000_000 < sum(sizes) / 8
    assert done == sorted(done)
    assert done[0] < 0.2 < done[-1] == 1


def test_more_than_two_hours_is_refused():
    score = tune(60)
    score.tracks[0].extend_to(3601 * BAR, 0)
    assert refusal(score) == "the song lasts 2:00:02, longer than the limit of 2 hours of audio"


def test_the_font_is_the_option_then_the_variable_then_the_systems(tmp_path, monkeypatch):
    option, variable, system = (str(tmp_path / name) for name in "abc")
    for name in "abc":
        (tmp_path / name).write_bytes(b"RIFF\0\0\0\0sfbk")
    assert fonts.find(None).endswith("TimGM6mb.sf2")
    monkeypatch.setattr(fonts, "SYSTEM_FONTS", (str(tmp_path / "absent"), system))
    assert fonts.find(None) == system
    monkeypatch.setenv("GOSEN_SOUNDFONT", variable)
    assert (fonts.find(None), fonts.find(option)) == (variable, option)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "cannot read the SoundFont"),
        (b"A cde", "is not a SoundFont"),
        (b"RIFF\0\0\0\0sfbkLIST", "the synthesizer cannot play the SoundFont"),
    ],
)
def test_a_bad_font_is_named(tmp_path, content, words):
    font = tmp_path / "bad.sf2"
    if content:
        font.write_bytes(content)
    message = refusal(tune(60), soundfont=font)
    assert words in message
    assert str(font) in message


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "midirenderer", None)
    assert refusal(tune(60)) == (
        'sound needs the audio extra; in Gosen\'s folder, run: pip install ".[audio]"'
    )
