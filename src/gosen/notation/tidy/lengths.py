"""Rounding each note to a note value, for all of which it sounds.

A note would rather end where another begins than leave a short rest, or hang over the next note and
need a voice of its own. Lengths that were typed in are mostly believed. Those that were played are
a matter of touch, and under the pedal they say next to nothing.
"""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from functools import cache
from math import inf, log
from typing import NamedTuple

from gosen.notation.controllers import PEDAL, controller_of
from gosen.notation.tidy.draft import BEAT, Note, Player
from gosen.score import midi
from gosen.score.timeline import Timeline

_PLAIN_VALUES = frozenset(
    BEAT * beats // parts
    for beats, parts in (
        *[(1, parts) for parts in (1, 2, 3, 4, 5, 6, 8, 12, 16)],
        *[(2, 3), (3, 4), (3, 2), (2, 1), (3, 1)],
    )
)
_NEVER = 1 << 62
_GAP_COST = 0.45  # a beat, of filling silence or cutting sound
_SHORTENING = 1.5  # before a rest: a note is more often let go early than late
_ODD_VALUE_COST = 0.2
_OFF_BEAT_COST = 0.1  # for each beat that the note lasts
_LONG_REST_COST = 0.35  # a beat's silence or more is no matter of touch


class _Touch(NamedTuple):
    """Costs are on the scale of the logarithm of the ratio between two lengths."""

    rest_cost: float
    overlap_cost: float
    alike: float  # the ratio within which the notes of a chord end together
    voices: int


_TYPED = _Touch(rest_cost=0.35, overlap_cost=0.25, alike=1.25, voices=_NEVER)
_PLAYED = _Touch(rest_cost=0.9, overlap_cost=0.8, alike=2.0, voices=2)


def round_ends(sharers: list[Player], bars: Timeline) -> None:
    """Give each note of a channel its end."""
    if sharers[0].drums:
        for player in sharers:
            _end_drums(player, bars)
        return
    pedal = sorted(
        (event.tick, event.second >= midi.PEDAL_DOWN)
        for player in sharers
        for event in player.controls
        if controller_of(event) == PEDAL
    )
    strikes: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for number, player in enumerate(sharers):
        for note in player.notes():
            strikes[note.key].append((note.start, number))
    for of_one_key in strikes.values():
        of_one_key.sort()
    for number, player in enumerate(sharers):
        _Rounder(player, number, pedal, strikes).round_ends()


def _end_drums(player: Player, bars: Timeline) -> None:
    """Each hit lasts until the next, or the end of its bar, so that they all make one voice."""
    starts = player.starts()
    for chord, start, following in zip(player.chords, starts, [*starts[1:], _NEVER], strict=True):
        end = min(following, bars.bar_start(bars.position(start)[0] + 1))
        for note in chord:
            note.end = end


