"""Dividing a keyboard part between two hands, so that tune and bass each read as a line.

Each hand stays near where it last played, is drawn back to its own register, and can stretch only
so far.
"""

from dataclasses import replace

from gosen.notation.tidy.draft import Note, Player
from gosen.score import midi

_KEYBOARDS = frozenset({*range(8), *range(16, 22), 46})  # pianos, organs and the harp
_STRETCH = 14  # semitones
_OVERSTRETCH_COST = 4.0  # a semitone
_FEWEST_CHORDS = 16


def divide(player: Player) -> list[Player]:
    """The player as it is, or its right hand and then its left."""
    programs = {event.first for event in player.controls if event.kind == midi.PROGRAM}
    if player.drums or not programs <= _KEYBOARDS or not _needs_two_hands(player.chords):
        return [player]
    keys = sorted(note.key for note in player.notes())
    left, right = _Hand(keys[len(keys) // 5]), _Hand(keys[3 * len(keys) // 4])
    for chord in player.chords:
        keys, now = [note.key for note in chord], chord[0].time
        left.let_go(now)
        right.let_go(now)
        costs = [left.cost(keys[:at]) + right.cost(keys[at:]) for at in range(len(keys) + 1)]
        split = costs.index(min(costs))
        left.play(chord[:split])
        right.play(chord[split:])
    if not (left.chords and right.chords):
        return [player]
    return [
        replace(player, hand="right hand", chords=right.chords),
        replace(player, hand="left hand", chords=left.chords, controls=[], messages=[]),
    ]


def _needs_two_hands(chords: list[list[Note]]) -> bool:
    """Whether what sounds together is often beyond one hand's reach."""
    both, too_wide = _Hand(0), 0
    for chord in chords:
        both.let_go(chord[0].time)
        too_wide += both.span([note.key for note in chord]) > _STRETCH + 2
        both.play(chord)
    return len(chords) >= _FEWEST_CHORDS and 4 * too_wide > len(chords)


class _Hand:
    def __init__(self, home: int) -> None:
        self.chords: list[list[Note]] = []
        self._home = home
        self._centre = float(home)
        self._held: list[Note] = []
        self._held_keys: list[int] = []

    def let_go(self, time: float) -> None:
        """Of the notes that end by then, or so soon after that they merely overlap."""
        time += 0.08
        self._held = [note for note in self._held if note.time + note.duration > time]
        self._held_keys = [note.key for note in self._held]

    def span(self, keys: list[int]) -> int:
        """With those that it held when it last let go."""
        keys = keys + self._held_keys
        return max(keys) - min(keys)

    def cost(self, keys: list[int]) -> float:
        if not keys:
            return 0
        overstretch = max(0, self.span(keys) - _STRETCH)
        return sum([abs(key - self._centre) for key in keys]) + _OVERSTRETCH_COST * overstretch

    def play(self, notes: list[Note]) -> None:
        if notes:
            self.chords.append(notes)
            self._held = self._held[-10:] + notes
            self._centre += 0.25 * (sum([note.key for note in notes]) / len(notes) - self._centre)
        self._centre += 0.1 * (self._home - self._centre)
