"""The octave marks of a melody, in which each letter goes to the nearest octave by itself.

A loop's first letter is reached both from before the loop and from its end. So the marks that aim
at it stand in both places, outside the bracket and just inside the closing one.
"""

from collections.abc import Sequence
from typing import NamedTuple

from gosen.dialects.smml.voice import MIDDLE_C
from gosen.notation.sheet import EndRepeat, Sign
from gosen.notation.spelling.words import Break, Cue, spaced

_TRITONE = 6


class Aim(NamedTuple):
    """Stands where the marks go for the next letter, which is for this key."""

    key: int


def octave_command(octave: int) -> str:
    """Middle C starts octave 4 here, and octave 3 in smml."""
    return f"(oct:{octave - 1})"


def is_near(key: int, other: int) -> bool:
    """Whether the letter of one stays in the c-to-b octave when it follows the other."""
    return abs(key % 12 - other % 12) <= _TRITONE


def with_marks(script: Sequence[Cue | Aim]) -> list[Cue]:
    marked: list[Cue] = []
    base, letter = MIDDLE_C, None
    first_keys: list[int | None] = []  # of the open loops
    opening = Sign.START_REPEAT  # a member is slow to look up

    def aim(key: int | None) -> None:
        nonlocal base
        if key is not None:
            step = 0 if letter is None or is_near(key, letter) else 1 if key % 12 < letter else -1
            octaves = (key - base) // 12 - step
            base += 12 * octaves
            if letter is None and octaves:
                marked.extend(spaced([octave_command(base // 12 - 1)]))
            elif octaves:
                marked.append("+" * octaves + "-" * -octaves)

    for at, cue in enumerate(script):
        if isinstance(cue, Aim):
            aim(cue.key)
            base, letter = cue.key - cue.key % 12, cue.key % 12
            continue
        if cue is opening:
            marked.append(Break.WORD)
            first_keys.append(_first_key(script, at))
            aim(first_keys[-1])
        elif isinstance(cue, EndRepeat):
            aim(first_keys.pop())
        marked.append(cue)
    return marked


def _first_key(script: Sequence[Cue | Aim], start: int) -> int | None:
    """Within the loop that opens at `start`."""
    depth, at = 1, start
    while depth:
        at += 1
        cue = script[at]
        if isinstance(cue, Aim):
            return cue.key
        depth += (cue is Sign.START_REPEAT) - isinstance(cue, EndRepeat)
    return None
