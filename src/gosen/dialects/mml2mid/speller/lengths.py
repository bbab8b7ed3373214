"""Spelling a number of ticks as note values."""

from itertools import product

_PLAIN = ("1", "2", "4", "8", "16", "32", "64")
_DOTTED = ("1.", "2.", "4.", "8.", "16.", "32.", "1..", "2..", "4..", "8..", "16..")
_TRIPLETS = ("3", "6", "12", "24", "48")
_RARE = ("5", "10", "20", "96", "128")
_BEATS = ("2.", "2", "4")
_SLIGHTLY = 3  # ticks
_MOST_WHOLE_NOTES = 3


class Lengths:
    """Uses only the values that are a whole number of ticks at the song's resolution."""

    def __init__(self, resolution: int) -> None:
        self._whole = 4 * resolution
        self._straight = self._exact(_DOTTED + _PLAIN)
        self._values = self._straight | self._exact(_TRIPLETS + _RARE)
        pairs = [
            *product(self._straight.items(), repeat=2),
            *product(self._exact(_BEATS).items(), self._exact(_TRIPLETS).items()),
        ]
        sums = [(one + other, f"{a}^{b}") for (one, a), (other, b) in pairs if one >= other]
        # The last of equal sums stays: the one with the fewest dots, and then the shortest.
        sums.sort(key=lambda item: (item[1].count("."), len(item[1])), reverse=True)
        self._sums = dict(sums) | self._values

    def spell(self, ticks: int) -> str:
        """One value or two tied, perhaps after some whole notes; failing that, the ticks."""
        if ticks in self._values:
            return self._values[ticks]
        wholes, rest = divmod(ticks - 1, self._whole)
        if wholes <= _MOST_WHOLE_NOTES and rest + 1 in self._sums:
            return "1^" * wholes + self._sums[rest + 1]
        return f"%{ticks}"

    def spell_rest(self, ticks: int, out_of: int) -> str:
        """A rest may be spelled as less than a value: best of all `out_of`, which it is a part of.

        A note never is, since whatever was tied to it would be subtracted too.
        """
        text = self.spell(ticks)
        if ticks not in self._values and out_of in self._values and out_of < 2 * ticks:
            return f"{self._values[out_of]}-{self.spell(out_of - ticks)}"
        if text.startswith("%") and ticks > 4 * _SLIGHTLY:
            for less in range(1, _SLIGHTLY + 1):
                if ticks + less in self._straight:
                    return f"{self._straight[ticks + less]}-%{less}"
        return text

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
