"""What the two chips have in common: the voices that the driver talks to, and a clock."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from gosen.sound import CHUNK, RATE, Samples
from gosen.sound.towns.resampler import Resampler

CLOCK = 8_000_000  # hertz
CENTRE = 64


class Voice(ABC):
    """It starts on program 0, at full volume, in the centre and unbent."""

    @abstractmethod
    def strike(self, key: int, velocity: int) -> None: ...

    @abstractmethod
    def release(self) -> None: ...

    @abstractmethod
    def set_program(self, program: int) -> None: ...

    @abstractmethod
    def set_volume(self, volume: int) -> None: ...

    @abstractmethod
    def set_pan(self, pan: int) -> None: ...

    @abstractmethod
    def set_bend(self, bend: int) -> None:
        """From -8192 to 8191, which is an octave each way."""


class Chip(ABC):
    """Makes a sample every `divider` beats of the clock, and only when it has to.

    The driver moves `now` on. A voice that is told something first catches up with that.
    """

    voices: Sequence[Voice]

    def __init__(self, divider: int) -> None:
        self.rate = CLOCK / divider
        self.now = 0  # in samples since the start
        self.chunk_start = 0
        self.chunk_size = CHUNK * CLOCK // (divider * RATE)
        self._resampler = Resampler(self.chunk_size, CHUNK)

    def wait_until(self, seconds: float) -> None:
        self.now = round(seconds * self.rate)

    def finish_chunk(self) -> Samples:
        self.now = self.chunk_start + self.chunk_size
        samples = self._take_chunk()
        self.chunk_start = self.now
        return self._resampler.convert(samples)

    @abstractmethod
    def _take_chunk(self) -> Samples:
        """From `chunk_start` to `now`, at the chip's own rate."""
