"""From a voice's script to its words, leaving out each setting that is already in force.

A loop's body is entered from before it and from its own end. A setting that the body leaves as it
found it is made once, before the bracket. Any other is made afresh inside.
"""

from collections.abc import Callable, Iterable
from enum import Enum
from functools import cache, lru_cache
from typing import NamedTuple

from gosen.notation.sheet import EndRepeat, Sign


class Setting(NamedTuple):
    """What the next note needs, such as ("l", "8"). `word` spells it, if the two joined do not."""

    command: str
    value: str
    word: str = ""


class Break(Enum):
    WORD = " "
    LINE = "\n"


Cue = str | Setting | Break | Sign | EndRepeat
"""A piece of a voice's script. Text is joined to what precedes it, up to the last break."""

OCTAVE = "o"
_FARTHEST_SHIFT = 2
_CLOSELY = 30  # in cues
_LONGEST_WORD = 30  # in cues
_OUT_OF_REACH = (Break.LINE, Sign.START_REPEAT)


class Grammar(NamedTuple):
    """How a dialect writes what all of them have."""

    initial: dict[str, str]  # the settings that a voice starts with
    octave: Callable[[int], str]  # the command that sets an octave
    up: str = ">"
    down: str = "<"
    rest: str = "r"
    bar_line: str = "|"  # if there is none, a second blank stands between bars
    brackets: str = "[]"


@lru_cache(1 << 12)
def setting_of(command: str, value: int | str, template: str = "") -> Setting:
    """Every note needs a few, and finding one is quicker than making it."""
    return Setting(command, str(value), template.format(value))


@cache
def octave_of(key: int) -> Setting:
    """Middle C starts octave 4 here, whatever the dialect calls that."""
    return Setting(OCTAVE, str(key // 12 - 1))


def spaced(words: Iterable[str]) -> list[Cue]:
    return [Break.WORD, *[cue for word in words for cue in (word, Break.WORD)]]


def with_set_up(script: list[Cue]) -> list[Cue]:
    """The script, with the first value of each setting also at the end of its first line."""
    first: dict[str, Setting] = {}
    for cue in script:
        if isinstance(cue, Setting) and cue.command != OCTAVE:
            first.setdefault(cue.command, cue)
    end = script.index(Break.LINE)
    return [*script[:end], *first.values(), *script[end:]]


def words_by_line(script: list[Cue], grammar: Grammar) -> list[list[str]]:
    """Each line names its first octave, so that it can be read, and moved, on its own."""
    words = _Words(grammar)
    pieces, in_force = words.pieces, words.in_force
    between_words = Break.WORD  # a member is slow to look up
    for at, cue in enumerate(script):
        if cue is between_words:
            words.space()
        elif isinstance(cue, Setting):
            if len(pieces) > _LONGEST_WORD:  # settings stand only between notes
                words.space()
            if in_force.get(cue.command) != cue.value:
                words.make(cue)
        elif isinstance(cue, str):
            opens_with_rest = OCTAVE not in in_force and cue.startswith(grammar.rest)
            if opens_with_rest and (ahead := _next_octave(script, at)):
                words.make(ahead)
            pieces.append(cue)
        elif cue is Break.LINE:
            words.end_line()
        elif cue is Sign.BAR_LINE:
            words.bar_line()
        elif isinstance(cue, EndRepeat):
            words.end_loop(cue.times)
        else:
            words.start_loop(_first_and_last_settings(script, at))
    return words.lines


def _next_octave(script: list[Cue], at: int) -> Setting | None:
    """The octave of a note that follows closely, which reads better before the rests."""
    between_words = Break.WORD  # most cues are this or text, and a member is slow to look up
    for cue in script[at : at + _CLOSELY]:
        if isinstance(cue, str) or cue is between_words:
            continue
        if isinstance(cue, Setting) and cue.command == OCTAVE:
            return cue
        if cue in _OUT_OF_REACH or isinstance(cue, EndRepeat):
            break
    return None


def _first_and_last_settings(script: list[Cue], start: int) -> list[tuple[Setting, Setting]]:
    """For each command, within the loop that opens at `start`."""
    first: dict[str, Setting] = {}
    last: dict[str, Setting] = {}
    depth, at = 1, start
    while depth:
        at += 1
        cue = script[at]
        if isinstance(cue, Setting):
            first.setdefault(cue.command, cue)
            last[cue.command] = cue
        elif not isinstance(cue, str):
            depth += (cue is Sign.START_REPEAT) - isinstance(cue, EndRepeat)
    return list(zip(first.values(), last.values(), strict=True))


class _Words:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self.in_force = dict(grammar.initial)
        self.lines: list[list[str]] = []
        self._line: list[str] = []
        self.pieces: list[str] = []  # of the word that is being written

    def space(self) -> None:
        pieces = self.pieces
        if pieces and pieces[-1] != self._grammar.brackets[0]:
            self._line.append("".join(pieces))
            pieces.clear()

    def word(self, text: str) -> None:
        self.space()
        self.pieces.append(text)
        self.space()

    def make(self, setting: Setting) -> None:
        before = self.in_force.get(setting.command)
        self.in_force[setting.command] = setting.value
        if setting.command != OCTAVE:
            self.word(setting.word or setting.command + setting.value)
        elif (
            before is not None and abs(shift := int(setting.value) - int(before)) <= _FARTHEST_SHIFT
        ):
            self.pieces.append(self._grammar.up * shift + self._grammar.down * -shift)
        else:
            self.word(self._grammar.octave(int(setting.value)))

    def bar_line(self) -> None:
        self.space()
        self._line.append(self._grammar.bar_line)

    def start_loop(self, settings: list[tuple[Setting, Setting]]) -> None:
        """`settings` are the first and the last of each command within it."""
        for first, last in settings:
            if first.value != last.value:
                self.in_force.pop(first.command, None)
            elif self.in_force.get(first.command) != first.value:
                self.make(first)
        self.space()
        self.pieces.append(self._grammar.brackets[0])

    def end_loop(self, times: int) -> None:
        self.space()
        self._line[-1] += f"{self._grammar.brackets[1]}{times}"

    def end_line(self) -> None:
        self.space()
        self.lines.append(self._line)
        self._line = []
        self.in_force.pop(OCTAVE, None)
