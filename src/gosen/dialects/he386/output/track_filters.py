"""What `.noteasn`, `.progasn` and `.filter` have asked to be done to a track's events."""

from gosen.score.arithmetic import Dice, clamp, divide_toward_zero
from gosen.system.typing import Final

SEMITONE_BEND: Final = 682  # on the built-in voices, which bend an octave each way


class Filter:
    """For values from `low` to `high`. Pan and bend count from their centre."""

    def __init__(self, low: int, high: int, width: int) -> None:
        self.low = low
        self.high = high
        self.width = width  # in bits
        self.is_adjusted = False  # whether any setting below has been given
        self.offset = 0
        self.spread = 0
        self.rate = 100
        self.minimum = low
        self.maximum = high
        self.bits = 0

    def apply(self, value: int, dice: Dice) -> int:
        value = clamp(value, self.low, self.high)
        if not self.is_adjusted:
            return value
        value += self.offset
        if self.spread:
            value += dice.roll(-self.spread, self.spread)
        if self.rate != 100:
            value = divide_toward_zero(value * self.rate, 100)
        value = min(max(value, self.minimum), self.maximum)
        if self.bits:
            dropped = self.width - self.bits
            value = max(value >> dropped << dropped, self.low)
        return value


class TrackFilters:
    """The tables are by key, except `programs`. Programs count from 1, as they are written."""

    def __init__(self) -> None:
        self.assigns_notes = False  # whether any table by key is in use
        self.keys: dict[int, int] = {}
        self.velocity_offsets: dict[int, int] = {}
        self.volume_offsets: dict[int, int] = {}
        self.pan_offsets: dict[int, int] = {}
        self.bend_offsets: dict[int, int] = {}
        self.key_programs: dict[int, int] = {}
        self.bend_widths: dict[int, int] = {}
        self.programs: dict[int, int] = {}
        self.velocity = Filter(1, 127, 7)
        self.volume = Filter(0, 127, 7)
        self.pan = Filter(-64, 63, 7)
        self.bend = Filter(-8192, 8191, 14)
