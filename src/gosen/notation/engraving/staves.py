"""Choosing clefs, and dividing a wide keyboard part between two staves, to spare ledger lines."""

from collections import Counter
from itertools import groupby, pairwise

from gosen.notation.engraving.barring import bar_at
from gosen.notation.engraving.choices import steadiest
from gosen.notation.engraving.model import Bar, Clef, Note, Part, start_of

TREBLE, BASS = Clef("G", 2), Clef("F", 4)
_ALTO, _TENOR_VOICE, _DOUBLE_BASS = Clef("C", 3), Clef("G", 2, -1), Clef("F", 4, -1)
_SIGN_STEPS = {"G": 32, "F": 24, "C": 28}

# With what each costs a note for being unusual.
_ANY_CLEF = {
    TREBLE: 0.0,
    BASS: 0.0,
    _TENOR_VOICE: 0.8,
    _DOUBLE_BASS: 1.5,
    Clef("G", 2, 1): 2.5,
    Clef("G", 2, 2): 4.0,
}
_HAND_CLEFS = ({TREBLE: 0.0, BASS: 1.0, Clef("G", 2, 1): 5.0}, {BASS: 0.0, TREBLE: 1.0})
_OWN_CLEFS = {
    **dict.fromkeys(range(24, 32), _TENOR_VOICE),  # guitars
    **dict.fromkeys((*range(32, 40), 43), _DOUBLE_BASS),
    **dict.fromkeys((42, 47, 57, 58, 70), BASS),
    **dict.fromkeys((40, 56, 68, 71, 73), TREBLE),
    41: _ALTO,
}
_OWN_CLEF_COST = -1.0
_CHANGE_COST = 40.0

_KEYBOARDS = frozenset({None, *range(9), 11, 12, *range(16, 22), 46})
_MIDDLE_C = 28
_SPLITS = sorted(range(21, 36), key=lambda step: abs(step - _MIDDLE_C))
_HAND_REACH = 8  # lines and spaces
_HAND_OVER_COST = 2.5  # of a line that passes from one staff to the other


def hands(part: Part, bars: list[Bar]) -> list[list[Note]]:
    """The notes of each of the part's staves, in time order."""
    if len(part.hands) > 1:
        return [sorted(hand, key=start_of) for hand in part.hands]
    notes = part.notes()
    if part.program not in _KEYBOARDS or not _is_wide(notes):
        return [notes]
    upper: list[Note] = []
    lower: list[Note] = []
    for _, members in groupby(notes, lambda note: bar_at(bars, note.start)):
        in_bar = list(members)
        chords = [[note.pitch.step for note in chord] for _, chord in groupby(in_bar, start_of)]
        split = min(_SPLITS, key=lambda step: _split_cost(chords, step))
        for note in in_bar:
            (upper if note.pitch.step >= split else lower).append(note)
    return [upper, lower] if upper and lower else [notes]


def clefs(part: Part, staves: list[list[Note]], bars: list[Bar]) -> list[list[Clef]]:
    """For each staff, by bar."""
    if len(staves) > 1:
        return [_clefs(*each, bars) for each in zip(staves, _HAND_CLEFS, strict=True)]
    own = _OWN_CLEFS.get(-1 if part.program is None else part.program)
    choices = dict(_ANY_CLEF)
    if 4 * len({note.start for note in staves[0]}) < 3 * len(staves[0]):
        del choices[_TENOR_VOICE]  # which has no chords
    if own:
        choices[own] = _OWN_CLEF_COST
    return [_clefs(staves[0], choices, bars)]


def _clefs(notes: list[Note], choices: dict[Clef, float], bars: list[Bar]) -> list[Clef]:
    steps = [Counter[int]() for _ in bars]
    for note in notes:
        steps[bar_at(bars, note.start)][note.pitch.step] += 1
    costs = [
        {
            clef: sum([count * (_ledger_cost(step, clef) + cost) for step, count in bar.items()])
            / max(1, bar.total() / 8)  # a busy bar counts for no more than a plain one
            for clef, cost in choices.items()
        }
        for bar in steps
    ]
    return steadiest(costs, _CHANGE_COST)


def _ledger_cost(step: int, clef: Clef) -> float:
    middle_line = _SIGN_STEPS[clef.sign] + 7 * clef.octaves + 2 * (3 - clef.line)
    return max(0, abs(step - middle_line) - 5) ** 2 / 4


def _is_wide(notes: list[Note]) -> bool:
    """Whether it reaches well into both clefs, a stray note or two aside."""
    steps = sorted(note.pitch.step for note in notes)
    strays = len(steps) // 20
    lowest, highest = steps[strays], steps[-1 - strays]
    return lowest <= _MIDDLE_C - 5 and highest >= _MIDDLE_C + 2 and highest - lowest >= 11


def _split_cost(chords: list[list[int]], split: int) -> float:
    cost = 0.0
    for chord in chords:
        upper, lower = [s for s in chord if s >= split], [s for s in chord if s < split]
        cost += sum([_ledger_cost(step, TREBLE) for step in upper if step < _MIDDLE_C])
        cost += sum([_ledger_cost(step, BASS) for step in lower if step > _MIDDLE_C])
        cost += sum([2 * max(0, max(h) - min(h) - _HAND_REACH) for h in (upper, lower) if h])
        if upper and lower and min(upper) - max(lower) <= 2:
            cost += 1
    for first, second in pairwise(chords):
        if max(first) < split <= min(second) or max(second) < split <= min(first):
            cost += _HAND_OVER_COST
    return cost
