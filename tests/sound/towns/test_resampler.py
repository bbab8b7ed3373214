import numpy as np
import pytest

from gosen.sound import CHUNK, RATE
from gosen.sound.towns.capacitor import Capacitor
from gosen.sound.towns.resampler import Resampler
from tests.hearing import decibels


def tone(hertz, size, delay=0):
    """Three chunks of `size` samples."""
    seconds = (np.arange(3 * size) / size - delay) * CHUNK / RATE
    return np.tile(np.sin(2 * np.pi * hertz * seconds), (2, 1)).astype(np.float32)


def through(stage, samples):
    return np.concatenate([stage(chunk) for chunk in np.split(samples, 3, axis=1)], axis=1)


@pytest.mark.parametrize("size", [16_000, 6_000], ids=["FM", "PCM"])
def test_a_tone_comes_through_clean_across_chunks(size):
    made = through(Resampler(size, CHUNK).convert, tone(5000, size))
    expected = tone(5000, CHUNK, delay=24 / size)
    assert decibels((made - expected)[:, 200:], expected) < -60


def test_what_is_too_high_does_not_fold_back():
    high = tone(26_000, 16_000)
    assert decibels(through(Resampler(16_000, CHUNK).convert, high)[:, 200:], high) < -50


def test_the_capacitor_takes_out_an_offset_and_keeps_the_bass():
    bass = tone(RATE / CHUNK * 16, CHUNK)
    last = through(Capacitor().passed, bass + 0.5)[:, -CHUNK:]
    assert (last.mean(), decibels(last, bass)) == pytest.approx((0, -0.09), abs=0.01)
