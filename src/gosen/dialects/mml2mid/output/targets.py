"""Targets: the settings that have a base, which envelopes and relative values start from."""

from gosen.dialects.mml2mid.output import sender, tempo_map
from gosen.dialects.mml2mid.output.sender import Output
from gosen.dialects.mml2mid.output.tempo_map import TempoMap
from gosen.score import midi
from gosen.score.arithmetic import clamp, divide_toward_zero
from gosen.system.typing import Final, final

STEP: Final = 128  # envelopes reckon in 128ths of a controller step, which is one step of bend
TEMPO_STEP: Final = 16


@final
class Target:
    """`base` is what the last command set. `level` is that plus what envelopes have added.

    The tempo's base is always 0, since its envelopes are offsets to the tempo map.
    """

    def __init__(self, out: Output, tempos: TempoMap, setting: int, base: int, rank: int) -> None:
        self.setting = setting
        self.rank = rank  # the order among envelopes that move at the same tick
        self.base = base
        self.level = base
        self.origin = 0  # of what last set the base or first moved it; 0 while untouched
        self.free_envelopes = 0
        self._highest = sender.highest(setting)
        self._out = out
        self._tempos = tempos

    def set(self, tick: int, base: int, origin: int) -> None:
        base = clamp(base, 0, self._highest)
        self.origin = origin
        if self.free_envelopes:
            self.level += base - self.base  # their next point will carry the change
        else:
            self.level = base
        self.base = base
        if not self.free_envelopes or self.setting == sender.PRESSURE:  # as the original does
            self.write(tick, base, origin)

    def whole_steps(self, base: int, offset: int) -> int:
        """How far an envelope's fine offset moves the target from `base`."""
        if self.setting == sender.TEMPO:
            return divide_toward_zero(offset, TEMPO_STEP)
        moved = base + (offset if self.setting == sender.BEND else offset // STEP)
        return (0 if moved < 0 else moved if moved < self._highest else self._highest) - base

    def write(self, tick: int, level: int, origin: int) -> None:
        if self.setting != sender.TEMPO:
            self._out.send(tick, self.setting, level, origin)
        elif not self._out.is_skipping:
            self._tempos.add(tick, tempo_map.OFFSET, level, origin)

    def move(self, tick: int, steps: int, anew: bool, origin: int) -> None:
        """Write a point of an envelope."""
        self.level += steps
        if self.setting == sender.TEMPO:
            self.write(tick, self.level, origin)
            return
        if not 0 <= self.level <= self._highest:
            self.level = clamp(self.level, 0, self._highest)
        self._out.send(tick, self.setting, self.level, origin, anew)


class Targets:
    def __init__(self, out: Output, tempos: TempoMap) -> None:
        self.expression = Target(out, tempos, midi.EXPRESSION, 127, 0)
        self.bend = Target(out, tempos, sender.BEND, midi.BEND_CENTRE, 1)
        self.volume = Target(out, tempos, midi.VOLUME, 100, 2)
        self.pan = Target(out, tempos, midi.PAN, 64, 3)
        self.cutoff = Target(out, tempos, sender.nrpn(1, 0x20), 64, 4)
        self.resonance = Target(out, tempos, sender.nrpn(1, 0x21), 64, 5)
        self.modulation = Target(out, tempos, midi.MODULATION, 0, 6)
        self.pressure = Target(out, tempos, sender.PRESSURE, 0, 7)
        self.tempo = Target(out, tempos, sender.TEMPO, 0, 8)
