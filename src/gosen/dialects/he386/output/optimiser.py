"""Drops tempos, programs, bends, volumes and pans that repeat the value already in force."""

from gosen.score import midi
from gosen.score.euphony import header, packets
from gosen.score.euphony.recording import Recording
from gosen.score.track import LOW_BITS
from gosen.system.column import Snapshot
from gosen.system.native import i64


def optimise(recording: Recording, schedule: Snapshot, wiring: header.Header) -> None:
    """Make fillers of them. Omni tracks are left alone, as they may feed any channel."""
    memories: list[dict[int, int]] = [{} for _ in range(header.TRACKS)]
    omni = [channel == header.OMNI for channel in wiring.channels()]
    tempo = 0
    for at in range(i64(len(schedule))):
        packet: int = schedule[at] & LOW_BITS
        status: int = recording.statuses[packet]
        if status < midi.CONTROL:
            continue
        track: int = recording.tracks[packet]
        first, second = recording.firsts[packet], recording.seconds[packet]
        if status == packets.TEMPO:
            repeats, tempo = first == tempo, first
        else:
            repeats = not omni[track] and _repeats(status, first, second, memories[track])
        if repeats:
            recording.statuses[packet] = packets.FILLER


def _repeats(status: int, first: int, second: int, memory: dict[int, int]) -> bool:
    """`memory` holds a track's values by status, or for volume and pan by controller."""
    kind = status & 0xF0
    if status == packets.TRACK_COMMAND:
        memory.clear()
    elif kind == midi.PROGRAM:
        if _remember(memory, kind, first):
            return True
        _forget_controllers(memory)
    elif kind == midi.BEND:
        return _remember(memory, kind, first | second << 7)
    elif kind == midi.CONTROL:
        if first in (midi.VOLUME, midi.PAN):
            return _remember(memory, first, second)
        if first == midi.RESET_CONTROLLERS:
            _forget_controllers(memory)
    return False


def _remember(memory: dict[int, int], what: int, value: int) -> bool:
    """Returns whether the value was there already."""
    known = memory.get(what, -1) == value
    memory[what] = value
    return known


def _forget_controllers(memory: dict[int, int]) -> None:
    for what in (midi.BEND, midi.VOLUME, midi.PAN):
        memory.pop(what, None)
