"""A macro for each drum: `$k` strikes the kick, so that `$k8` is an eighth note on it."""

from collections.abc import Iterable
from typing import NamedTuple

from gosen.notation.sheet import Tone
from gosen.notation.spelling.drums import drum_name, letters_for, usual_velocities

_PREFIXES = ("", *"123456789")


class Drum(NamedTuple):
    macro: str
    key: int
    velocity: int  # its commonest

    def definition(self) -> str:
        return f"{self.macro:<4}J{self.key:<4}k{self.velocity:<4}c  ; {drum_name(self.key)}"


def drum_kit(tones: Iterable[Tone]) -> dict[int, Drum]:
    """By key. The drums that are played most get the shortest names."""
    kit: dict[int, Drum] = {}
    taken = set()
    for key, velocity in usual_velocities(tones).items():
        names = (f"${prefix}{letter}" for letter in letters_for(key) for prefix in _PREFIXES)
        macro = next(name for name in names if name not in taken)
        taken.add(macro)
        kit[key] = Drum(macro, key, velocity)
    return dict(sorted(kit.items()))
