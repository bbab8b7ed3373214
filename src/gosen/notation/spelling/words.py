"""From a voice's script to its words, leaving out each setting that is already in force.

A loop's body is entered from before it and from its own end. A setting that the body leaves as it
found it is made once, before the bracket. Any other is made afresh inside.
"""

from collections.abc import Callable, Iterable
from enum import Enum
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


class Grammar(NamedTuple):
    """How a dialect writes what all of them have."""

    initial: dict[str, str]  # the settings that a voice starts with
    octave: Callable[[int], str]  # the command that sets an octave
    up: str = ">"
    down: str = "<"
    rest: str = "r"
    bar_line: str = "|"  # if there is none, a second blank stands between bars
    brackets: str = "[]"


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
    in_force = dict(grammar.initial)

    def make(setting: Setting) -> None:
        before = in_force.get(setting.command)
        if before != setting.value:
            in_force[setting.command] = setting.value
            words.setting(setting, before)

    for at, cue in enumerate(script):
        if isinstance(cue, str):
            if (
                cue.startswith(grammar.rest)
                and OCTAVE not in in_force
                and (ahead := _next_octave(script, at))
            ):
                make(ahead)
            words.write(cue)
        elif isinstance(cue, Setting):
            words.space_if_long()  # settings stand only between notes
            make(cue)
        elif cue is Break.WORD:
            words.space()
        elif cue is Break.LINE:
            words.end_line()
            in_force.pop(OCTAVE, None)
        elif cue is Sign.BAR_LINE:
            words.bar_line()
        elif isinstance(cue, EndRepeat):
            words.end_loop(cue.times)
        else:
            for first, last in _first_and_last_settings(script, at):
                if first.value == last.value:
                    make(first)
                else:
                    in_force.pop(first.command, None)
            words.start_loop()
    return words.lines


def _next_octave(script: list[Cue], at: int) -> Setting | None:
    """The octave of a note that follows closely, which reads better before the rests."""
    between_words = Break.WORD  # most cues are this or text, and a member is slow to look up
    for cue in script[at : at + _CLOSELY]:
        if isinstance(cue, str) or cue is between_words:
            continue
        if isinstance(cue, Setting) and cue.command == OCTAVE:
            return cue
        if cue in (Break.LINE, Sign.START_REPEAT) or isinstance(cue, EndRepeat):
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
        depth += (cue is Sign.START_REPEAT) - isinstance(cue, EndRepeat)
    return list(zip(first.values(), last.values(), strict=True))


class _Words:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self.lines: list[list[str]] = []
        self._line: list[str] = []
        self._word: list[str] = []

    def write(self, text: str) -> None:
        self._word.append(text)

    def space(self) -> None:
        if self._word and self._word[-1] != self._grammar.brackets[0]:
            self._line.append("".join(self._word))
            self._word = []

    def space_if_long(self) -> None:
        if len(self._word) > _LONGEST_WORD:
            self.space()

    def word(self, text: str) -> None:
        self.space()
        self.write(text)
        self.space()

    def setting(self, setting: Setting, before: str | None) -> None:
        if setting.command != OCTAVE:
            self.word(setting.word or setting.command + setting.value)
        elif (
            before is not None and abs(shift := int(setting.value) - int(before)) <= _FARTHEST_SHIFT
        ):
            self.write(self._grammar.up * shift + self._grammar.down * -shift)
        else:
            self.word(self._grammar.octave(int(setting.value)))

    def bar_line(self) -> None:
        self.space()
        self._line.append(self._grammar.bar_line)

    def start_loop(self) -> None:
        self.space()
        self.write(self._grammar.brackets[0])

    def end_loop(self, times: int) -> None:
        self.space()
        self._line[-1] += f"{self._grammar.brackets[1]}{times}"

    def end_line(self) -> None:
        self.space()
        self.lines.append(self._line)
        self._line = []
