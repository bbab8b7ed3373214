"""Dividing the notes of a staff among its voices, of which the first is the highest.

Notes that start and end together are a chord. Where four voices are not enough, or a broken chord
is left to ring, notes overlap within a voice, and are written as chords with ties.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from statistics import fmean

from gosen.notation.engraving.model import EIGHTH, SIXTEENTH, Note, start_of

_VOICES = 4
_OVERLAP = SIXTEENTH // 4  # less than this is no reason for another voice


class _Voice:
    def __init__(self) -> None:
        self.notes: list[Note] = []
        self.end = 0

    def add(self, chord: list[Note]) -> None:
        start = chord[0].start
        if start < self.end < start + _OVERLAP:
            for note in reversed(self.notes):
                if note.end != self.end:
                    break
                note.end = start
            self.end = start
        self.notes += chord
        self.end = max(self.end, chord[0].end)

    def is_free(self, chord: list[Note]) -> bool:
        return self.end < chord[0].start + _OVERLAP

    def rings_with(self, chord: list[Note]) -> bool:
        last, first = self.notes[-1], chord[0]
        gap = first.start - last.start
        return last.end == first.end and 0 < gap <= EIGHTH and first.end - first.start > 2 * gap

    def distance(self, chord: list[Note]) -> int:
        return abs(self.notes[-1].key - chord[-1].key)


def separate(notes: list[Note]) -> list[list[Note]]:
    """The notes, and those of each voice, are in time order."""
    staff: list[list[Note]] = [[] for _ in range(_VOICES)]
    passage: list[_Voice] = []

    def close_passage() -> None:
        passage.sort(key=lambda voice: -fmean([note.key for note in voice.notes]))
        for whole, voice in zip(staff, passage, strict=False):
            whole += voice.notes
        passage.clear()

    chords = list(_chords(notes))
    ending = Counter(chord[0].end for chord in chords)
    for chord in chords:
        if all(voice.end <= chord[0].start for voice in passage):
            close_passage()
        _voice_for(chord, passage, may_ring=ending[chord[0].end] > 2).add(chord)
    close_passage()
    return [voice for voice in staff if voice]


def _voice_for(chord: list[Note], passage: list[_Voice], may_ring: bool) -> _Voice:
    choices = [voice for voice in passage if voice.is_free(chord)]
    choices = choices or [voice for voice in passage if may_ring and voice.rings_with(chord)]
    if not choices and len(passage) < _VOICES:
        passage.append(_Voice())
        return passage[-1]
    return min(choices or passage, key=lambda voice: voice.distance(chord))


def _chords(notes: list[Note]) -> Iterator[list[Note]]:
    """Highest first. A key that is struck twice at once is in two chords."""
    for _, together in groupby(notes, start_of):
        chords: dict[tuple[int, int], list[Note]] = {}
        copies: dict[tuple[int, int], int] = {}
        for note in sorted(together, key=lambda note: -note.key):
            copy = copies[note.key, note.end] = copies.get((note.key, note.end), 0) + 1
            chords.setdefault((note.end, copy), []).append(note)
        yield from chords.values()
