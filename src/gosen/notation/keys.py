"""Finding a song's key, and naming its notes in that key.

Notes are placed on the line of fifths, where F is -1, C is 0, G is 1 and F sharp is 6. A key with
`n` sharps has the seven notes from `n - 1` to `n + 5`.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

_LETTERS = "fcgdaeb"
_NATURALS = range(-1, 6)
# Every key is here once, and none has a C flat or a B sharp, which belong to the next octave.
_SIGNATURES = sorted(range(-5, 7), key=abs)


class NoteName(NamedTuple):
    letter: str
    sharps: int  # -1 for a flat


class Key(NamedTuple):
    sharps: int  # negative for flats
    minor: bool

    @property
    def tonic(self) -> NoteName:
        return _name_at(self.sharps + 3 * self.minor)

    def scale(self) -> list[NoteName]:
        return [_name_at(place) for place in _places(self.sharps)]

    def name_of(self, key: int) -> NoteName:
        """The note of the scale, or else a natural, or else the nearest sharp or flat."""
        chromatic = range(self.sharps - 3, self.sharps + 9)
        places = (*_places(self.sharps), *_NATURALS, *chromatic)
        return _name_at(next(place for place in places if _pitch_class(place) == key % 12))


def likeliest_key(keys: Iterable[int], stated: Key | None) -> Key:
    """The key that needs the fewest accidentals. Many files state C major whatever they hold."""
    counts = Counter([key % 12 for key in keys])

    def notes_at(places: Iterable[int]) -> int:
        return sum(counts[_pitch_class(place)] for place in places)

    sharps = max(_SIGNATURES, key=lambda signature: notes_at(_places(signature)))
    if stated and stated.sharps in _SIGNATURES:
        accidentals = counts.total() - notes_at(_places(stated.sharps))
        fewest = counts.total() - notes_at(_places(sharps))
        if accidentals <= fewest + counts.total() // 20:
            return stated
    # A major key and its relative minor share two notes of their tonic chords. The third decides.
    return Key(sharps, minor=notes_at([sharps + 3]) > notes_at([sharps + 1]))


def _places(sharps: int) -> range:
    return range(sharps - 1, sharps + 6)


def _pitch_class(place: int) -> int:
    return 7 * place % 12


def _name_at(place: int) -> NoteName:
    sharps, letter = divmod(place + 1, 7)
    return NoteName(_LETTERS[letter], sharps)
