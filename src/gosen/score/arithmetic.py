"""Integer arithmetic for ticks and controller values, and a seeded source of chance."""

from gosen.system.typing import Final

_MODULUS: Final = 2_147_483_647


def clamp(value: int, low: int, high: int) -> int:
    return low if value < low else high if value > high else value


def divide_toward_zero(dividend: int, divisor: int) -> int:
    """Divide as C does, and so as the original compilers did."""
    quotient = abs(dividend) // abs(divisor)
    return quotient if (dividend < 0) == (divisor < 0) else -quotient


def share(amount: int, part: int, whole: int) -> int:
    """`part` in `whole` of an amount, cut toward zero. Only the amount may be negative."""
    # Compiled code is slow to multiply a negative number.
    return amount * part // whole if amount >= 0 else -(-amount * part // whole)


def divide_rounding(dividend: int, divisor: int) -> int:
    """Divide to the nearest, halves up. The divisor is positive."""
    return (2 * dividend + divisor) // (2 * divisor)


def ramp(start: int, end: int, step: int, steps: int) -> int:
    """The value `step` of `steps` along a straight line, cut toward `start`."""
    return start + divide_toward_zero((end - start) * step, steps)


class Dice:
    """The Park-Miller generator.

    `random` is slow to import, and does not promise the same integers in every Python version,
    whereas a song with the same seed must keep giving the same bytes.
    """

    def __init__(self, seed: int) -> None:
        # Cubing spreads neighbouring seeds, whose takes would otherwise move in step.
        self._state: int = pow(seed * 48271 + 20261220, 3, _MODULUS - 1) + 1

    def roll(self, low: int, high: int) -> int:
        """A number from `low` to `high`, both included."""
        self._state = self._state * 48271 % _MODULUS
        return low + self._state * (high - low + 1) // _MODULUS
