"""Deciding how long each chord is written.

A file says only how long a note sounds. Its written value is that plus the silence that belongs to
its articulation, and whatever silence remains is a rest. Most voices have a habit, such as always
stopping one tick early, which tells the two apart.
"""

from bisect import bisect_left
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from gosen.notation.voices import Chord, Strand
from gosen.score.timeline import Timeline


class _Habit(NamedTuple):
    """A note sounds for `eighths` of its written value, less `cut` ticks."""

    cut: int
    eighths: int

    def written(self, sound: int) -> int:
        return (sound + self.cut) * 8 // self.eighths


class Rhythm:
    def __init__(self, resolution: int, timeline: Timeline, end: int, is_notated: bool) -> None:
        self._is_notated = is_notated
        self._quarter = resolution
        self._sixteenth = max(1, resolution // 4)
        self._timeline = timeline
        self._end = end
        self._bar = (0, 0)

    def written_ends(self, strands: list[Strand], drums: bool) -> list[list[int]]:
        """For each chord of each voice of a part, the tick at which the next or a rest takes over.

        A drum has no habit: its length hardly matters, so it simply lasts until the next.
        """
        if self._is_notated:
            return [[chord.end for chord in strand.chords] for strand in strands]
        habit = None if drums else self._habit(strands)
        return [self._ends(strand, habit) if strand.chords else [] for strand in strands]

    def _ends(self, strand: Strand, habit: _Habit | None) -> list[int]:
        interruptions = [message.tick for message in strand.messages]
        next_starts = [chord.start for chord in strand.chords[1:]] + [self._end]
        ends = []
        for chord, latest in zip(strand.chords, next_starts, strict=True):
            silent_from = max(chord.end, chord.last_strike + 1)
            if (next_message := bisect_left(interruptions, silent_from)) < len(interruptions):
                latest = min(latest, interruptions[next_message])
            if latest > silent_from:
                latest = self._written_end(chord, silent_from, latest, habit)
            ends.append(latest)
        return ends

    def _habit(self, strands: list[Strand]) -> _Habit:
        """The one that best explains the silences between chords."""
        gaps = Counter(
            (following.start - chord.end, following.start - chord.last_strike)
            for strand in strands
            for chord, following in pairwise(strand.chords)
        )
        votes = Counter({(0, 8): 1})  # by a habit's fields
        for (silence, room), count in gaps.items():
            if 0 <= silence < self._quarter:
                votes[silence, 8] += 2 * count
            for cut in (0, 1):  # many compilers add a tick to the proportion
                if 0 < 2 * (silence - cut) < room and 8 * (silence - cut) % room == 0:
                    votes[cut, 8 - 8 * (silence - cut) // room] += 2 * count
            if silence > 0 and 4 * (before_a_rest := silence % self._sixteenth) < self._sixteenth:
                votes[before_a_rest, 8] += count
        return _Habit(*votes.most_common(1)[0][0])

    def _written_end(
        self, chord: Chord, silent_from: int, latest: int, habit: _Habit | None
    ) -> int:
        bar_start, bar_end = self._bar_around(silent_from - 1)
        latest = min(latest, bar_end)
        if habit is None:
            return latest
        sound = chord.end - chord.last_strike
        usual = chord.last_strike + habit.written(sound)
        is_plain = self._on_grid(usual - bar_start) or self._on_grid(usual - chord.last_strike)
        if silent_from <= usual <= latest and (usual == latest or is_plain):
            return usual
        rounded_up = silent_from + (bar_start - silent_from) % self._sixteenth
        is_articulation = 3 * (latest - chord.end) <= min(sound, self._quarter)
        return latest if is_articulation or latest - rounded_up < self._sixteenth else rounded_up

    def _bar_around(self, tick: int) -> tuple[int, int]:
        """Its start and its end. It is mostly the one that was last asked for."""
        if not self._bar[0] <= tick < self._bar[1]:
            bar = self._timeline.position(tick)[0]
            self._bar = self._timeline.bar_start(bar), self._timeline.bar_start(bar + 1)
        return self._bar

    def _on_grid(self, ticks: int) -> bool:
        """Whether this is a whole number of sixteenths, or of triplet eighths."""
        return 4 * ticks % self._quarter == 0 or 3 * ticks % self._quarter == 0
