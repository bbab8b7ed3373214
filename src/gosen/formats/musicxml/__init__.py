"""MusicXML 4.0, part by part. What the page holds is decided in `notation/engraving/`."""

from collections.abc import Iterator
from math import gcd

from gosen.formats.musicxml import header
from gosen.formats.musicxml.measures import PartWriter
from gosen.formats.options import WriteOptions
from gosen.notation.engraving import engrave
from gosen.notation.engraving.model import SIXTEENTH, Engraving
from gosen.score.score import Score

_PROLOGUE = (
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN"'
    ' "http://www.musicxml.org/dtds/partwise.dtd">',
)


def write(score: Score, options: WriteOptions) -> bytes:
    return "\n".join([*_lines(engrave(score, options.tracks)), ""]).encode()


def _lines(engraving: Engraving) -> Iterator[str]:
    lengths = {
        entry.length
        for part in engraving.parts
        for staff in part.staves
        for layers in staff.layers
        for layer in layers
        for entry in layer.entries
    }
    division = gcd(SIXTEENTH, *lengths)
    yield from _PROLOGUE
    yield '<score-partwise version="4.0">'
    yield from header.lines(engraving)
    for number, part in enumerate(engraving.parts, 1):
        yield from PartWriter(engraving, part, number, division).lines()
    yield "</score-partwise>"
