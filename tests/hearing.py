"""Making small scores, and measuring the sound that they become."""

import io
import wave

import numpy as np
import pytest

import gosen
from tests.support import empty_score

RATE = 48_000
BEAT, BAR = 48, 192  # ticks; a beat lasts half a second until a tempo is set
PIANO, ORGAN, FLUTE = 0, 19, 73

GS_DRUMS_ON_11 = bytes.fromhex("41 10 42 12 40 1a 15 02 0f f7")
GS_MELODY_ON_10 = bytes.fromhex("41 10 42 12 40 10 15 00 1b f7")


def tracks(*names):
    """A score, and then each of its tracks."""
    score = empty_score(BEAT)
    return score, *map(score.add_track, names)


def tune(*keys, program=FLUTE):
    """One note a second, each lasting a quarter of that."""
    score, track = tracks("A")
    track.program(0, 0, program, 0)
    for number, key in enumerate(keys):
        track.note(2 * BEAT * number, 0, key, 100, BEAT // 2, 0)
    return score


def render(score, **options):
    return samples(gosen.dumps(score, "wav", **options))


def refusal(score, **options):
    """Why the score cannot be rendered."""
    with pytest.raises(gosen.CompileError) as raised:
        gosen.dumps(score, "wav", **options)
    return raised.value.diagnostics[0].message


def samples(wav):
    """A WAV file's sound, in mono, from -1 to 1."""
    with wave.open(io.BytesIO(wav)) as file:
        assert (file.getframerate(), file.getnchannels(), file.getsampwidth()) == (RATE, 2, 2)
        frames = file.readframes(file.getnframes())
        assert len(frames) == 4 * file.getnframes() == len(wav) - 44
    return mono(frames)


def stereo(wav):
    return np.frombuffer(wav[44:], "<i2").reshape(-1, 2).T / 32767


def mono(frames):
    return np.frombuffer(frames, "<i2").reshape(-1, 2).mean(axis=1) / 32767


def between(sound, start, end):
    return sound[round(start * RATE) : round(end * RATE)]


def each_second(sound, count):
    """The first seconds, each without its edges."""
    return [between(sound, second + 0.1, second + 0.9) for second in range(count)]


def loudness(sound):
    return float(np.sqrt(np.mean(sound**2)))


def is_silent(sound):
    return loudness(sound) < 1e-4


def decibels(sound, reference):
    return 20 * np.log10(max(loudness(sound) / loudness(reference), 1e-12))


def keys_heard(sound):
    """The MIDI keys of all the strong partials."""
    spectrum = np.abs(np.fft.rfft(sound * np.hanning(len(sound)), RATE))
    hertz = np.flatnonzero(spectrum > spectrum.max() / 4)
    if is_silent(sound):
        return []
    return sorted({round(69 + 12 * np.log2(each / 440)) for each in hertz})


def key_heard(sound):
    """The MIDI key, with a fraction, of the lowest strong partial."""
    spectrum = np.abs(np.fft.rfft(sound * np.hanning(len(sound)), 4 * RATE))
    rise = np.flatnonzero(spectrum > spectrum.max() / 4)[0]
    hertz = (rise + spectrum[rise : round(rise * 1.05) + 1].argmax()) / 4
    return 69 + 12 * np.log2(hertz / 440)


def onset(sound, after):
    """When the sound first comes near the loudest that it gets in the next half second."""
    level = np.abs(between(sound, after, after + 0.5))
    return after + np.flatnonzero(level > level.max() / 4)[0] / RATE
