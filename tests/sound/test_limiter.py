import numpy as np
import pytest

from gosen.sound import CHUNK, RATE
from gosen.sound.limiter import limited


def through(samples):
    chunks = np.split(np.stack([samples, samples]).astype(np.float32), len(samples) // CHUNK, 1)
    return np.concatenate(list(limited(chunks)), axis=1)[0]


def test_a_loud_passage_is_turned_down_whole_and_the_rest_is_left_alone():
    tone = np.sin(np.arange(16 * CHUNK) * 2 * np.pi * 1000 / RATE)
    level = np.full(len(tone), 0.5)
    level[CHUNK : 3 * CHUNK] = 5
    result = through(tone * level)
    assert np.abs(result).max() == pytest.approx(0.89, abs=1e-4)
    for part, expected in (
        (slice(0, CHUNK - 128), 0.5),
        (slice(CHUNK, 3 * CHUNK), 0.89),
        (slice(12 * CHUNK, 15 * CHUNK), 0.5),
    ):
        assert result[part] == pytest.approx(expected * tone[part], abs=1e-4)
