"""A macro for each drum: `$k` strikes the kick, so that `$k8` is an eighth note on it."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from string import ascii_lowercase
from typing import NamedTuple

from gosen.notation.sheet import Tone
from gosen.score.general_midi import DRUMS

# The first of these words in a drum's name gives its letter. Others take their last word's initial.
_LETTERS = {
    "Bass": "k", "Snare": "s", "Open Hi-Hat": "o", "Hi-Hat": "h", "Crash": "c",
    "Ride": "r", "Clap": "p", "Stick": "x", "Cowbell": "w", "Conga": "g", "Tambourine": "m",
}  # fmt: skip
_PREFIXES = ("", *"123456789")


class Drum(NamedTuple):
    macro: str
    key: int
    velocity: int  # its commonest

    def definition(self) -> str:
        name = DRUMS.get(self.key, f"key {self.key}")
        return f"{self.macro:<4}J{self.key:<4}k{self.velocity:<4}c  ; {name}"


def drum_kit(tones: Iterable[Tone]) -> dict[int, Drum]:
    """By key. The drums that are played most get the shortest names."""
    velocities: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for tone in tones:
        velocities[tone.key][tone.velocity] += 1
    kit: dict[int, Drum] = {}
    taken = set()
    for key in sorted(velocities, key=lambda key: -velocities[key].total()):
        letters = _letter(key) + ascii_lowercase
        names = (f"${prefix}{letter}" for letter in letters for prefix in _PREFIXES)
        macro = next(name for name in names if name not in taken)
        taken.add(macro)
        kit[key] = Drum(macro, key, velocities[key].most_common(1)[0][0])
    return dict(sorted(kit.items()))


def _letter(key: int) -> str:
    name = DRUMS.get(key, "Drum")
    initial = name.split()[-1][0].lower()
    return next((letter for word, letter in _LETTERS.items() if word in name), initial)
