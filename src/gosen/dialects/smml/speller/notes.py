"""Spelling one track: its notes, chords and rests, with their velocities and gates.

In the original, a tie reaches no note beyond a command. So a note that is interrupted is pressed
with `(on:)`, and rests lead to its `(off:all)`.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import pairwise

from gosen.dialects.smml.speller.messages import message_words
from gosen.dialects.smml.speller.names import drum
from gosen.dialects.smml.speller.octaves import Aim, octave_command, with_marks
from gosen.dialects.smml.speller.rhythm import Sound, beats, in_beats
from gosen.dialects.smml.voice import MIDDLE_C
from gosen.notation.sheet import Step, Voice
from gosen.notation.spelling.gates import ALWAYS, PERCENT, Gate, plan_gates, shares_for
from gosen.notation.spelling.phrasing import (
    Mark,
    Note,
    Piece,
    Ties,
    notes_in,
    phrased,
)
from gosen.notation.spelling.words import (
    Break,
    Cue,
    Grammar,
    octave_of,
    setting_of,
    spaced,
    with_set_up,
    words_by_line,
)

_LETTERS = "cCdDefFgGaAb"
_GRAMMAR = Grammar(
    initial={"v": "64", "g": "100"},
    octave=octave_command,
    up="+",
    down="-",
    bar_line="",
)
_GATE = "(g:{})"
_A_SETTING = 7  # characters
_AN_ENTRY = 3


class Track:
    def __init__(self, symbols: Sequence[Step | Mark], voice: Voice) -> None:
        self._items = phrased(
            symbols, Ties(past_messages=False), partial(message_words, voice=voice)
        )
        self._voice = voice
        notes = notes_in(self._items)
        self._notes = [note for note in notes if _is_struck(note)]
        self._gates = plan_gates(_gate_wishes(self._notes), ALWAYS, lambda gate: _GATE, Gate())
        held = [note for note in notes if not _is_struck(note)]
        self._holds_middle_c = any(tone.key == MIDDLE_C for note in held for tone in note.tones)
        self._gate = Gate()
        self._is_near = False

    def keys(self) -> list[int]:
        """Those that are written as letters."""
        return (
            [] if self._voice.drums else [tone.key for note in self._notes for tone in note.tones]
        )

    def is_melody(self) -> bool:
        return all(len(note.tones) == 1 for note in self._notes)

    def lines(self, is_near: bool) -> list[list[str]]:
        """The words of each line. `is_near` is whether letters go to the nearest octave."""
        self._is_near = is_near
        return words_by_line(with_set_up(with_marks(list(self._script()))), _GRAMMAR)

    def _script(self) -> Iterator[Cue | Aim]:
        figure: list[Piece] = []
        for item in self._items:  # the last is a line's end
            if isinstance(item, Piece):
                figure.append(item)
                continue
            if figure:
                yield from self._figure(figure)
                figure = []
            yield item

    def _figure(self, pieces: list[Piece]) -> Iterator[Cue | Aim]:
        """Notes and rests with no bar line, bracket or message among them."""
        notes = [note for note in notes_in(pieces) if _is_struck(note)]
        gates = [next(self._gates) for _ in notes]
        velocities = [note.tones[0].velocity for note in notes]
        takes_list = all(len(note.tones) == 1 for note in notes)
        velocity_settings = _settings("v", velocities, "v{}", "(V:{})" if takes_list else None)
        gate_settings = _settings("g", [gate.share // PERCENT for gate in gates], _GATE, "(G:{})")
        plan = zip(gates, velocity_settings, gate_settings, strict=True)
        sounds: list[Sound] = []
        for piece in pieces:
            note, step = piece.note, piece.step
            if note is None or not _is_struck(note):
                if step.sound:
                    yield from (*in_beats(sounds), *_held(step, self._holds_middle_c))
                    sounds = []
                if step.sound < step.length:
                    sounds.append(Sound("r", step.length - step.sound, step.on_beat))
                continue
            if piece.before:
                sound = Sound("~", step.length, step.on_beat)
            else:
                self._gate, velocity, gate = next(plan)
                sound = self._struck(piece, note, sounds[-1] if sounds else None)
                sound.settings = [*velocity, *gate]
            sounds.append(sound)
            if piece.is_last and (silence := self._gate.sound(note.length) - note.sound):
                sound.length -= silence
                sounds.append(Sound("r", silence))
        yield from in_beats(sounds)

    def _struck(self, piece: Piece, note: Note, before: Sound | None) -> Sound:
        keys = tuple([tone.key for tone in note.tones])
        name, marks = _name_and_marks(keys, self._voice.drums, self._is_near)
        sound = Sound(name, piece.step.length, piece.step.on_beat, marks, keys)
        sound.is_again = len(keys) > 1 and before is not None and before.keys == keys
        return sound


@lru_cache(1 << 12)
def _name_and_marks(
    keys: tuple[int, ...], drums: bool, is_near: bool
) -> tuple[str, Sequence[Cue | Aim]]:
    """Of a note or a chord."""
    marks: list[Cue | Aim] = []
    if drums:
        names = [drum(key) for key in keys]
    elif is_near:
        marks, names = [Aim(keys[0])], [_LETTERS[keys[0] % 12]]
    else:
        middle = keys[len(keys) // 2]
        marks = [octave_of(middle)]
        octaves = [key // 12 - middle // 12 for key in keys]
        names = [
            "+" * up + "-" * -up + _LETTERS[key % 12] for key, up in zip(keys, octaves, strict=True)
        ]
    return names[0] if len(names) == 1 else f"{{{','.join(names)}}}", marks


def _held(step: Step, waits: bool) -> list[Cue]:
    """A step in which keys are down.

    In the original a rest releases middle C, so a track that holds that key `waits` instead. There
    a controller would repeat the wait before it, unless an idle note-off comes between.
    """
    words = ["".join(f"(on:{tone.key})" for tone in step.tones)] if step.tones else []
    if waits:
        words.append(f"(wait:{beats(step.sound) or 1})" + "(off:0)" * step.held)
    else:
        words.append(f"r{beats(step.sound)}")
    velocity = [setting_of("v", tone.velocity) for tone in step.tones[:1]]
    return [*velocity, *spaced(words if step.held else [*words, "(off:all)"])]


def _is_struck(note: Note) -> bool:
    """Whether it can be written as a note: it does not ring on."""
    return note.sound <= note.length


def _gate_wishes(notes: list[Note]) -> list[list[Gate]]:
    """Where no percentage fits, a note is written as long as it sounds, and a rest follows.

    If that is so of many, a percentage fits the others only by chance.
    """
    short = {(note.length, note.sound) for note in notes if 0 < note.sound < note.length}
    gates = {each: shares_for(*each, PERCENT) for each in short}
    fits = [bool(gates[each]) for note in notes if (each := (note.length, note.sound)) in short]
    if 3 * fits.count(False) > len(fits):
        gates.clear()
    full, none = [Gate()], [Gate(share=0)]
    return [
        gates.get((note.length, note.sound)) or (full if note.sound else none) for note in notes
    ]


def _settings(command: str, values: list[int], word: str, list_word: str | None) -> list[list[Cue]]:
    """For each note. Values that keep changing go into one list before the first."""
    changes = sum(one != other for one, other in pairwise(values))
    if list_word and _AN_ENTRY * len(values) + 4 < _A_SETTING * changes:
        listed: list[Cue] = [Break.WORD, list_word.format(",".join(map(str, values))), Break.WORD]
        return [listed, *[[] for _ in values[1:]]]
    return [[setting_of(command, value, word)] for value in values]
