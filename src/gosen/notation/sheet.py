"""Music as it is written down, in no dialect yet: what the analysis hands to a speller.

Nothing in a step says where in the song it stands, so equal steps are the same music. That is all
it takes to find repeats.
"""

from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

from gosen.notation.keys import Key
from gosen.source.messages import Message


class Tone(NamedTuple):
    key: int
    velocity: int
    release: int


class Sending(NamedTuple):
    """Any event but a whole note, with the fields of `Event`."""

    kind: int
    first: int
    second: int
    data: bytes = b""
    restated: bool = False  # its voice last gave this controller the same value


class Step(NamedTuple):
    """A stretch of one voice within one bar: the messages are sent, and then the tones struck.

    Those tones, and any that were held into this step, end together after `sound` ticks, unless
    they are `held` on into the next. A single tone may sound for longer than its step.
    """

    length: int
    messages: tuple[Sending, ...]
    tones: tuple[Tone, ...]
    sound: int
    held: bool
    on_beat: bool


class Sign(Enum):
    BAR_LINE = "|"
    START_REPEAT = "|:"


class EndRepeat(NamedTuple):
    times: int


Symbol = Step | Sign | EndRepeat


class Voice(NamedTuple):
    channel: int | None  # None if it has only events that need no channel
    port: int | None
    general_midi: bool  # whether programs and drums have their General MIDI names
    drums: bool


class Line(NamedTuple):
    """A few bars of a staff. Bars that are repeated over several lines have their first numbers.

    A staff's first line is its bar 0: for each voice, a step of no length that sets it up.
    `music` is by the voice's place in the staff. The first voice is always there. Any other may be
    left out, or stop early, where it is silent and no repeat is open.
    """

    first_bar: int
    last_bar: int
    music: dict[int, list[Symbol]]


class Staff(NamedTuple):
    """Voices that are read together, line by line. They are one instrument if there is room."""

    title: str
    voices: list[Voice]
    lines: list[Line]


class Sheet(NamedTuple):
    resolution: int
    title: bytes | None
    copyright: bytes | None
    text_encoding: str | None
    key: Key
    staves: list[Staff]


class Capacity(NamedTuple):
    """How much a dialect can hold."""

    staves: int
    voices_a_staff: int
    voices: int
    is_heading: Callable[[bytes], bool]  # whether a text can stand as the title or the copyright


class Speller(NamedTuple):
    """A dialect's way from a sheet to its text. `spell` tells its callback what it left out."""

    capacity: Capacity
    spell: Callable[[Sheet, Callable[[Message], None]], str]
