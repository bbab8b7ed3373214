"""Changing the sampling rate of a stream by a ratio of whole numbers, with a windowed sinc."""

from math import gcd

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gosen.sound import Samples

_TAPS = 48  # so the sound comes 24 of its own samples late: a millisecond or less
_PASSBAND = 0.9  # of the lower Nyquist frequency


class Resampler:
    """Makes `made` frames of every `taken`, by one matrix for the shortest run that repeats."""

    def __init__(self, taken: int, made: int) -> None:
        runs = gcd(taken, made)
        taken, made = taken // runs, made // runs
        cutoff = _PASSBAND * min(1, made / taken)
        centres = _TAPS / 2 + np.arange(made) * taken / made
        distances = np.arange(taken + _TAPS)[:, np.newaxis] - centres
        window = np.cos(np.pi * np.clip(distances / _TAPS, -0.5, 0.5)) ** 2
        weights = np.sinc(cutoff * distances) * window
        self._weights = (weights / weights.sum(axis=0)).astype(np.float32)
        self._taken = taken
        self._history = np.zeros((2, _TAPS), np.float32)

    def convert(self, samples: Samples) -> Samples:
        joined = np.concatenate([self._history, samples], axis=1)
        self._history = joined[:, -_TAPS:]
        runs = sliding_window_view(joined, len(self._weights), axis=1)[:, :: self._taken]
        # Run by run, the products are too small for numpy to wake threads for them.
        made: Samples = np.ascontiguousarray(runs.swapaxes(0, 1)) @ self._weights
        return made.swapaxes(0, 1).reshape(2, -1)
