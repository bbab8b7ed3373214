"""P1: Q1's records without tempo, timed in ticks of a fixed number of milliseconds.

No description of the original's bytes is known, so the layout is Gosen's own; see docs/q1.md.
"""

from gosen.formats.options import WriteOptions
from gosen.formats.q1 import Encoder
from gosen.score import bpm, midi
from gosen.score.arithmetic import divide_rounding
from gosen.score.score import Score
from gosen.system.typing import Final

# Time is summed in these parts of a microsecond. A quarter note is rounded up to a whole part,
# which is too little to move a tick, and leaves an event that falls on a half still rounding up.
_PARTS: Final = 10**30


def write(score: Score, options: WriteOptions) -> bytes:
    return _Encoder(score, options.p1_tick_ms).encode()


class _Encoder(Encoder):
    """Its durations are in parts of a microsecond, multiplied by the score's resolution."""

    def __init__(self, score: Score, tick_ms: str) -> None:
        super().__init__(score, "P1")
        whole, _, decimals = tick_ms.partition(".")
        parts: int = int(whole + decimals) * 1000 * _PARTS // 10 ** len(decimals)
        self._p1_tick = parts * score.resolution
        self._score_tick = midi.DEFAULT_TEMPO * _PARTS
        self._tempo_start = 0
        self._before_tempo = 0

    def time(self, tick: int) -> int:
        return divide_rounding(self._elapsed(tick), self._p1_tick)

    def tempo(self, tick: int, microseconds: int, hundredths: int) -> None:
        self._before_tempo = self._elapsed(tick)
        self._tempo_start = tick
        if min(bpm.convert(hundredths), midi.SLOWEST_TEMPO) == microseconds:
            # The microseconds were rounded from this tempo, which is the exact one.
            self._score_tick = -(-bpm.MICROSECONDS_BY_HUNDREDTHS * _PARTS // hundredths)
        else:
            self._score_tick = microseconds * _PARTS

    def _elapsed(self, tick: int) -> int:
        return self._before_tempo + (tick - self._tempo_start) * self._score_tick
