"""Music on staves, in no file format yet. Times count `QUARTER` to the quarter note."""

from dataclasses import dataclass, field
from typing import NamedTuple

from gosen.notation.keys import Key

QUARTER = 32 * 9 * 5 * 7 * 11 * 13  # so that every tuplet's notes are whole numbers
WHOLE = 4 * QUARTER
EIGHTH = QUARTER // 2
SIXTEENTH = QUARTER // 4


class Pitch(NamedTuple):
    step: int  # lines and spaces above C0
    sharps: int  # negative for flats


class Syllable(NamedTuple):
    text: str
    begins_word: bool
    ends_word: bool


@dataclass(eq=False, slots=True)
class Note:
    """`tick` is when the score plays it, and `start` and `end` are where it is written."""

    start: int
    end: int
    key: int
    loudness: float  # as a velocity, with volume and expression counted
    tick: int
    origin: int
    staccato: bool = False
    rolled: bool = False
    signature: int | None = None  # that it was typed under
    pitch: Pitch = field(default=Pitch(0, 0))
    syllable: Syllable | None = None


class Value(NamedTuple):
    """A note value: the length that it has with no dots and outside any tuplet."""

    plain: int
    dots: int


class Tuplet(NamedTuple):
    """`actual` notes in the time of `normal`."""

    start: int
    end: int
    actual: int
    normal: int

    @property
    def unit(self) -> int:
        return (self.end - self.start) // self.normal


@dataclass(slots=True)
class Head:
    """A note, or one of the pieces that it is tied together from."""

    note: Note
    tied_back: bool = False
    tied_on: bool = False
    accidental: bool = False
    cautionary: bool = False


@dataclass(slots=True)
class Entry:
    """A chord, or with no heads a rest. A whole bar's rest has no value, a grace note no length."""

    start: int
    length: int
    value: Value | None
    heads: list[Head]
    tuplet: Tuplet | None = None
    beams: list[str] = field(default_factory=list)  # outermost first, in MusicXML's words
    hidden: bool = False


class Layer(NamedTuple):
    """One voice in one bar, which it fills. Voices count from 0 on each staff."""

    voice: int
    stem: str  # "up" or "down", or "" for a voice that is alone
    entries: list[Entry]


class Clef(NamedTuple):
    sign: str
    line: int
    octaves: int = 0


class Staff(NamedTuple):
    """Both lists go by bar."""

    clefs: list[Clef]
    layers: list[list[Layer]]


class Meter(NamedTuple):
    beats: int
    unit: int

    @property
    def pulse(self) -> int:
        """The length of the note that it counts."""
        return WHOLE // self.unit

    @property
    def length(self) -> int:
        return self.beats * self.pulse

    @property
    def beat(self) -> int:
        """The length that is felt as one: a dotted quarter in 6/8."""
        is_compound = self.beats % 3 == 0 and (self.beats > 3 or self.unit > 4)
        return 3 * self.pulse if is_compound else self.pulse


class Bar(NamedTuple):
    start: int
    end: int
    meter: Meter

    @property
    def downbeat(self) -> int:
        """Where its beats count from: before its start, if it is an upbeat."""
        return self.end - self.meter.length


class Tempo(NamedTuple):
    beat: Value
    beats_a_minute: int
    quarters_a_minute: float


class Rehearsal(NamedTuple):
    text: str


class Words(NamedTuple):
    text: str


class Dynamic(NamedTuple):
    name: str


Mark = tuple[int, Tempo | Rehearsal | Words | Dynamic]
"""With its time."""


@dataclass(eq=False)
class Part:
    """One channel of one track. `hands` holds its notes, in two lists if they come divided."""

    track: int
    port: int | None
    channel: int
    drums: bool
    program: int | None  # in General MIDI
    name: str = ""
    hands: list[list[Note]] = field(default_factory=list)
    staves: list[Staff] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)

    def notes(self) -> list[Note]:
        return sorted([note for hand in self.hands for note in hand], key=start_of)


class Heading(NamedTuple):
    title: str
    composer: str
    rights: str


class Engraving(NamedTuple):
    heading: Heading
    bars: list[Bar]
    keys: list[Key]  # by bar
    parts: list[Part]


def start_of(item: Note | Bar | Entry) -> int:
    return item.start


def from_ticks(ticks: int, resolution: int) -> int:
    return ticks * QUARTER // resolution
