"""From a Score to music on staves, as a copyist would write it.

    players, lengths -> barring -> signatures, accidentals -> staves -> polyphony or percussion
                     -> layers, with tuplets, values and beams -> dynamics, tempos, texts

`model` describes the result.
"""

from collections.abc import Collection

from gosen.notation.engraving import (
    accidentals,
    dynamics,
    percussion,
    polyphony,
    signatures,
    staves,
    tempos,
    texts,
)
from gosen.notation.engraving.barring import Barring
from gosen.notation.engraving.layers import Copyist
from gosen.notation.engraving.lengths import is_played
from gosen.notation.engraving.model import Bar, Engraving, Part, Staff, from_ticks
from gosen.notation.engraving.players import find_parts
from gosen.notation.engraving.values import SHORTEST
from gosen.notation.keys import Key
from gosen.notation.tidy import Tidied, tidied
from gosen.score.score import Score
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE

_LOWEST_KEY = 12

_TIDIED = Message(
    "this file was played rather than typed, so it was tidied first;"
    " its rhythms and bars on the staff are a guess"
)
_TOO_LOW = Message("sheet music has no notes below C0, so this one is written an octave higher")


def engrave(score: Score, tracks: Collection[int] | None = None) -> Engraving:
    """Only the parts of `tracks` are written out, if that is given. Raises Fault."""
    heading = texts.heading(score)
    given, tidy = score, None
    if is_played(score):
        score.report.warn("tidied", NOWHERE, _TIDIED)
        tidy = tidied(score, key_signatures=True)
        score = tidy.score
    parts = find_parts(score)
    notes = [note for part in parts for note in part.notes()]
    pitched = [note for part in parts if not part.drums for note in part.notes()]
    barring = Barring(score, notes, max(1, len(parts)))
    bars = barring.bars
    for note in notes:
        note.start = min(barring.place(note.start), bars[-1].end - SHORTEST)
        note.end = max(barring.place(note.end), note.start)
    for note in pitched:
        if note.key < _LOWEST_KEY:
            score.report.warn("format-limit", note.origin, _TOO_LOW)
            note.key += 12
    keys = signatures.keys(score, pitched, barring)
    texts.set_lyrics(score, parts, barring)
    if tidy:
        _trace_back(parts, tidy, given)

    parts = [part for part in parts if tracks is None or part.track in tracks]
    parts = parts or [Part(0, None, 0, drums=False, program=None)]
    copyist = Copyist(bars, from_ticks(1, score.resolution), score.report)
    for part in parts:
        part.staves = _staves(part, bars, keys, copyist)
        part.marks = dynamics.marks(part.notes(), bars) if part.hands else []
    parts[0].marks += texts.rehearsal_marks(score, barring) + tempos.marks(score, barring)
    return Engraving(heading, bars, keys, parts)


def _trace_back(parts: list[Part], tidy: Tidied, played: Score) -> None:
    """Give the parts the tracks of the played score, and their notes its ticks, nearly."""
    old, new = played.timeline(), tidy.score.timeline()
    numbers = {track.name: number for number, track in enumerate(played.tracks)}
    for part in parts:
        part.track = numbers[tidy.score.tracks[part.track].name]
        for note in part.notes():
            note.tick = old.tick(max(0, new.seconds(note.tick) - tidy.lead))


def _staves(part: Part, bars: list[Bar], keys: list[Key], copyist: Copyist) -> list[Staff]:
    if not part.hands:
        return [Staff([staves.TREBLE] * len(bars), copyist.layers([], drums=False))]
    if part.drums:
        layers = copyist.layers(percussion.voices(part.notes(), bars), drums=True)
        return [Staff([percussion.CLEF] * len(bars), layers)]
    accidentals.spell(part.notes(), bars, keys)
    hands = staves.hands(part, bars)
    found = []
    for notes, clefs in zip(hands, staves.clefs(part, hands, bars), strict=True):
        found.append(Staff(clefs, copyist.layers(polyphony.separate(notes), drums=False)))
        accidentals.show(found[-1].layers, keys)
    return found
