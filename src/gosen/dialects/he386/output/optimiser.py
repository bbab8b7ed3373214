"""Drops tempos, programs, bends, volumes and pans that repeat the value already in force."""

from gosen.score import midi
from gosen.score.euphony import header, packets
from gosen.score.euphony.packets import Packet


def optimise(played: list[Packet], wiring: header.Header) -> list[Packet]:
    """`played` is in time order. Omni tracks are left alone, as they may feed any channel."""
    memories: list[dict[int, int]] = [{} for _ in range(header.TRACKS)]
    omni = [channel == header.OMNI for channel in wiring.channels()]
    tempo = 0
    kept = []
    for packet in played:
        if packet.status == packets.TEMPO:
            repeats, tempo = packet.first == tempo, packet.first
        else:
            repeats = not omni[packet.track] and _repeats(packet, memories[packet.track])
        if not repeats:
            kept.append(packet)
    return kept


def _repeats(packet: Packet, memory: dict[int, int]) -> bool:
    """`memory` holds a track's values by status, or for volume and pan by controller."""
    kind = packet.status & 0xF0
    if packet.status == packets.TRACK_COMMAND:
        memory.clear()
    elif kind == midi.PROGRAM:
        if _remember(memory, kind, packet.first):
            return True
        _forget_controllers(memory)
    elif kind == midi.BEND:
        return _remember(memory, kind, packet.first | packet.second << 7)
    elif kind == midi.CONTROL:
        if packet.first in (midi.VOLUME, midi.PAN):
            return _remember(memory, packet.first, packet.second)
        if packet.first == midi.RESET_CONTROLLERS:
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
