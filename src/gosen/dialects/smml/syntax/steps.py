"""What the parser makes of a track: a flat list of steps, in the order of playing.

A step says what was written and not where, so one object serves every place that has the same
text. A passage keeps each place's origin and length beside it.
"""

from gosen.dialects.smml.table import Action
from gosen.system.typing import Any, Final, final

BEAT: Final = 480
UNIT: Final = 1_000_000
"""Decimals are read as whole millionths, so that rounding them is exact."""
UNSTATED: Final = -1

# The roles of steps. Those up to REST can be tied, and those up to TIE have a length.
LETTER: Final = 0
SOUND: Final = 1  # any other, which its action plays
AGAIN: Final = 2
REST: Final = 3
TIE: Final = 4
STRAY: Final = 5  # skipped under --quirks, with its ties and its share of a tuplet
COMMAND: Final = 6
SIGN: Final = 7  # says in what order or rhythm to play, and is spent before the playing

# The kinds of tone
DEGREE: Final = 0  # semitones above the c of the current octave
KEY: Final = 1
DRUM: Final = 2
ANY: Final = 3  # drawn by lot


@final
class Tone:
    """One pitch. `word` is a degree's letter, if it has one, or the name of a drum to look up."""

    def __init__(self, kind: int, number: int, word: str = "") -> None:
        self.kind = kind
        self.number = number
        self.word = word


_NO_TONE: Final = Tone(ANY, 0)


class Chord:
    def __init__(self, name: str, root: Tone, intervals: list[int]) -> None:
        self.name = name
        self.root = root
        self.intervals = intervals


@final
class Step:
    """`name` is that of its row in the table, and `text` is what was written, less any length."""

    def __init__(self, role: int, name: str, text: str) -> None:
        self.role = role
        self.name = name
        self.text = text
        self.action: Action | None = None
        self.values: list[object] = []
        self.tone = _NO_TONE  # of a letter
        self.weight = BEAT * UNIT  # in a tuplet
        self.ticks: Any = 0  # an int; typed so, compiled code would copy it for every place
        self.echo: Step | None = None  # what `=` plays, if not the same again
        self.lends_name = False  # to a later `(:ARGS)`
        self.shorthand_at = -1  # where it starts in the track's text, if it was written so


@final
class Passage:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.origins: list[int] = []
        self.ticks: list[int] = []
        self.names: set[str] = set()  # of all commands and signs, and maybe some that were cut

    def add(self, step: Step, origin: int) -> None:
        self.steps.append(step)
        self.origins.append(origin)
        self.ticks.append(step.ticks)
        if step.role >= COMMAND:
            self.names.add(step.name)

    def extend(self, other: "Passage", start: int, end: int, times: int = 1) -> None:
        self.steps.extend(other.steps[start:end] * times)
        self.origins.extend(other.origins[start:end] * times)
        self.ticks.extend(other.ticks[start:end] * times)
        if other is not self:
            self.names |= other.names

    def cut(self, end: int) -> None:
        del self.steps[end:], self.origins[end:], self.ticks[end:]

    def find(self, name: str) -> int:
        """Where the first command of this name is, or -1."""
        if name in self.names:
            for at, step in enumerate(self.steps):
                if step.name == name and step.role >= COMMAND:
                    return at
        return -1
