"""Lengths in beats, and tuplets, which is how smml divides a beat: `/:cd/` is two eighths."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import gcd

from gosen.dialects.smml.speller.octaves import Aim
from gosen.dialects.smml.syntax.steps import BEAT
from gosen.notation.spelling.words import Break, Cue, Setting

_FINEST_DECIMAL = BEAT // 8
_HEAVIEST = 15
_WORTH_A_TUPLET = 2  # characters saved


@dataclass
class Sound:
    """A note, chord, tie or rest. `name` takes the length, after the `settings` and the `marks`.

    `is_again` is whether it has the same keys as the chord just before it.
    """

    name: str
    length: int
    on_beat: bool = False
    settings: list[Cue] = field(default_factory=list)
    marks: list[Cue | Aim] = field(default_factory=list)
    keys: list[int] = field(default_factory=list)
    is_again: bool = False


def beats(ticks: int) -> str:
    """Nothing for one beat. Only decimals that need no rounding are used."""
    if ticks % _FINEST_DECIMAL:
        return f"*{ticks}"
    return "" if ticks == BEAT else f"{ticks / BEAT:.3f}".rstrip("0").rstrip(".")


def in_beats(sounds: Sequence[Sound]) -> Iterator[Cue | Aim]:
    """Sounds that follow one another, with a blank before each beat that one of them starts."""
    start = 0
    for at in range(1, len(sounds) + 1):
        if at == len(sounds) or sounds[at].on_beat:
            yield Break.WORD
            yield from _group(sounds[start:at])
            start = at


def _group(sounds: Sequence[Sound]) -> Iterator[Cue | Aim]:
    lengths = [sound.length for sound in sounds]
    values = [beats(length) for length in lengths]
    unit = gcd(*lengths)
    weights = ["" if length == unit else str(length // unit) for length in lengths]
    opening = f"/{beats(sum(lengths))}:"
    saving = len("".join(values)) - len(opening + "".join(weights) + "/")
    if saving < _WORTH_A_TUPLET or max(lengths) > _HEAVIEST * unit:
        for sound, value in zip(sounds, values, strict=True):
            # Without a length, `=` would repeat that too.
            word = f"={value or 1}" if sound.is_again else sound.name + value
            yield from (*sound.settings, *sound.marks, word)
        return
    yield from (*sounds[0].settings, opening)
    for place, (sound, weight) in enumerate(zip(sounds, weights, strict=True)):
        yield from map(_bracketed, sound.settings if place else ())
        name = "=" if sound.is_again and place else sound.name  # `:=` would define a macro
        yield from (*sound.marks, name + weight)
    yield "/"


def _bracketed(cue: Cue) -> Cue:
    """In a tuplet, the original would give a bare `v80` a share."""
    if isinstance(cue, Setting) and cue.command == "v":
        return cue._replace(word=f"(v:{cue.value})")
    return cue
