"""A track's way out to MIDI, which drops repeats and holds settings back while skipping."""

from gosen.score import midi
from gosen.score.track import Track
from gosen.system.typing import Final, final

_UNKNOWN: Final = -1

# What can be set is named by one number: a controller by its own, and the rest by these.
BEND: Final = 128
PRESSURE: Final = 129
TEMPO: Final = 130
_RPN: Final = 1 << 14
_NRPN: Final = 2 << 14
_THINNED: Final = (midi.MODULATION, midi.VOLUME, midi.PAN, midi.EXPRESSION, BEND)
_IS_THINNED: Final = bytes([setting in _THINNED for setting in range(BEND + 1)])


def rpn(high: int, low: int) -> int:
    return _RPN | high << 7 | low


def nrpn(high: int, low: int) -> int:
    return _NRPN | high << 7 | low


def highest(setting: int) -> int:
    return midi.MAX_BEND if setting == BEND else 127


@final
class Output:
    def __init__(self, track: Track) -> None:
        self.track = track
        self.channel = 0
        self.is_skipping = False
        self.held_back: dict[int, tuple[int, int]] = {}  # value and origin, oldest first
        self._last_sent = [_UNKNOWN] * (BEND + 1)
        self._parameter = _UNKNOWN

    def forget_sent(self) -> None:
        self._last_sent = [_UNKNOWN] * (BEND + 1)

    def send(self, tick: int, setting: int, value: int, origin: int, anew: bool = False) -> None:
        """With `anew`, the value is sent even if it is a repeat."""
        if self.is_skipping:
            self.held_back.pop(setting, None)
            self.held_back[setting] = (value, origin)
            if anew and setting <= BEND:
                self._last_sent[setting] = _UNKNOWN
        elif setting >= _RPN:
            self._send_parameter(tick, setting, value, origin)
        elif setting == PRESSURE:
            self.track.message(tick, midi.PRESSURE | self.channel, value, 0, origin)
        elif anew or self._last_sent[setting] != value:
            if setting == BEND:
                self.track.bend(tick, self.channel, value, origin)
            else:
                self.track.message(tick, midi.CONTROL | self.channel, setting, value, origin)
            if _IS_THINNED[setting]:
                self._last_sent[setting] = value

    def _send_parameter(self, tick: int, parameter: int, value: int, origin: int) -> None:
        if parameter != self._parameter:
            self._parameter = parameter
            high, low = parameter >> 7 & 0x7F, parameter & 0x7F
            self.track.select_parameter(tick, self.channel, parameter < _NRPN, high, low, origin)
        self.track.control(tick, self.channel, midi.DATA_ENTRY, value, origin)