class _Rounder:
    """`strikes` are the channel's, by key: each a start and the number of its player."""

    def __init__(
        self,
        player: Player,
        number: int,
        pedal: list[tuple[int, bool]],
        strikes: dict[int, list[tuple[int, int]]],
    ) -> None:
        self._player = player
        self._number = number
        self._pedal = pedal
        self._strikes = strikes
        self._starts = player.starts()
        lengths = Counter(note.played.length for note in player.notes())
        usual = sum(count for _, count in lengths.most_common(3 + min(9, lengths.total() // 12)))
        self._touch = _TYPED if 2 * usual > lengths.total() else _PLAYED

    def round_ends(self) -> None:
        sounding: list[list[Note]] = []
        for at, chord in enumerate(self._player.chords):
            start = chord[0].start
            groups = self._groups(chord)
            for notes, sound in groups:
                _end_at(notes, self._best_end(at, notes, sound))
            if self._touch.voices == _NEVER:
                continue
            sounding = [notes for notes in sounding if notes[0].end > start]
            fresh = {notes[0].end for notes, _ in groups}
            # What is held longest is mostly the bass or the tune, so the newest gives way.
            while sounding and len(sounding) + len(fresh) > self._touch.voices:
                _end_at(sounding.pop(), start)
            sounding += [notes for notes, _ in groups]

    def _groups(self, chord: list[Note]) -> list[tuple[list[Note], float]]:
        """The notes that end together, the longest first, and for how many ticks they sound."""
        if len(chord) == 1:
            return [(chord, max(1, chord[0].end_place - chord[0].place))]
        sounds = [(max(1, note.end_place - note.place), note) for note in chord]
        groups: list[list[tuple[float, Note]]] = []
        for entry in sorted(sounds, key=lambda entry: -entry[0]):
            is_alike = groups and entry[0] * self._touch.alike >= groups[-1][0][0]
            if is_alike or len(groups) == self._touch.voices:
                groups[-1].append(entry)
            else:
                groups.append([entry])
        return [([note for _, note in group], group[len(group) // 2][0]) for group in groups]

    def _best_end(self, at: int, notes: list[Note], sound: float) -> int:
        starts, touch = self._starts, self._touch
        start = starts[at]
        released = start + sound
        after = bisect_left(starts, released, at + 1)
        limit = min(map(self._latest_end, notes))
        following = starts[at + 1] if at + 1 < len(starts) else _NEVER
        next_start = starts[after] if after < len(starts) else _NEVER
        onsets = (following, starts[after - 1], next_start)
        lengthening = 0.3 if self._pedal and self._is_pedalled(notes[0]) else 1.0
        best, least = limit, inf
        for end in sorted({*onsets, *self._grid_points(released)}):
            if not start < end <= limit or end == _NEVER:
                continue
            cost = abs(log((end - start) / sound)) + _GAP_COST * abs(end - released) / BEAT
            cost *= lengthening if end > released else 1 if end in onsets else _SHORTENING
            if cost >= least:
                continue
            if end not in onsets:
                cost += _OFF_BEAT_COST * max(1, sound / BEAT) if end % BEAT else 0
                cost += touch.rest_cost if next_start - end < BEAT else _LONG_REST_COST
            if end > following:
                cost += touch.overlap_cost
            if (end - start) % BEAT and end - start not in _PLAIN_VALUES:
                cost += _ODD_VALUE_COST
            if cost < least:
                best, least = end, cost
        return best

    def _grid_points(self, tick: float) -> list[int]:
        """Those on either side of a tick: of the beat, and of its steps."""
        beat, within = divmod(int(tick), BEAT)
        division = self._player.divisions.get(beat, 1)
        points = _points_around(within, division, self._touch is _TYPED)
        return [beat * BEAT + point for point in points]

    def _latest_end(self, note: Note) -> int:
        """When its key is next struck; sooner if by an earlier track, which is played first."""
        strikes = self._strikes[note.key]
        at = bisect_right(strikes, (note.start, _NEVER))
        if at == len(strikes):
            return _NEVER
        tick, number = strikes[at]
        if number >= self._number:
            return tick
        room = tick - note.start
        step = BEAT // max(4, self._player.divisions.get((tick - 1) // BEAT, 1))
        return tick - step if room > step else note.start + max(5, room // 10 * 5)

    def _is_pedalled(self, note: Note) -> bool:
        at = bisect_right(self._pedal, (note.played.tick + note.played.length, True))
        return at > 0 and self._pedal[at - 1][1]


@cache
def _points_around(tick: int, division: int, is_typed: bool) -> set[int]:
    """For a tick of the first beat."""
    divisions = (1, division) if division > 2 else (1, 2, 4) if is_typed else (1, 2)
    steps = [BEAT // each for each in divisions]
    return {(tick // step + later) * step for step in steps for later in (0, 1)}


def _end_at(notes: list[Note], end: int) -> None:
    for note in notes:
        note.end = end
