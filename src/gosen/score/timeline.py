"""The tempo map and the bar map: between ticks, seconds and bars."""

from bisect import bisect_right

from gosen.score import midi
from gosen.score.events import Event


class Timeline:
    """A song starts at 120 beats a minute in 4/4. Bars and beats count from 1.

    A time signature starts a new bar, even in the middle of one.
    """

    def __init__(self, resolution: int, metas: list[Event]) -> None:
        """`metas` are the meta events of all tracks, in time order."""
        self._resolution = resolution
        self._tempo_ticks = [0]
        self._tempo_seconds = [0.0]
        self._tempos = [midi.DEFAULT_TEMPO]
        self._meter_ticks = [0]
        self._meter_bars = [1]
        self._meters = [(4, 4)]
        self._bar_lengths = [max(1, 4 * resolution)]
        for event in metas:
            if event.first == midi.TEMPO:
                self._tempo_seconds.append(self.seconds(event.tick))
                self._tempo_ticks.append(event.tick)
                self._tempos.append(max(1, int.from_bytes(event.data, "big")))
            elif event.first == midi.METER and event.data[0]:
                bar, beat, rest = self.position(event.tick)
                self._meter_bars.append(bar if (beat, rest) == (1, 0) else bar + 1)
                self._meter_ticks.append(event.tick)
                beats, unit = event.data[0], 1 << event.data[1]
                self._meters.append((beats, unit))
                self._bar_lengths.append(max(1, 4 * resolution * beats // unit))

    def tempo(self, tick: int) -> int:
        """Microseconds a quarter note."""
        return self._tempos[bisect_right(self._tempo_ticks, tick) - 1]

    def meter(self, tick: int) -> tuple[int, int]:
        return self._meters[bisect_right(self._meter_ticks, tick) - 1]

    def seconds(self, tick: int) -> float:
        at = bisect_right(self._tempo_ticks, tick) - 1
        return self._tempo_seconds[at] + (tick - self._tempo_ticks[at]) * self._tick_seconds(at)

    def tick(self, seconds: float) -> int:
        at = bisect_right(self._tempo_seconds, seconds) - 1
        ticks = (seconds - self._tempo_seconds[at]) / self._tick_seconds(at)
        return self._tempo_ticks[at] + round(ticks)

    def position(self, tick: int) -> tuple[int, int, int]:
        """The bar, the beat, and the ticks since that beat."""
        at = bisect_right(self._meter_ticks, tick) - 1
        bars, within_bar = divmod(tick - self._meter_ticks[at], self._bar_lengths[at])
        beats, rest = divmod(within_bar, max(1, 4 * self._resolution // self._meters[at][1]))
        return self._meter_bars[at] + bars, beats + 1, rest

    def bar_start(self, bar: int) -> int:
        at = bisect_right(self._meter_bars, bar) - 1
        return self._meter_ticks[at] + (bar - self._meter_bars[at]) * self._bar_lengths[at]

    def bar_length(self, tick: int) -> int:
        return self._bar_lengths[bisect_right(self._meter_ticks, tick) - 1]

    def _tick_seconds(self, at: int) -> float:
        return self._tempos[at] / (1e6 * self._resolution)
