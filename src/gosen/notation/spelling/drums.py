"""What a song's drums are called, and how hard each is usually struck."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from string import ascii_lowercase

from gosen.notation.sheet import Tone
from gosen.score.general_midi import DRUMS

# The first of these words in a drum's name gives its letter. Others take their last word's initial.
_LETTERS = {
    "Bass": "k", "Snare": "s", "Open Hi-Hat": "o", "Hi-Hat": "h", "Crash": "c",
    "Ride": "r", "Clap": "p", "Stick": "x", "Cowbell": "w", "Conga": "g", "Tambourine": "m",
}  # fmt: skip


def usual_velocities(tones: Iterable[Tone]) -> dict[int, int]:
    """By key, the drums that are played most coming first."""
    velocities: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for tone in tones:
        velocities[tone.key][tone.velocity] += 1
    keys = sorted(velocities, key=lambda key: -velocities[key].total())
    return {key: velocities[key].most_common(1)[0][0] for key in keys}


def drum_name(key: int) -> str:
    return DRUMS.get(key, f"key {key}")


def letters_for(key: int) -> str:
    """The letters that could stand for a drum, the most fitting first."""
    name = DRUMS.get(key, "Drum")
    initial = name.split()[-1][0].lower()
    best = next((letter for word, letter in _LETTERS.items() if word in name), initial)
    return best + ascii_lowercase
