"""Where each note stands and how long it is written, as against how it sounds.

A song's text says so. For a file, and for keys that a text presses and releases by hand, it is
judged from the silences, as in decompiling.
"""

from gosen.notation import voices
from gosen.notation.engraving.model import Note, from_ticks
from gosen.notation.parts import Part
from gosen.notation.rhythm import Rhythm
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.source.written import Timing

_STACCATO = 0.6  # of the written length, or less
_VOICES = 12
_GRIDS = (16, 12, 5, 7)  # steps to the quarter note
_TYPED_SHARE = 0.85


def is_played(score: Score) -> bool:
    """Whether this is a file whose notes keep to no grid."""
    if score.dialect is not None or score.is_notated:
        return False
    quarter = score.resolution
    places = {
        place
        for steps in _GRIDS
        for step in range(steps)
        for place in (quarter * step // steps, round(quarter * step / steps))
    }
    timeline, notes = score.timeline(), score.notes()
    typed = sum(
        (note.tick - timeline.bar_start(timeline.position(note.tick)[0])) % quarter in places
        for note in notes
    )
    return typed < _TYPED_SHARE * len(notes)


class Lengths:
    def __init__(self, score: Score) -> None:
        self._score = score
        self._written = score.report.sources.written
        self._timeline = score.timeline()
        self._end = score.end

    def notes(self, events: list[Event], drums: bool) -> list[Note]:
        """One for each of a part's note events, which are in time order."""
        timings = self._typed(events)
        if not drums:
            timings |= self._judged([event for event in events if event not in timings])
        notes = [self._note(event, timings.get(event), drums) for event in events]
        # A part that never has a signature says nothing of the key, not that it is C.
        if self._written and any(self._written.has_signature(note.origin) for note in notes):
            for note in notes:
                note.signature = self._written.signature(note.origin, note.key)
        return notes

    def _typed(self, events: list[Event]) -> dict[Event, Timing]:
        if self._written is None:
            return {}
        timings = {}
        for event in events:
            timing = self._written.timing(event.origin, event.length)
            if timing and not self._is_chord_note(timing, event):
                timings[event] = timing
        closers = {event.tick + event.length: event for event in timings}
        for event in events:
            closer = closers.get(event.tick + event.length)
            if closer and event not in timings and event.tick <= closer.tick:
                timing = timings[closer]
                timings[event] = timing._replace(length=timing.length + closer.tick - event.tick)
        return timings

    def _is_chord_note(self, timing: Timing, event: Event) -> bool:
        """Next to no length and a long gate is how some dialects write a chord."""
        return 8 * timing.length < self._score.resolution and 4 * timing.length <= event.length

    def _judged(self, events: list[Event]) -> dict[Event, Timing]:
        score = self._score
        if score.is_notated or not events:
            return {}
        part = Part(events[0].channel, None, self._end, events)
        slack = score.resolution // 4
        strands = voices.separate(part, _VOICES, slack, self._timeline, self._end, lambda _: 0)
        rhythm = Rhythm(score.resolution, self._timeline, self._end, is_notated=False)
        return {
            event: Timing(end - event.tick, 0, 0)
            for strand, ends in zip(strands, rhythm.written_ends(strands, False), strict=True)
            for chord, end in zip(strand.chords, ends, strict=True)
            for event in chord.notes()
        }

    def _note(self, event: Event, timing: Timing | None, drums: bool) -> Note:
        quarter = self._score.resolution
        length, late, spread = timing or (0 if drums else event.length, 0, 0)
        if 8 * abs(late) >= quarter:  # no longer a matter of feel, but an echo
            late = 0
        tick = event.tick - late - spread
        start, end = from_ticks(max(0, tick), quarter), from_ticks(max(0, tick + length), quarter)
        note = Note(start, end, event.first, event.second, event.tick, event.origin)
        if not drums:
            note.staccato = length > 0 and event.length + spread <= _STACCATO * length
            note.rolled = spread > 0
        return note
