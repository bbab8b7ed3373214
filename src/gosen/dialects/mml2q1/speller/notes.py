"""Spelling a track's notes, chords and rests.

A note value holds for the notes after it, so it is written only where it changes and at the start
of a line. A note has no gate of its own, so one that rings on gets its `X`, and a chord, which
cannot be tied, always rings.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from gosen.dialects.mml2q1.speller.messages import message_words
from gosen.dialects.mml2q1.voice import DEFAULT_PERCENTAGE, DEFAULT_VELOCITY, QUARTER
from gosen.notation.sheet import Step, Voice
from gosen.notation.spelling.gates import ALWAYS, FULL, PERCENT, Gate, plan_gates, shares_for
from gosen.notation.spelling.lengths import Lengths
from gosen.notation.spelling.phrasing import (
    Item,
    Mark,
    Note,
    Piece,
    Ties,
    notes_in,
    phrased,
    plan_velocities,
)
from gosen.notation.spelling.words import Break, Cue, Grammar, octave_of, setting_of, words_by_line

_LENGTHS = Lengths(QUARTER)
_GATE = "gate"  # X, Y and Z replace one another
_START_GATE = Gate(DEFAULT_PERCENTAGE * PERCENT)
_GRAMMAR = Grammar(
    initial={"V": str(DEFAULT_VELOCITY), _GATE: f"Z{DEFAULT_PERCENTAGE}"},
    octave=lambda number: f"O{number - 1}",
    up="<",
    down=">",
    rest="R",
    bar_line="?",
)
_TIES = Ties(past_messages=True, joins=lambda note: len(note.tones) == 1)


def spell_track(
    symbols: Sequence[Step | Mark], voice: Voice, pitches: list[str]
) -> list[list[str]]:
    """The words of each line. There are no repeats among the symbols."""
    items = phrased(symbols, _TIES, partial(message_words, voice=voice, pitches=pitches))
    return words_by_line(list(_TrackSpeller(items, voice, pitches).script()), _GRAMMAR)


class _TrackSpeller:
    def __init__(self, items: list[Item], voice: Voice, pitches: list[str]) -> None:
        self._items = items
        self._voice = voice
        self._pitches = pitches
        notes = notes_in(items)
        self._velocities = plan_velocities(notes, cost=1, price=3)
        wishes = [_gates_for(note.length, note.sound) for note in notes]
        self._gates = plan_gates(wishes, ALWAYS, _gate_word, _START_GATE)
        self._division = ""  # the note value in force, without its dots

    def script(self) -> Iterator[Cue]:
        for item in self._items:
            if isinstance(item, Piece):
                if item.step.on_beat or self._voice.drums or len(item.step.tones) > 1:
                    yield Break.WORD
                yield from self._note(item, item.note) if item.note else self._rest(item.step)
            else:
                self._division = "" if item is Break.LINE else self._division
                yield item

    def _rest(self, step: Step) -> Iterator[Cue]:
        for length in _LENGTHS.parts(step.length):
            yield f"R{self._value(length)}"

    def _note(self, piece: Piece, note: Note) -> Iterator[Cue]:
        velocities = [""] * len(note.tones)
        if not piece.before:
            usual, gate = next(self._velocities), _gate_word(next(self._gates))
            velocities = [
                "" if each.velocity == usual else f",{each.velocity}" for each in note.tones
            ]
            yield setting_of("V", usual)
            yield setting_of(_GATE, gate, "{}")
        yield octave_of(note.tones[0].key)
        if len(note.tones) > 1:
            value = self._value(piece.step.length)
            yield f"[{value} " if value else "["
            for tone, velocity in zip(note.tones, velocities, strict=True):
                yield from (octave_of(tone.key), self._pitches[tone.key % 12] + velocity)
            yield from ("]", Break.WORD)
            return
        lengths = _LENGTHS.parts(piece.step.length)
        for place, length in enumerate(lengths, 1):
            tie = "" if piece.is_last and place == len(lengths) else "&"
            velocity = velocities.pop() if velocities else ""
            yield f"{self._pitches[note.tones[0].key % 12]}{self._value(length)}{tie}{velocity}"
            if velocity:
                yield Break.WORD

    def _value(self, length: int) -> str:
        """Dots and ticks count for the one note alone."""
        value = _LENGTHS.values.get(length)
        if value is None:
            return f"%{length}"
        before, self._division = self._division, value.rstrip(".")
        return value.removeprefix(before) if before == self._division else value


@lru_cache(1 << 12)
def _gates_for(length: int, sound: int) -> list[Gate]:
    """The one that reads best comes first."""
    shares = shares_for(length, sound, PERCENT) if 0 < sound <= 2 * length else []
    cut = [Gate(cut=length - sound)] if 0 < sound < length else []
    return [*shares, *cut, Gate(share=0, cut=-sound)]


def _gate_word(gate: Gate) -> str:
    if not gate.share:
        return f"X{-gate.cut}"
    return f"Y{gate.cut}" if gate.cut and gate.share == FULL else f"Z{gate.share // PERCENT}"
