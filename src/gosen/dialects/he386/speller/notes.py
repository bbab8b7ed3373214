"""Spelling one part: its notes and rests, with the defaults that make them shortest.

A tie repeats its note, and only the last piece is gated. A note that rings on says for how long
after a comma, as does one that the gate in force does not suit.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import accumulate
from typing import NamedTuple

from gosen.dialects.he386.song import VELOCITIES
from gosen.dialects.he386.speller.drums import Drum
from gosen.dialects.he386.voice import START_LEVEL
from gosen.notation.sheet import Sending, Step
from gosen.notation.spelling.gates import EIGHTH, PERCENT, Gate, plan_gates, shares_for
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
    Setting,
    octave_of,
    setting_of,
    with_set_up,
    words_by_line,
)
from gosen.score.euphony.header import RESOLUTION
from gosen.score.euphony.packets import LONGEST_NOTE

_LENGTHS = Lengths(RESOLUTION)

_START_GATE = Gate(7 * EIGHTH, cut=1)
_GRAMMAR = Grammar(
    initial={"l": "4", "v": str(START_LEVEL), "q": "7", "q%": "-1"},
    octave=lambda number: "o0<" if number < 0 else f"o{number}",
    bar_line="",
    brackets="()",
)
_TIES = Ties(past_messages=True, joins=lambda note: note.length <= LONGEST_NOTE)
_GATE_ARGUMENT = 3  # characters
_LONGEST_SHARE = 16 * EIGHTH
_TUPLET_SIZES = (3, 5, 6, 7, 9, 10, 11, 12)


class Style(NamedTuple):
    """`kit` is empty unless the part plays drums."""

    pitches: list[str]
    kit: dict[int, Drum]
    spell_messages: Callable[[Sequence[Sending]], Iterable[str]]


@dataclass
class _Written:
    """A note or a rest as it stands in the text. Only a note's last piece has a `sound`."""

    piece: Piece
    length: int
    is_first: bool
    sound: int | None
    opens: str = ""
    closes: str = ""
    in_tuplet: bool = False

    @property
    def value(self) -> str:
        return "" if self.in_tuplet else _LENGTHS.values.get(self.length) or f"%{self.length}"


@cache
def level(velocity: int) -> str:
    """What follows `v` or `!`."""
    return str(VELOCITIES.index(velocity)) if velocity in VELOCITIES[1:] else f"#{velocity}"


def spell_part(symbols: Sequence[Step | Mark], style: Style) -> list[list[str]]:
    """The words of each line."""
    items = phrased(symbols, _TIES, style.spell_messages)
    return words_by_line(with_set_up(list(_PartSpeller(items, style).script())), _GRAMMAR)


class _PartSpeller:
    def __init__(self, items: list[Item], style: Style) -> None:
        self._style = style
        self._items = [
            each for item in items for each in (_split(item) if isinstance(item, Piece) else [item])
        ]
        _mark_tuplets(self._items)
        written = [item for item in self._items if isinstance(item, _Written)]
        self._lengths = plan_lengths([each.value for each in written if not each.in_tuplet])
        self._velocities = plan_velocities(notes_in(items), cost=2, price=4)
        wishes = [_gates_for(each.length, each.sound) for each in written if each.sound is not None]
        self._gates = plan_gates(wishes, _GATE_ARGUMENT, _gate_words, _START_GATE)
        self._gate = _START_GATE

    def script(self) -> Iterator[Cue]:
        for item in self._items:
            yield from self._note_or_rest(item) if isinstance(item, _Written) else (item,)

    def _note_or_rest(self, written: _Written) -> Iterator[Cue]:
        note = written.piece.note
        if (
            written.opens
            or self._style.kit
            or (written.piece.step.on_beat and not written.in_tuplet)
        ):
            yield Break.WORD
        value = written.value
        if value and value == next(self._lengths):
            yield setting_of("l", value)
            value = ""
        if note is None:
            yield f"{written.opens}r{value}"
        else:
            yield from self._note(written, note, value)
        if written.closes:
            yield from (written.closes, Break.WORD)

    def _note(self, written: _Written, note: Note, value: str) -> Iterator[Cue]:
        key, velocity, _ = note.tones[0]
        drum = self._style.kit.get(key)
        accent = ""
        if written.is_first:
            usual = next(self._velocities)
            if self._style.kit:
                accent = "" if drum and drum.velocity == velocity else f"!{level(velocity)}"
            else:
                accent = "" if usual == velocity else f"!{level(velocity)}"
                yield setting_of("v", level(usual))
            self._gate = next(self._gates)
            yield from _gate_settings(self._gate)
        if drum:
            text = f"${drum.macro}" + (f"({value})" if value[:1].isdigit() else value)
        elif self._style.kit:  # the macros have left any octave in force
            text = (
                _GRAMMAR.octave(int(octave_of(key).value)) + self._style.pitches[key % 12] + value
            )
        else:
            yield octave_of(key)
            text = self._style.pitches[key % 12] + value
        yield written.opens + accent + text
        if written.sound is None:
            yield "&"
        elif self._gate.sound(written.length) != written.sound:
            yield from (f",{written.sound}", Break.WORD)


