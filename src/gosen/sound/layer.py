"""A layer: what one run of the synthesizer plays, as a MIDI file for any stretch of time."""

from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from gosen.score import midi
from gosen.sound import BLOCKS_A_SECOND, blocks

_RING = blocks(4)  # how long a note may still be heard after its release
_LONGEST_RUN_UP = blocks(16)  # a note held for longer is struck again, this far before a piece
_FOR_EVER = 1 << 62

# With a quarter note of one second, two ticks make a block.
_HEADER = b"MThd\0\0\0\6\0\0\0\1" + (2 * BLOCKS_A_SECOND).to_bytes(2, "big")
_TEMPO = bytes([0, midi.META, midi.TEMPO, 3]) + (1_000_000).to_bytes(3, "big")
_END = bytes([midi.META, midi.END_OF_TRACK, 0])


class Packet(NamedTuple):
    """Messages are played in the order of their ticks, and then of their ranks."""

    block: int
    tick: int
    rank: int  # within the tick, where the release of an earlier note comes first
    data: bytes


class Note(NamedTuple):
    strike: Packet
    release: Packet
    track: int
    drum: bool


class Layer:
    """Sixteen channels of notes and controls, each list in time order."""

    def __init__(self) -> None:
        self.notes: list[Note] = []
        self.controls: list[Packet] = []
        self._held_until = np.empty(0, np.int64)  # for each note, by key or by pedal
        self._settings = b""  # all the controls, with no time between them
        self._settings_end = [0]  # after each number of controls

    def finish(self) -> None:
        """Call once all the notes and controls are in."""
        pedals = {channel: _Pedal() for channel in range(16)}
        for control in self.controls:
            pedals[control.data[0] & 0x0F].receive(control)
            self._settings_end.append(self._settings_end[-1] + 1 + len(control.data))
        self._settings = b"".join([b"\0" + control.data for control in self.controls])
        ends = [pedals[note.release.data[0] & 0x0F].end(note.release.block) for note in self.notes]
        self._held_until = np.array(ends, np.int64)

    def song(self, start: int, end: int, silent: Container[int]) -> tuple[bytes, int] | None:
        """A MIDI file that ends with blocks `start` to `end`, and the block at which it begins.

        None if nothing sounds in them but the `silent` tracks.
        """
        notes = [note for note in self._heard(start, end) if note.track not in silent]
        if not notes:
            return None
        begin = max(min(start, notes[0].strike.block), start - _LONGEST_RUN_UP)
        first, last = (bisect_left(self.controls, (block,)) for block in (begin, end))
        messages = self.controls[first:last]
        struck_again = {}  # once a key, however often a pedal has caught it
        for note in notes:
            if note.strike.block >= begin:
                messages += note.strike, note.release
            elif not note.drum:
                struck_again[note.release.data] = note
        for note in struck_again.values():
            messages += note.strike, note.release
        track = bytearray(_TEMPO + self._settings[: self._settings_end[first]])
        now = 0
        for block, _, _, data in sorted(messages, key=attrgetter("tick", "rank")):
            if block < end:
                # Half a block early, so that rounding never moves a message to the next one.
                tick = max(0, 2 * (block - begin) - 1)
                track += midi.variable_length(tick - now) + data
                now = tick
        track += midi.variable_length(2 * (end - begin + 1) - now) + _END
        return _HEADER + b"MTrk" + len(track).to_bytes(4, "big") + track, begin

    def _heard(self, start: int, end: int) -> Iterator[Note]:
        struck = bisect_left(self.notes, end, key=lambda note: note.strike.block)
        heard = np.flatnonzero(self._held_until[:struck] > start - _RING)
        return map(self.notes.__getitem__, heard.tolist())


class _Pedal:
    """When a channel's damper pedal is pressed and lifted."""

    def __init__(self) -> None:
        self._changes: list[int] = []  # down, up, down...

    def receive(self, control: Packet) -> None:
        status, number, *value = control.data
        if status & 0xF0 == midi.CONTROL and number in (midi.DAMPER, midi.RESET_CONTROLLERS):
            down = number == midi.DAMPER and value[0] >= midi.PEDAL_DOWN
            if down != len(self._changes) % 2:
                self._changes.append(control.block)

    def end(self, release: int) -> int:
        """When a note stops being held, if its key is released then."""
        at = bisect_right(self._changes, release)
        if at % 2 == 0:
            return release
        return self._changes[at] if at < len(self._changes) else _FOR_EVER
