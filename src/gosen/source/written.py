"""How notes were written, which their sound does not tell: kept for sheet music, on request.

A note is known by its origin and by how long it sounds. Both survive macros, packets and excerpts,
and a loop adds nothing after its first pass.
"""

from typing import NamedTuple

from gosen.source.origins import within


class Timing(NamedTuple):
    """In ticks. The note sounds `late` and then `spread` after the place where it stands."""

    length: int
    late: int
    spread: int  # as one of a rolled chord


class Written:
    def __init__(self) -> None:
        self.lead_in = 0  # ticks of silence that the dialect puts before every song
        self._timings: dict[tuple[int, int], tuple[int, int, int]] = {}
        self._signatures: dict[int, tuple[int, int]] = {}

    def note(self, origin: int, sounding: int, length: int, late: int = 0, spread: int = 0) -> None:
        """One of no length is held until another ends, and is written to end with that."""
        if length > 0:
            self._timings[origin, sounding] = length, late, spread

    def under_signature(self, origin: int, sharps: int, key: int) -> None:
        """`key` is the note's before any transposition."""
        self._signatures[origin] = sharps, key

    def has_signature(self, origin: int) -> bool:
        return origin in self._signatures and self._signatures[origin][0] != 0

    def timing(self, origin: int, sounding: int) -> Timing | None:
        """Rounding may have changed the sound by a tick, and a macro may have been called since."""
        for place in (origin, within(origin, 0)):
            for ticks in (sounding, sounding - 1, sounding + 1):
                if found := self._timings.get((place, ticks)):
                    return Timing(*found)
        return None

    def signature(self, origin: int, key: int) -> int | None:
        """The sharps, or negative flats, in force at a note that now has this key."""
        if origin not in self._signatures:
            return None
        sharps, written_key = self._signatures[origin]
        if (key - written_key) % 12 or abs(sharps) > 7:
            return (sharps + 7 * (key - written_key) + 5) % 12 - 5
        return sharps
