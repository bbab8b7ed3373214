"""Turning loud passages down, just before they come, so that nothing clips or is distorted."""

from collections.abc import Iterable, Iterator

import numpy as np

from gosen.sound import RATE, Samples

CEILING = 0.89  # 1 dB of room, since MP3 and Vorbis overshoot
_BLOCK = 128  # frames; the gain moves in a straight line through each
_RECOVERY = 0.5 * _BLOCK / RATE  # the most that it rises in one
_RAMP = np.arange(_BLOCK, dtype=np.float32) / _BLOCK


def limited(chunks: Iterable[Samples]) -> Iterator[Samples]:
    """Takes chunks without end, since each block waits for the next, which it must lead into."""
    waiting = np.zeros((2, 0), np.float32)
    gain = 1.0
    for chunk in chunks:
        samples = np.concatenate([waiting, chunk], axis=1)
        blocks, waiting = samples.reshape(2, -1, _BLOCK), samples[:, -_BLOCK:]
        if gain == 1 and np.abs(samples).max() <= CEILING:
            yield samples[:, :-_BLOCK]
            continue
        most = CEILING / np.maximum(np.abs(blocks).max(axis=(0, 2)), CEILING)
        at_starts = np.minimum(most, np.append(gain, most[:-1]))
        rise = _RECOVERY * np.arange(len(at_starts))
        gains = np.minimum.accumulate(at_starts - rise) + rise
        gain = round(gains[-1], 9)
        curve = gains[:-1, np.newaxis] + np.diff(gains)[:, np.newaxis] * _RAMP
        yield (blocks[:, :-1] * curve.astype(np.float32)).reshape(2, -1)
