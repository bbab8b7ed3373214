"""Tempo in hundredths of a beat a minute, as MML2Q1 and the Q1 format count it.

A score keeps MIDI's microseconds, from which every such tempo up to 655.35 can be worked out again.
But MIDI stops at 3.58 beats a minute. A slower tempo is kept as MIDI's slowest, straight after a
sequencer-specific meta event that holds its exact value.
"""

from gosen.score import midi
from gosen.score.arithmetic import divide_rounding
from gosen.score.track import Track
from gosen.source.messages import Message
from gosen.source.report import Reporter
from gosen.system.typing import Final

MICROSECONDS_BY_HUNDREDTHS: Final = 100 * midi.MICROSECONDS_A_MINUTE
_SEQUENCER_SPECIFIC: Final = 0x7F
_SIGNATURE: Final = b"\x7dBPM"  # 7D is the manufacturer number for non-commercial use


def convert(tempo: int) -> int:
    """Hundredths to microseconds a quarter note, or back."""
    return divide_rounding(MICROSECONDS_BY_HUNDREDTHS, tempo)


def add_tempo(track: Track, tick: int, hundredths: int, origin: int, report: Reporter) -> None:
    microseconds = convert(hundredths)
    if microseconds > midi.SLOWEST_TEMPO:
        report.warn(
            "format-limit",
            origin,
            Message("only Q1 and P1 can play this slowly; MIDI stops at 3.58 BPM"),
        )
        track.meta(tick, _SEQUENCER_SPECIFIC, _SIGNATURE + hundredths.to_bytes(2, "big"), origin)
    track.tempo(tick, min(microseconds, midi.SLOWEST_TEMPO), origin)


def slow_tempo(meta_type: int, data: bytes) -> int:
    """The hundredths that a meta event holds for the next tempo, or 0 if it is no such event."""
    if meta_type == _SEQUENCER_SPECIFIC and data[:-2] == _SIGNATURE:
        return int.from_bytes(data[-2:], "big")
    return 0
