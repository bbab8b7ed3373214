"""A macro for each drum: `$K` strikes the kick, and `$K(8)` is an eighth note on it.

Their names have one letter, since a longer one may not be the name of the song's file.
"""

from collections.abc import Iterable
from typing import NamedTuple

from gosen.notation.sheet import Tone
from gosen.notation.spelling.drums import letters_for, usual_velocities

_LOWEST_KEY = 12  # o0c


class Drum(NamedTuple):
    macro: str
    velocity: int  # its commonest


def drum_kit(tones: Iterable[Tone]) -> dict[int, Drum]:
    """By key. If the letters run out, the drums that are played least get none."""
    kit: dict[int, Drum] = {}
    for key, velocity in usual_velocities(tones).items():
        taken = {drum.macro for drum in kit.values()}
        free = [name for name in letters_for(key).upper() if name not in taken]
        if free and key >= _LOWEST_KEY:
            kit[key] = Drum(free[0], velocity)
    return dict(sorted(kit.items()))
