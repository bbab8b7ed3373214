"""From a voice's steps to notes and ties, for the dialects that cannot simply hold a key down.

A note that crosses bar lines is tied. Where something stands in the way of the tie, such as a
repeat's bracket, the note is written up to there but *rings* on, and what follows is rests.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gosen.notation.defaults import plan_defaults
from gosen.notation.sheet import EndRepeat, Sending, Sign, Step, Tone
from gosen.notation.spelling.words import Break, Cue, spaced

_MOST_STEPS_FOR_A_TIE = 16


@dataclass
class Note:
    """A note or a chord, written as `length` ticks in all."""

    tones: tuple[Tone, ...]
    length: int
    sound: int


@dataclass
class Piece:
    """A step of a note, or a rest if there is no note. `before` is the ticks already written."""

    step: Step
    note: Note | None = None
    before: int = 0

    @property
    def is_last(self) -> bool:
        return self.note is None or self.before + self.step.length == self.note.length


Mark = Sign | EndRepeat | Break | str
"""A speller may put words of its own among the steps. No tie passes them."""

Item = Piece | Cue


class Ties(NamedTuple):
    """What a dialect's tie can do."""

    past_messages: bool
    joins: Callable[[Note], bool] = lambda note: True


def phrased(
    symbols: Sequence[Step | Mark], ties: Ties, spell: Callable[[Sequence[Sending]], Iterable[str]]
) -> list[Item]:
    """All but notes and rests comes out spelled. `spell` gives the words for a tick's messages."""
    symbols = unrolled(symbols, _cuts_a_tie)
    items: list[Item] = []
    tied: dict[int, Piece] = {}
    for at, symbol in enumerate(symbols):
        if not isinstance(symbol, Step):
            items += spaced([symbol]) if isinstance(symbol, str) else [symbol]
            continue
        if symbol.messages:
            items += spaced(spell(symbol.messages))
        if symbol.tones:
            note = Note(symbol.tones, symbol.length, symbol.rings or symbol.sound)
            if symbol.held:
                note, tied = _tied(note, _continuation(symbols, at, ties.past_messages), ties)
            items.append(Piece(symbol, note))
        elif symbol.length:
            items.append(tied.get(at) or Piece(symbol))
    return items


def notes_in(items: Sequence[Item]) -> list[Note]:
    return [
        item.note for item in items if isinstance(item, Piece) and item.note and not item.before
    ]


def plan_velocities(notes: Sequence[Note], cost: int, price: int) -> Iterator[int]:
    """The velocity to have in force at each note, starting from the commonest.

    Apart from the digits, a tone's own velocity takes `cost` characters and a setting `price`.
    """
    wishes = []
    for note in notes:
        usual, count = note.tones[0].velocity, 1
        if len(note.tones) > 1:
            velocities = [tone.velocity for tone in note.tones]
            usual = max(velocities, key=velocities.count)
            count = velocities.count(usual)
        wishes.append(((usual,), count * (cost + len(str(usual)))))
    counts = Counter([usual for (usual,), _ in wishes])
    initial = max(counts, key=counts.__getitem__, default=0)
    return iter(plan_defaults(wishes, lambda velocity: price + len(str(velocity)), initial))


def plan_lengths(values: Sequence[str], initial: str = "4") -> Iterator[str]:
    """The default length to have in force at each of these values. It is never a tied one."""
    wishes = [(() if "^" in value else (value,), len(value)) for value in values]
    return iter(plan_defaults(wishes, lambda value: len(value) + 6, initial))


def unrolled(
    symbols: Sequence[Step | Mark], is_unwanted: Callable[[list[Step | Mark], EndRepeat], bool]
) -> list[Step | Mark]:
    """The symbols with some repeats written out. Those of several lines always stay."""
    written: list[Step | Mark] = []
    starts = []
    opening = Sign.START_REPEAT  # a member is slow to look up
    for symbol in symbols:
        if symbol is opening:
            starts.append(len(written))
        elif isinstance(symbol, EndRepeat):
            start = starts.pop()
            body = written[start + 1 :]
            if Break.LINE not in body and is_unwanted(body, symbol):
                between = [Sign.BAR_LINE] if symbol.of_bars else []
                written[start:] = [*body, *between] * (symbol.times - 1) + body
                continue
        written.append(symbol)
    return written


def _cuts_a_tie(body: list[Step | Mark], end: EndRepeat) -> bool:
    """A short repeat is not worth that."""
    steps = [symbol for symbol in body if isinstance(symbol, Step)]
    is_cut = steps[-1].held or (steps[0].sound > 0 and not steps[0].tones)
    return is_cut and len(steps) * (end.times - 1) <= _MOST_STEPS_FOR_A_TIE


def _continuation(symbols: Sequence[Step | Mark], at: int, past_messages: bool) -> dict[int, Step]:
    """By their places, the steps that prolong the one at `at` to its end; or else none."""
    steps = {}
    for place in range(at + 1, len(symbols)):
        symbol = symbols[place]
        if symbol is Sign.BAR_LINE or symbol is Break.LINE:
            continue
        if not isinstance(symbol, Step) or symbol.tones or (symbol.messages and not past_messages):
            break
        steps[place] = symbol
        if not symbol.held:
            return steps
    return {}


def _tied(note: Note, steps: dict[int, Step], ties: Ties) -> tuple[Note, dict[int, Piece]]:
    whole = Note(note.tones, note.length, note.sound)
    pieces = {}
    for place, step in steps.items():
        pieces[place] = Piece(step, whole, whole.length)
        whole.length += step.length
    return (whole, pieces) if ties.joins(whole) else (note, {})
