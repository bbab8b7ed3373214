"""A note as the public `Score.notes` gives it."""

from typing import NamedTuple


class Note(NamedTuple):
    """Times are in ticks, channels count from 0, and `track` is an index into `Score.tracks`."""

    tick: int
    channel: int
    key: int
    velocity: int
    length: int
    track: int
