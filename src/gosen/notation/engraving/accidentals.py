"""Naming each note in its key, and deciding which need an accidental in front.

As in `notation/keys.py`, a name is a place on the line of fifths. A note outside the scale takes
the name that is nearest to the key and to its chord, and that leads to the note after it.
"""

from itertools import groupby
from statistics import fmean

from gosen.notation.engraving.barring import bar_at
from gosen.notation.engraving.model import Bar, Layer, Note, Pitch, start_of
from gosen.notation.keys import Key

_PLAIN_NAMES = range(-6, 11)  # G flat to A sharp
_SINGLE_ACCIDENTALS = range(-8, 13)
_ODD_NAME_COST = 1.5
_LEADING_COST = -4.0
_LETTERS_BY_FIFTHS = (3, 0, 4, 1, 5, 2, 6)  # F C G D A E B, as steps above C


def spell(notes: list[Note], bars: list[Bar], keys: list[Key]) -> None:
    """Give each of a part's notes, which are in time order, its pitch."""
    chords = [list(chord) for _, chord in groupby(notes, start_of)]
    for chord, following in zip(chords, [*chords[1:], []], strict=True):
        key = keys[bar_at(bars, chord[0].start)]
        for note in chord:
            place = _in_scale(note.key, key)
            if place is None:
                place = _outside_scale(note.key, key, chord, following)
            note.pitch = _pitch(note.key, place)


def show(staff: list[list[Layer]], keys: list[Key]) -> None:
    """An accidental holds to the end of its bar, and the next bar shows that it is over."""
    before: dict[int, int] = {}
    for layers, key in zip(staff, keys, strict=True):
        signature = {_LETTERS_BY_FIFTHS[at]: (key.sharps + 6 - at) // 7 for at in range(7)}
        current: dict[int, int] = {}
        held: dict[int, int] = {}
        entries = sorted((entry for layer in layers for entry in layer.entries), key=start_of)
        for head in [head for entry in entries for head in entry.heads]:
            step, sharps = head.note.pitch
            if head.tied_back:
                held[step] = sharps
                continue
            head.accidental = sharps != current.get(step, signature[step % 7])
            if not head.accidental and step not in current:
                head.accidental = head.cautionary = before.get(step, sharps) != sharps
            current[step] = sharps
        before = held | current


def _in_scale(number: int, key: Key) -> int | None:
    """A minor key's leading note counts as one of its scale."""
    place = key.sharps - 1 + (7 * number - key.sharps + 1) % 12
    return place if place < key.sharps + 6 or (key.minor and place == key.sharps + 8) else None


def _outside_scale(number: int, key: Key, chord: list[Note], following: list[Note]) -> int:
    company = [place for note in chord if (place := _in_scale(note.key, key)) is not None]
    steps = {note.key - number for note in following}

    def cost(place: int) -> float:
        total = abs(place - key.sharps - 2.5 - key.minor)
        if company:
            total += fmean([abs(place - other) for other in company])
        if place not in _PLAIN_NAMES:
            total += _ODD_NAME_COST
        return total + _LEADING_COST * ((1 if place > key.sharps else -1) in steps)

    sharp = key.sharps + (7 * number - key.sharps) % 12
    return min((place for place in (sharp, sharp - 12) if place in _SINGLE_ACCIDENTALS), key=cost)


def _pitch(number: int, place: int) -> Pitch:
    sharps, letter = divmod(place + 1, 7)
    octave = (number - sharps) // 12 - 1
    if octave < 0:  # there is no B sharp below the lowest C
        return _pitch(number, place - 12)
    return Pitch(7 * octave + _LETTERS_BY_FIFTHS[letter], sharps)
