"""Drums on a percussion staff: the hands with their stems up, and the feet with theirs down."""

from itertools import groupby

from gosen.notation.engraving.barring import bar_at
from gosen.notation.engraving.model import Bar, Clef, Note, Pitch, start_of

CLEF = Clef("percussion", 2)
OPEN = (46, 81)  # the hi-hat and the triangle that are left to ring, and get a small circle

_FEET = (35, 36, 44)
# By note head, each General MIDI key's line or space, named as in the treble clef.
_PLACES = {
    "normal": "35:E4 36:F4 38:C5 40:C5 41:G4 43:A4 45:B4 47:D5 48:E5 50:F5"
    " 60:E5 61:D5 63:B4 64:A4 65:F5 66:E5 78:G4 79:F4",
    "x": "37:C5 39:D5 42:G5 44:D4 49:A5 51:F5 52:C6 55:C6 57:B5 59:E5"
    " 46:G5 62:B4 69:A4 70:B4 73:G4 74:G4",
    "diamond": "53:F5 54:B4 58:A4 71:B5 72:A5 75:D5",
    "triangle": "56:E5 67:F5 68:D5 76:C5 77:A4 80:A5 81:A5",
}
_DRUMS = {
    int(place[:2]): (Pitch(7 * int(place[4]) + "CDEFGAB".index(place[3]), 0), head)
    for head, places in _PLACES.items()
    for place in places.split()
}
_OTHER = Pitch(34, 0), "square"


def note_head(key: int) -> str:
    return _DRUMS.get(key, _OTHER)[1]


def voices(notes: list[Note], bars: list[Bar]) -> list[list[Note]]:
    """A hit lasts until its voice's next, within its beat or the beats that it was written for."""
    for note in notes:
        note.pitch = _DRUMS.get(note.key, _OTHER)[0]
    limbs = [[note for note in notes if (note.key in _FEET) == feet] for feet in (False, True)]
    for limb in limbs:
        hits = [list(together) for _, together in groupby(limb, start_of)]
        next_starts = [hit[0].start for hit in hits[1:]] + [bars[-1].end]
        for hit, next_start in zip(hits, next_starts, strict=False):
            start = hit[0].start
            bar = bars[bar_at(bars, start)]
            beat = bar.meter.beat
            into_beat = (start - bar.downbeat) % beat
            beats = 1 if into_beat else max(1, (max(note.end for note in hit) - start) // beat)
            for note in hit:
                note.end = min(next_start, bar.end, start - into_beat + beats * beat)
    return [limb for limb in limbs if limb]
