"""A part, bar by bar: its signatures and clefs, its marks, and its voices one after another."""

from collections import defaultdict
from collections.abc import Iterator

from gosen.formats.musicxml.markup import TYPE_NAMES, element
from gosen.formats.musicxml.notes import NoteWriter
from gosen.notation.engraving.barring import bar_at
from gosen.notation.engraving.model import (
    QUARTER,
    SIXTEENTH,
    Clef,
    Dynamic,
    Engraving,
    Entry,
    Mark,
    Part,
    Rehearsal,
    Tempo,
)

_INDENT = " " * 6


class PartWriter:
    """`division` is the length that MusicXML counts as 1."""

    def __init__(self, engraving: Engraving, part: Part, number: int, division: int) -> None:
        self._bars = engraving.bars
        self._keys = engraving.keys
        self._part = part
        self._number = number
        self._division = division
        self._notes = NoteWriter(part, number, division)
        self._has_lyrics = any(note.syllable for note in part.notes())
        self._marks: defaultdict[int, list[Mark]] = defaultdict(list)
        for mark in sorted(part.marks, key=lambda mark: mark[0]):
            self._marks[bar_at(self._bars, mark[0])].append(mark)

    def lines(self) -> Iterator[str]:
        has_upbeat = self._bars[0].downbeat < 0
        yield f'  <part id="P{self._number}">'
        for at in range(len(self._bars)):
            implicit = ' implicit="yes"' if has_upbeat and not at else ""
            yield f'    <measure number="{at + 1 - has_upbeat}"{implicit}>'
            yield from [_INDENT + line for line in self._measure(at)]
            yield "    </measure>"
        yield "  </part>"

    def _measure(self, at: int) -> Iterator[str]:
        if attributes := "".join(self._attributes(at)):
            yield f"<attributes>{attributes}</attributes>"
        bar, marks = self._bars[at], self._marks[at][::-1]
        layers = [
            (number, layer)
            for number, staff in enumerate(self._part.staves)
            for layer in staff.layers[at]
        ]
        for place, (staff, layer) in enumerate(layers):
            if place:
                length = element("duration", (bar.end - bar.start) // self._division)
                yield f"<backup>{length}</backup>"
            for entry in layer.entries:
                end = entry.start + entry.length
                while marks and (marks[-1][0] < end or end == bar.end):
                    yield self._direction(marks.pop(), entry)
                yield from self._notes.lines(entry, layer, staff)
        if at == len(self._bars) - 1:
            yield '<barline location="right"><bar-style>light-heavy</bar-style></barline>'
        elif self._keys[at].sharps != self._keys[at + 1].sharps:
            yield '<barline location="right"><bar-style>light-light</bar-style></barline>'

    def _attributes(self, at: int) -> Iterator[str]:
        key, meter, staves = self._keys[at], self._bars[at].meter, self._part.staves
        if not at:
            yield element("divisions", QUARTER // self._division)
        if not self._part.drums and (not at or key.sharps != self._keys[at - 1].sharps):
            mode = element("mode", "minor" if key.minor else "major")
            yield f"<key>{element('fifths', key.sharps)}{mode}</key>"
        if not at or meter != self._bars[at - 1].meter:
            yield f"<time>{element('beats', meter.beats)}{element('beat-type', meter.unit)}</time>"
        if not at and len(staves) > 1:
            yield element("staves", len(staves))
        for number, staff in enumerate(staves, 1):
            if not at or staff.clefs[at] != staff.clefs[at - 1]:
                yield _clef(staff.clefs[at], f' number="{number}"' if len(staves) > 1 else "")

    def _direction(self, timed: Mark, entry: Entry) -> str:
        """It stands before the entry during which it falls."""
        time, mark = timed
        placement, sound = "above", ""
        if isinstance(mark, Tempo):
            beat = element("beat-unit", TYPE_NAMES[mark.beat.plain])
            beat += "<beat-unit-dot/>" * mark.beat.dots
            content = f"<metronome>{beat}{element('per-minute', mark.beats_a_minute)}</metronome>"
            sound = f'<sound tempo="{mark.quarters_a_minute:.10g}"/>'
        elif isinstance(mark, Dynamic):
            content = f"<dynamics><{mark.name}/></dynamics>"
            placement = "above" if self._has_lyrics else "below"
        elif isinstance(mark, Rehearsal):
            content = element("rehearsal", mark.text)
        else:
            content = element("words", mark.text, 'font-style="italic"')
        late = max(0, min(time - entry.start, entry.length - 1))
        late -= late % SIXTEENTH
        offset = element("offset", late // self._division, 'sound="yes"') if late else ""
        staff = element("staff", 1) if len(self._part.staves) > 1 else ""
        return (
            f'<direction placement="{placement}"><direction-type>{content}</direction-type>'
            f"{offset}{staff}{sound}</direction>"
        )


def _clef(clef: Clef, attributes: str) -> str:
    octaves = element("clef-octave-change", clef.octaves) if clef.octaves else ""
    line = "" if clef.sign == "percussion" else element("line", clef.line)
    return f"<clef{attributes}>{element('sign', clef.sign)}{line}{octaves}</clef>"
