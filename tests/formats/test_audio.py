import io
import tracemalloc

import numpy as np
import pytest
import soundfile

import gosen
from gosen.formats import audio
from gosen.formats.options import WriteOptions
from gosen.score import midi
from tests.hearing import BAR, BEAT, RATE, decibels, refusal, render, tracks, tune
from tests.support import run


@pytest.mark.parametrize(("name", "noise"), [("flac", -200), ("ogg", -20), ("mp3", -20)])
def test_each_format_holds_the_sound_of_the_wav_file(tmp_path, name, noise):
    score = tune(69, 72)
    score.tracks[0].meta(0, midi.TRACK_NAME, b"Two notes", 0)
    gosen.save(score, tmp_path / "song.mid")
    assert run("build", "song.mid", "-o", f"song.{name}", cwd=tmp_path).returncode == 0
    with soundfile.SoundFile(tmp_path / f"song.{name}") as file:
        assert (file.format, file.samplerate, file.title) == (name.upper(), RATE, "Two notes")
        decoded = file.read()
    wav, _ = soundfile.read(io.BytesIO(gosen.dumps(score, "wav")))
    assert decibels(decoded - wav, wav) < noise


def test_a_loud_chord_is_not_clipped():
    score, track = tracks("A")
    for channel in range(8):
        track.control(0, channel, midi.VOLUME, 127, 0)
        for key in range(48, 72):
            track.note(0, channel, key, 127, BEAT, 0)
    levels = np.abs(np.frombuffer(gosen.dumps(score, "wav")[44:], "<i2").astype(int))
    assert 28_000 < levels.max() < 30_000
    assert np.count_nonzero(levels > 0.995 * levels.max()) < 50  # no flat tops


def test_a_song_without_notes_is_silence():
    assert not render(tracks()[0]).any()


@pytest.mark.parametrize("name", ["wav", "flac"])
def test_a_long_song_is_never_held_in_memory(tmp_path, name):
    score = tune(60)
    score.tracks[0].extend_to(100 * BAR, 0)  # 38 MB of frames
    tracemalloc.start()
    try:
        gosen.save(score, tmp_path / f"song.{name}")
        assert tracemalloc.get_traced_memory()[1] < 8_000_000
    finally:
        tracemalloc.stop()
    assert soundfile.info(tmp_path / f"song.{name}").duration == 202


def test_progress_runs_to_the_end():
    done = []
    audio.write(tune(60, 62), "wav", WriteOptions(progress=done.append))
    assert done == sorted(done)
    assert done[0] < 0.2 < done[-1] == 1


def test_more_than_two_hours_is_refused():
    score = tune(60)
    score.tracks[0].extend_to(3601 * BAR, 0)
    assert refusal(score) == "the song lasts 2:00:02, longer than the limit of 2 hours of audio"
