"""Spelling one voice: its notes and rests, with the defaults that make them shortest.

`^` adds to a length, so a tie takes the place of its bar line: `c2 ^4`. A note that rings on says
for how long in its second argument, as does one that the gate in force does not suit.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from gosen.dialects.mugene.speller.drums import Kit
from gosen.dialects.mugene.speller.messages import message_words
from gosen.notation.sheet import Sign, Step, Tone
from gosen.notation.spelling.gates import EIGHTH, FULL, Gate, plan_gates, shares_for
from gosen.notation.spelling.lengths import Lengths
from gosen.notation.spelling.phrasing import (
    Item,
    Mark,
    Note,
    Piece,
    Ties,
    notes_in,
    phrased,
    plan_lengths,
    plan_velocities,
)
from gosen.notation.spelling.words import (
    Break,
    Cue,
    Grammar,
    octave_of,
    setting_of,
    spaced,
    with_set_up,
    words_by_line,
)

_GRAMMAR = Grammar(
    initial={"l": "4", "v": "100", "Q": "8", "q": "0"},
    octave=lambda number: f"o{number + 1}",
)
_LIKE_OCTAVES = ("o3", "o5", "o7")  # as open hi-hats, these draw a warning
_GATE_ARGUMENT = 5  # characters


def spell_voice(
    symbols: Sequence[Step | Mark], lengths: Lengths, pitches: list[str], kit: Kit | None
) -> list[list[str]]:
    """The words of each line. A voice that has a kit plays drums."""
    items = phrased(
        symbols, Ties(past_messages=False), partial(message_words, drums=kit is not None)
    )
    script = list(_VoiceSpeller(items, lengths, pitches, kit).script())
    return words_by_line(with_set_up(script), _GRAMMAR)


class _VoiceSpeller:
    def __init__(
        self, items: list[Item], lengths: Lengths, pitches: list[str], kit: Kit | None
    ) -> None:
        self._items = items
        self._lengths = lengths
        self._pitches = pitches
        self._kit = kit
        self._drum_velocities = kit.velocities if kit else {}
        notes = [note for note in notes_in(items) if note.sound]
        pieces = [item for item in items if isinstance(item, Piece) and _may_be_default(item)]
        self._default_lengths = plan_lengths([lengths.spell(each.step.length) for each in pieces])
        self._velocities = plan_velocities(notes, cost=2, price=3)
        wishes = [_gates_for(note.length, note.sound, len(note.tones) > 1) for note in notes]
        self._gates = plan_gates(wishes, _GATE_ARGUMENT, _gate_words, Gate())
        # Of the note that is being written
        self._gate = Gate()
        self._velocity: int | None = None

    def script(self) -> Iterator[Cue]:
        is_tied = False
        for item in self._items:
            if isinstance(item, Piece):
                yield from self._piece(item)
                is_tied = not item.is_last
            elif not (is_tied and item is Sign.BAR_LINE):
                yield item

    def _piece(self, piece: Piece) -> Iterator[Cue]:
        note, value = piece.note, self._lengths.spell(piece.step.length)
        if piece.step.on_beat or self._kit:
            yield Break.WORD
        if _may_be_default(piece) and value == next(self._default_lengths):
            yield setting_of("l", value)
            value = ""
        if note is None or not note.sound:
            yield from _unheard(note.tones) if note else ()
            yield f"r{value}"
            return
        if piece.before:
            yield f"^{value}"
        else:
            yield from self._strike(piece, note, value)
        if piece.is_last:
            arguments = _arguments(self._own_gate(note), self._velocity)
            yield from (arguments, Break.WORD) if arguments else ()

    def _strike(self, piece: Piece, note: Note, value: str) -> Iterator[Cue]:
        """All but the arguments that follow the last tone's length."""
        gate, velocity = next(self._gates), next(self._velocities)
        # A negative cut would give the other tones of a chord a length of their own.
        self._gate = (
            Gate() if gate.cut < 0 and (len(note.tones) > 1 or note.sound <= -gate.cut) else gate
        )
        yield setting_of("Q", self._gate.share // EIGHTH)
        yield setting_of("q", self._gate.cut)
        if not self._drum_velocities:
            yield setting_of("v", velocity)
        for place, tone in enumerate(note.tones, 1):
            is_last = place == len(note.tones)
            yield from self._tone(tone, value if is_last else "0", piece.step.length)
            usual = self._drum_velocities.get(tone.key) if self._drum_velocities else velocity
            self._velocity = None if tone.velocity == usual else tone.velocity
            if not is_last:
                yield _arguments("", self._velocity)

    def _tone(self, tone: Tone, value: str, length: int) -> Iterator[Cue]:
        if self._kit is None:
            yield octave_of(tone.key)
            yield self._pitches[tone.key % 12] + value
        elif name := self._kit.name(tone.key):
            yield name + (f"%{length}" if name + value in _LIKE_OCTAVES else value)
        else:  # a comma cannot end the arguments
            yield f"n{tone.key},{value or self._lengths.spell(length)}"

    def _own_gate(self, note: Note) -> str:
        """`Q` and `q` act on this argument too."""
        if self._gate.sound(note.length) == note.sound:
            return ""
        return self._lengths.spell(-(-(note.sound + self._gate.cut) * FULL // self._gate.share))


def _may_be_default(piece: Piece) -> bool:
    """A tie adds to a length that is written."""
    return piece.is_last and not piece.before


def _arguments(gate: str, velocity: int | None) -> str:
    return f",{gate},{'' if velocity is None else velocity}".rstrip(",")


def _unheard(tones: Sequence[Tone]) -> list[Cue]:
    """Written as notes, those of no length would join the next chord."""
    return spaced(f"NON{key},{velocity} NOFF{key},0" for key, velocity, _ in tones)


@lru_cache(1 << 12)
def _gates_for(length: int, sound: int, is_chord: bool) -> list[Gate]:
    by_cut = Gate(cut=length - sound)
    if by_cut.cut <= 0:
        is_legato = not is_chord and sound < 2 * length
        return [by_cut] if is_legato or not by_cut.cut else []
    shares = shares_for(length, sound, EIGHTH) + shares_for(length, sound, EIGHTH, cut=1)
    return [*[gate for gate in shares if gate.share < FULL], by_cut]


def _gate_words(gate: Gate) -> str:
    return f"Q{gate.share // EIGHTH} q{gate.cut}".removeprefix("Q8").removesuffix("q0")
