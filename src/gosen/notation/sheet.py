"""Music as it is written down, in no dialect yet: what the analysis hands to a speller.

Nothing in a step says where in the song it stands, so equal steps are the same music. That is all
it takes to find repeats.
"""

from collections.abc import Callable, Hashable
from enum import Enum
from typing import NamedTuple

from gosen.notation.keys import Key
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.score.timeline import Timeline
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
    length: int = -1  # of the note that a note-on starts


class Step(NamedTuple):
    """A stretch of one voice within one bar: the messages are sent, and then the tones struck.

    Those tones, and any that were held into this step, end together after `sound` ticks, unless
    they are `held` on into the next. A single tone may sound for longer than its step. Tones
    that are struck and held sound for `rings` ticks in all.
    """

    length: int
    messages: tuple[Sending, ...]
    tones: tuple[Tone, ...]
    sound: int
    held: bool
    on_beat: bool
    rings: int = 0

    @property
    def is_rest(self) -> bool:
        return not (self.messages or self.tones or self.sound)


class Sign(Enum):
    BAR_LINE = "|"
    START_REPEAT = "|:"


class EndRepeat(NamedTuple):
    times: int
    of_bars: bool = True  # or else of a figure within one


Symbol = Step | Sign | EndRepeat


class Voice(NamedTuple):
    channel: int | None  # None if it has only events that need no channel
    port: int | None
    general_midi: bool  # whether programs and drums have their General MIDI names
    drums: bool
    title: str  # of its part
    track: str  # what the score calls the track that it comes from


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
    """Voices that are read together, line by line. They are one instrument if there is room.

    `remarks` is by bar: the words, markers and meters there that the dialect cannot hold.
    """

    title: str
    voices: list[Voice]
    lines: list[Line]
    remarks: dict[int, str]


class Sheet(NamedTuple):
    resolution: int
    title: bytes | None
    copyright: bytes | None
    text_encoding: str | None
    key: Key
    staves: list[Staff]
    timeline: Timeline
    headers: dict[str, bytes]


class Capacity(NamedTuple):
    """How much a dialect can hold.

    Every dialect holds notes; `holds` is asked of the other events.
    With one staff, all parts are laid out together, and each may have `voices_a_staff` voices.
    Notes that start and end together make a chord only if `chord_of` says the same of them.
    """

    staves: int
    voices_a_staff: int
    voices: int
    is_heading: Callable[[bytes], bool]  # whether a text can stand as the title or the copyright
    holds: Callable[[Event], bool] = lambda event: True
    has_ports: bool = True
    chord_of: Callable[[Event], Hashable] = lambda note: None
    overlaps: bool = True  # whether a voice can strike a note while another sounds
    one_track: bool = False  # whether the voices of a part are sent as one track
    long_repeats: bool = True  # whether a repeat can span lines


class Speller(NamedTuple):
    """A dialect's way from a sheet to its text. `spell` tells its callback what it left out.

    `fit` first alters a copy of the score to what the dialect can say.
    """

    capacity: Capacity
    spell: Callable[[Sheet, Callable[[Message], None]], str]
    fit: Callable[[Score], Score] = lambda score: score
    lead_in: int = 0  # the ticks of silence with which the dialect opens every song
    header: str | None = None  # the format whose header it can write
