"""What comes before the music: the heading, the size of the page, and the list of parts."""

import re
from collections.abc import Iterator

from gosen.formats.musicxml.markup import element, instrument_id
from gosen.notation.engraving.model import Engraving, Part
from gosen.score import general_midi

_A4 = (210, 297)  # millimetres
_MARGIN = 14
_STAFF_HEIGHTS = (3.0, 7.0)
_ROOM_FOR_STAVES = 75  # their heights together, with the usual space between them left out
_LONGEST_ABBREVIATION = 7
_FIRST_SYLLABLE = re.compile(r"[^aeiou]*[aeiou]+[^aeiou][^aeiouhr]{0,2}", re.IGNORECASE)


def lines(engraving: Engraving) -> Iterator[str]:
    title, composer, rights = engraving.heading
    if title:
        yield f"  <work>{element('work-title', title)}</work>"
    yield "  <identification>"
    if composer:
        yield "    " + element("creator", composer, 'type="composer"')
    if rights:
        yield "    " + element("rights", rights)
    yield "    <encoding>"
    yield "      <software>Gosen</software>"
    yield '      <supports element="accidental" type="yes"/>'
    yield '      <supports element="beam" type="yes"/>'
    yield "    </encoding>"
    yield "  </identification>"
    yield from _defaults(sum(len(part.staves) for part in engraving.parts))
    yield "  <part-list>"
    for number, part in enumerate(engraving.parts, 1):
        yield from _score_part(part, number)
    yield "  </part-list>"


def _defaults(staves: int) -> Iterator[str]:
    """The more staves, the smaller, so that all of them fit on a page."""
    smallest, largest = _STAFF_HEIGHTS
    height = round(max(smallest, min(largest - 0.2 * staves, _ROOM_FOR_STAVES / staves)), 1)
    width, length, margin = [round(40 * size / height) for size in (*_A4, _MARGIN)]
    margins = [element(f"{side}-margin", margin) for side in ("left", "right", "top", "bottom")]
    yield "  <defaults>"
    yield f"    <scaling><millimeters>{height}</millimeters><tenths>40</tenths></scaling>"
    yield "    <page-layout>"
    yield f"      <page-height>{length}</page-height><page-width>{width}</page-width>"
    yield f'      <page-margins type="both">{"".join(margins)}</page-margins>'
    yield "    </page-layout>"
    yield "  </defaults>"


def _score_part(part: Part, number: int) -> Iterator[str]:
    """Each drum is an instrument of its own."""
    if part.drums:
        sounds = {
            instrument_id(number, key): (
                general_midi.DRUMS.get(key, f"Drum {key}"),
                element("midi-unpitched", key + 1),
            )
            for key in sorted({note.key for note in part.notes()})
        }
    else:
        program = part.program or 0
        name = general_midi.PROGRAMS[program]
        sounds = {instrument_id(number): (name, element("midi-program", program + 1))}
    yield f'    <score-part id="P{number}">'
    yield "      " + element("part-name", part.name)
    yield "      " + element("part-abbreviation", _abbreviation(part.name))
    for name_id, (name, _) in sounds.items():
        content = element("instrument-name", name)
        yield f'      <score-instrument id="{name_id}">{content}</score-instrument>'
    for name_id, (_, sound) in sounds.items():
        content = element("midi-channel", part.channel + 1) + sound
        yield f'      <midi-instrument id="{name_id}">{content}</midi-instrument>'
    yield "    </score-part>"


def _abbreviation(name: str) -> str:
    """An initial, and the start of the last word, as in "O. Perc. 2"."""
    if len(name) <= _LONGEST_ABBREVIATION:
        return name
    words = name.split()
    number = [words.pop()] if len(words) > 1 and len(words[-1]) <= 2 else []
    last = words[-1]
    if len(last) > _LONGEST_ABBREVIATION:
        found = _FIRST_SYLLABLE.match(last)
        last = (found[0] if found else last)[: _LONGEST_ABBREVIATION - 2] + "."
    return " ".join([*[f"{word[0]}." for word in words[:-1][:1]], last, *number])