def _split(piece: Piece) -> list[_Written]:
    """A length is one value, so a sum of values is several notes or rests."""
    note, length = piece.note, piece.step.length
    if length in _LENGTHS.values:
        last_sound = note.sound - piece.before if note and piece.is_last else None
        return [_Written(piece, length, note is not None and not piece.before, last_sound)]
    lengths = _LENGTHS.parts(length)
    if note is None:
        longest, odd = divmod(length, LONGEST_NOTE)
        lengths = [LONGEST_NOTE] * longest + [odd] * bool(odd) if longest else lengths
        return [_Written(piece, each, False, None) for each in lengths]
    sound = note.sound - piece.before
    if sound <= length - lengths[-1]:
        lengths = [length]
    written = [
        _Written(piece, each, not (place or piece.before), None)
        for place, each in enumerate(lengths)
    ]
    if piece.is_last:
        written[-1].sound = sound - (length - lengths[-1])
    return written


def _mark_tuplets(items: Sequence[object]) -> None:
    at = 0
    while at < len(items):
        members = _tuplet_at(items, at)
        for member in members:
            member.in_tuplet = True
        if members:
            members[0].opens = "{"
            members[-1].closes = "}" + _LENGTHS.straight[sum(each.length for each in members)]
        at += len(members) or 1


def _tuplet_at(items: Sequence[object], at: int) -> list[_Written]:
    """The notes and rests from there that share one plain value evenly, if any do."""
    first = items[at]
    if not isinstance(first, _Written) or first.length in _LENGTHS.straight:
        return []
    members = [first]
    for item in items[at + 1 : at + _TUPLET_SIZES[-1]]:
        if not isinstance(item, _Written) or abs(item.length - first.length) > 1:
            break
        members.append(item)
    if len(members) < _TUPLET_SIZES[0]:
        return []
    ends = list(accumulate(each.length for each in members))
    for size, total in enumerate(ends, 1):
        is_plain = size in _TUPLET_SIZES and _LENGTHS.straight.get(total, "").isdigit()
        if is_plain and ends[:size] == [total * count // size for count in range(1, size + 1)]:
            return members[:size]
    return []


@lru_cache(1 << 12)
def _gates_for(length: int, sound: int) -> list[Gate]:
    shares = [
        *shares_for(length, sound, EIGHTH, cut=1),
        *shares_for(length, sound, EIGHTH),
        *shares_for(length, sound, PERCENT, cut=1),
    ]
    gates = [gate for gate in shares if gate.share <= _LONGEST_SHARE]
    return [*gates, Gate(cut=length - sound)] if sound < 2 * length else gates


@lru_cache(1 << 12)
def _gate_settings(gate: Gate) -> list[Setting]:
    eighths, odd = divmod(gate.share, EIGHTH)
    share = f"#{gate.share // PERCENT}" if odd else str(eighths)
    return [Setting("q", share), Setting("q%", str(-gate.cut))]


def _gate_words(gate: Gate) -> str:
    share, offset = _gate_settings(gate)
    return f" q{share.value}" + ("" if gate.cut == _START_GATE.cut else f" q%{offset.value}")
