"""The tempo map, which all tracks write to and which can only be worked out once all have played.

A relative tempo depends on whichever track set the tempo last in time. So changes are gathered
first, then sorted and resolved.
"""

from gosen.score import midi
from gosen.score.arithmetic import clamp, divide_rounding
from gosen.score.track import Track
from gosen.source.limits import Budget
from gosen.source.messages import Fault, Message
from gosen.source.report import Reporter
from gosen.system.typing import Final

SET: Final = 0
CHANGE: Final = 1
SAVE: Final = 2
RESTORE: Final = 3
OFFSET: Final = 4  # a point of an envelope

_LAST: Final = 1 << 40
_OPENING_TEMPO: Final = 120
_STEPS_A_CHANGE: Final = 4  # they take several times an event's memory until they are written


class TempoMap:
    def __init__(self, track: Track, budget: Budget) -> None:
        self.track = track
        self._budget = budget
        self._changes: list[tuple[int, int, int, int, int, int]] = []

    def add(self, tick: int, action: int, value: int, origin: int, resumes: int = 0) -> None:
        # Within a tick: by track, but what follows `=0` after what was skipped, and envelopes last.
        rank = _LAST if action == OFFSET else resumes
        self._budget.spend(_STEPS_A_CHANGE, origin)
        self._changes.append((tick, rank, len(self._changes), action, value, origin))

    def write(self, percent: int, report: Reporter) -> None:
        tempo = _OPENING_TEMPO
        offset = 0
        saved: list[tuple[int, int]] = []
        for tick, _, _, action, value, origin in sorted(self._changes):
            if action == SAVE:
                saved.append((tempo + offset, origin))
                continue
            offset = value if action == OFFSET else 0
            if action == RESTORE:
                if not saved:
                    raise Fault(
                        origin, Message("'t)' has no tempo to go back to: no 't(' comes before it")
                    )
                tempo = saved.pop()[0]
            elif action != OFFSET:
                tempo = value if action == SET else tempo + value
            self.track.tempo(tick, _microseconds(tempo + offset, percent, report, origin), origin)
        for _, origin in saved:
            report.warn("unfinished", origin, Message("'t(' is never closed by 't)'"))


def _microseconds(tempo: int, percent: int, report: Reporter, origin: int) -> int:
    exact = divide_rounding(100 * midi.MICROSECONDS_A_MINUTE, max(tempo * percent, 1))
    if exact > midi.SLOWEST_TEMPO:
        message = Message(
            "this makes the tempo {tempo:g}, slower than MIDI can play; keep it at 4 or more",
            tempo=tempo * percent / 100,
        )
        report.warn("out-of-range", origin, message)
    return clamp(exact, 1, midi.SLOWEST_TEMPO)
