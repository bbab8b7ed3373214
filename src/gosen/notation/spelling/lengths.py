"""Spelling a number of ticks as note values."""

from itertools import product

_PLAIN = ("1", "2", "4", "8", "16", "32", "64")
_DOTTED = ("1.", "2.", "4.", "8.", "16.", "32.", "1..", "2..", "4..", "8..", "16..")
_TRIPLETS = ("3", "6", "12", "24", "48")
_RARE = ("5", "10", "20", "96", "128")
_BEATS = ("2.", "2", "4")
_MOST_WHOLE_NOTES = 3


class Lengths:
    """Uses only the values that are a whole number of ticks at the song's resolution.

    `values` has them all, by their ticks, and `straight` those that belong to no tuplet.
    """

    def __init__(self, resolution: int) -> None:
        self._whole = 4 * resolution
        self.straight = self._exact(_DOTTED + _PLAIN)
        self.values = self.straight | self._exact(_TRIPLETS + _RARE)
        self._ticks = {value: ticks for ticks, value in self.values.items()}
        triplets = self._exact(_TRIPLETS)
        self._sums = (
            _sums(self._exact(_PLAIN[:5]), triplets)
            | _sums(triplets, triplets)
            | _sums(self._exact(_BEATS), triplets)
            | _sums(self.straight, self.straight)
            | self.values
        )

    def spell(self, ticks: int) -> str:
        """One value or two tied with `^`, perhaps after some whole notes; or else the ticks."""
        if ticks in self.values:
            return self.values[ticks]
        wholes, rest = divmod(ticks - 1, self._whole)
        if 0 <= wholes <= _MOST_WHOLE_NOTES and rest + 1 in self._sums:
            return "1^" * wholes + self._sums[rest + 1]
        return f"%{ticks}"

    def parts(self, ticks: int) -> list[int]:
        """The ticks of each of those values, for dialects that tie one note to another."""
        if ticks in self.values:
            return [ticks]
        values = self.spell(ticks).split("^")
        return [ticks] if len(values) == 1 else [self._ticks[value] for value in values]

    def _exact(self, values: tuple[str, ...]) -> dict[int, str]:
        """By ticks, those that need no rounding."""
        found = {}
        for value in values:
            halves = 2 ** value.count(".")
            ticks, remainder = divmod(
                self._whole * (2 * halves - 1), int(value.rstrip(".")) * halves
            )
            if not remainder:
                found[ticks] = value
        return found


def _sums(longer: dict[int, str], shorter: dict[int, str]) -> dict[int, str]:
    pairs = product(longer.items(), shorter.items())
    sums = [(one + other, f"{a}^{b}") for (one, a), (other, b) in pairs if one >= other]
    # The last of equal sums stays: the one with the fewest dots, and then the shortest.
    return dict(sorted(sums, key=lambda item: (item[1].count("."), len(item[1])), reverse=True))
