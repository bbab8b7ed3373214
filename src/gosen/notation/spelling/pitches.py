"""The twelve notes of the octave as letters with accidentals."""

from gosen.notation.keys import Key

ACCIDENTALS = {-1: "-", 0: "", 1: "+"}


def pitches_under(signature: Key, natural: str) -> list[str]:
    """By pitch class, for a dialect in which a bare letter follows the key signature."""
    scale = signature.scale()
    return [
        name.letter + ("" if name in scale else ACCIDENTALS[name.sharps] or natural)
        for name in map(signature.name_of, range(12))
    ]


def pitches_in(key: Key) -> list[str]:
    """By pitch class, for a dialect in which each note carries its own accidental."""
    return [name.letter + ACCIDENTALS[name.sharps] for name in map(key.name_of, range(12))]
