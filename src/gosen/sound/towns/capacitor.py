"""The capacitor on the machine's output, which takes out the offset that many FM sounds have."""

import numpy as np

from gosen.sound import CHUNK, RATE, Samples

_CUTOFF = 8  # hertz
_KEPT = np.exp(-2 * np.pi * _CUTOFF / RATE * np.arange(1, CHUNK + 1))  # of a charge, by frame


class Capacitor:
    def __init__(self) -> None:
        self._charge = np.zeros((2, 1))

    def passed(self, chunk: Samples) -> Samples:
        charges = _KEPT * (self._charge + (1 - _KEPT[0]) * np.cumsum(chunk / _KEPT, axis=1))
        self._charge = charges[:, -1:]
        passed: Samples = np.subtract(chunk, charges, dtype=np.float32)
        return passed
