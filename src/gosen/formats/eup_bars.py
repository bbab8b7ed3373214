"""EUP's time signatures, to and from MIDI's.

A signature is one byte: the beat, as a place in `_BEATS`, above the number of beats less one.
Players count bars by it, so a bar must last exactly as long as its signature says.
"""

from gosen.score import midi
from gosen.score.euphony.header import COMMON_TIME, RESOLUTION
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE
from gosen.source.report import Reporter
from gosen.system.typing import Final

_WHOLE_NOTE: Final = 4 * RESOLUTION
_BEATS: Final = (1, 2, 3, 4, 6, 8, 12, 16)
_MOST_BEATS: Final = 16


def _meter(signature: int) -> tuple[int, int]:
    return (signature & 15) + 1, _BEATS[signature >> 4 & 7]


def _bar_length(signature: int) -> int:
    beats, unit = _meter(signature)
    return beats * _WHOLE_NOTE // unit


def _signature_for(beats: int, unit: int) -> int:
    """The signature beats/unit, or else one whose bar is as long, or else -1."""
    for beat in (unit, 4, 8, 16, 2, 1, 12, 6, 3):
        count, rest = divmod(beats * beat, unit)
        if beat in _BEATS and not rest and 0 < count <= _MOST_BEATS:
            return _BEATS.index(beat) << 4 | count - 1
    return -1


class Bars:
    """Walks through a score's bars, giving each a `start`, a `length` and a `signature`."""

    def __init__(self, score: Score) -> None:
        meters = {event.tick: event for event in score.metas() if event.first == midi.METER}
        self._changes = [meters[tick] for tick in sorted(meters, reverse=True)]
        self._report = score.report
        self._in_force = COMMON_TIME
        self.signature = COMMON_TIME
        self.start = 0
        self.length = 0
        self.advance()

    def advance(self) -> None:
        self.start += self.length
        while self._changes and self._changes[-1].tick <= self.start:
            self._change(self._changes.pop())
        self.signature = self._in_force
        self.length = _bar_length(self.signature)
        if self._changes:
            room = self._changes[-1].tick - self.start  # a new signature starts a new bar
            if room < self.length and (shortened := _signature_for(room, _WHOLE_NOTE)) >= 0:
                self.signature, self.length = shortened, room

    def _change(self, event: Event) -> None:
        beats, unit = event.data[0], 1 << event.data[1]
        signature = _signature_for(beats, unit)
        if signature < 0:
            message = Message(
                "EUP has no time signature {beats}/{unit}, so its bar lines fall elsewhere",
                beats=beats,
                unit=unit,
            )
            self._report.warn("format-limit", event.origin, message)
            return
        if event.tick < self.start:
            message = Message(
                "EUP cannot start a bar here, so this time signature waits for the next one"
            )
            self._report.warn("format-limit", event.origin, message)
        self._in_force = signature


class Meters:
    """Turns the signatures of a file's bars into meter events, where they change."""

    def __init__(self, conductor: Track, report: Reporter) -> None:
        self._conductor = conductor
        self._report = report
        self._meter = _meter(COMMON_TIME)

    def begin_bar(self, tick: int, signature: int) -> None:
        if _meter(signature) == self._meter:
            return
        beats, unit = self._meter = _meter(signature)
        for beat in (unit, 4):
            if beat & (beat - 1) == 0 and beats * beat % unit == 0:
                self._conductor.meter(tick, beats * beat // unit, beat, NOWHERE)
                return
        message = Message(
            "MIDI has no time signature {beats}/{unit}, so its bar lines fall elsewhere",
            beats=beats,
            unit=unit,
        )
        self._report.warn("format-limit", NOWHERE, message)
