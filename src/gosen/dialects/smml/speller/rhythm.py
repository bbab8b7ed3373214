"""Lengths in beats, and tuplets, which is how smml divides a beat: `/:cd/` is two eighths."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import gcd
from typing import NamedTuple

from gosen.dialects.smml.speller.octaves import Aim
from gosen.dialects.smml.syntax.steps import BEAT
from gosen.notation.spelling.words import Break, Cue, Setting, setting_of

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
    marks: Sequence[Cue | Aim] = ()
    keys: tuple[int, ...] = ()
    settings: Sequence[Cue] = ()
    is_again: bool = False


class _Tuplet(NamedTuple):
    opening: str
    weights: list[str]


@lru_cache(1 << 12)
def beats(ticks: int) -> str:
    """Nothing for one beat. Only decimals that need no rounding are used."""
    if ticks % _FINEST_DECIMAL:
        return f"*{ticks}"
    return "" if ticks == BEAT else f"{ticks / BEAT:.3f}".rstrip("0").rstrip(".")


def in_beats(sounds: Sequence[Sound]) -> Iterator[Cue | Aim]:
    """Sounds that follow one another. Those from one beat to the next may make a tuplet.

    Failing that, a note and the rest after it may.
    """
    for beat in _groups(sounds, lambda sound: sound.on_beat):
        beat = _with_rests_joined(beat)
        is_whole = len(beat) == 1 or _tuplet_of(beat)
        for group in [beat] if is_whole else _groups(beat, lambda sound: sound.name != "r"):
            yield Break.WORD
            yield from (*group[0].settings, *group[0].marks)
            if len(group) == 1:
                yield _plain(group[0])
                continue
            if group[0].name == "r":  # what the note after it needs reads better out here
                note = next((sound for sound in group if sound.name != "r"), group[0])
                needs = (*note.settings, *note.marks)
                yield from (cue for cue in needs if isinstance(cue, Setting))
            if tuplet := _tuplet_of(group):
                yield from _spelled(tuplet, group)
                continue
            yield _plain(group[0])
            for rest in group[1:]:  # a mere gap, in ticks, stays with its note
                yield from [] if rest.length % _FINEST_DECIMAL else [Break.WORD]
                yield _plain(rest)


def _groups(sounds: Sequence[Sound], starts_one: Callable[[Sound], bool]) -> list[list[Sound]]:
    groups: list[list[Sound]] = []
    for sound in sounds:
        if not groups or starts_one(sound):
            groups.append([])
        groups[-1].append(sound)
    return groups


def _with_rests_joined(sounds: list[Sound]) -> list[Sound]:
    joined = sounds[:1]
    for sound in sounds[1:]:
        if sound.name == joined[-1].name == "r":
            joined[-1] = Sound("r", joined[-1].length + sound.length)
        else:
            joined.append(sound)
    return joined


def _plain(sound: Sound) -> str:
    """A bare `=` would repeat the length too, and a bare `~` looks like other dialects' ties."""
    name = "=" if sound.is_again else sound.name
    return name + (beats(sound.length) or ("1" if name in "=~" else ""))


def _tuplet_of(sounds: list[Sound]) -> _Tuplet | None:
    return _sharing(*[sound.length for sound in sounds])


@lru_cache(1 << 12)
def _sharing(*lengths: int) -> _Tuplet | None:
    """The tuplet that has these lengths, if it is worth writing."""
    unit = gcd(*lengths)
    if max(lengths) > _HEAVIEST * unit:
        return None
    opening = f"/{beats(sum(lengths))}:"
    weights = [str(length // unit) if length > unit else "" for length in lengths]
    saved = len("".join(map(beats, lengths))) - len(f"{opening}{''.join(weights)}/")
    return _Tuplet(opening, weights) if saved >= _WORTH_A_TUPLET else None


def _spelled(tuplet: _Tuplet, sounds: list[Sound]) -> Iterator[Cue | Aim]:
    """The first sound's settings and marks have come before it."""
    yield tuplet.opening
    for place, (sound, weight) in enumerate(zip(sounds, tuplet.weights, strict=True)):
        if place:
            yield from map(_bracketed, sound.settings)
            if _is_wide_leap(sounds[place - 1], sound):
                yield Break.WORD
            yield from sound.marks
        name = "=" if sound.is_again and place else sound.name  # `:=` would define a macro
        yield name + weight
    yield "/"


def _is_wide_leap(one: Sound, other: Sound) -> bool:
    """Without a blank, `f+g` looks like an F sharp."""
    return bool(one.keys and other.keys) and abs(one.keys[0] - other.keys[0]) > 12


def _bracketed(cue: Cue) -> Cue:
    """In a tuplet, the original would give a bare `v80` a share."""
    if isinstance(cue, Setting) and cue.command == "v":
        return setting_of("v", cue.value, "(v:{})")
    return cue
