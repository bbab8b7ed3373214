"""A voice: the time and the settings that events are read with.

Every track has its own, and so does each `( )` and `@( )`, which start afresh but write into the
part that they stand in.
"""

from gosen.dialects.mml2q1.output.parts import Part
from gosen.score.midi import DRUM_CHANNEL
from gosen.source.limits import MAX_TICK, check_tick
from gosen.source.messages import Message
from gosen.system.typing import Final, final

QUARTER: Final = 480
WHOLE: Final = 4 * QUARTER
DEFAULT_OCTAVE: Final = 3
DEFAULT_VELOCITY: Final = 64
DEFAULT_PERCENTAGE: Final = 80

_TIE_TO_ANOTHER_KEY: Final = Message(
    "this tie does nothing, as the next note is another key;"
    " write the same note again, with its accidental, or Z100 for a slur"
)
_TIE_TO_NOTHING: Final = Message(
    "this tie does nothing; write the same note straight after it, with no '|' between them"
)


class Chord:
    """`delay` is how late the next note comes; each note adds `spread` to it."""

    def __init__(self, length: int, spread: int) -> None:
        self.length = length
        self.spread = spread
        self.delay = 0


class _Tie:
    """A note that may yet grow. `handle` is its handle in the track, or -1 if it is silent."""

    def __init__(self, handle: int, key: int, start: int, origin: int) -> None:
        self.handle = handle
        self.key = key
        self.start = start
        self.length = 0
        self.sounding = 0
        self.first_origin = origin
        self.origin = origin  # of its latest piece


@final
class Voice:
    def __init__(self, part: Part, channel: int, tick: int = 0, depth: int = 0) -> None:
        self.part = part
        self.track = part.track
        self.channel = channel
        self.depth = depth  # how many voices enclose this one
        self.tick = tick
        self.offset = 0
        self.mark = tick
        self.unused_mark = 0  # the origin of the `^`, until something goes back to it
        self.bar_top = tick
        self.bar_length = WHOLE
        self.octave = DEFAULT_OCTAVE
        self.transposition = 0
        self.length = QUARTER
        self.velocity = DEFAULT_VELOCITY
        self.controller = -1
        self.chord: Chord | None = None
        self._written = part.report.sources.written
        self._tie: _Tie | None = None
        self._gate_percentage = DEFAULT_PERCENTAGE
        self._gate_ticks = 0

    def inner(self) -> "Voice":
        """A new voice that takes over this one's time and channel, and nothing else."""
        return Voice(self.part, self.channel, self.tick, self.depth + 1)

    def now(self, delay: int = 0) -> int:
        """The tick at which a message is sent."""
        tick = self.tick + self.offset + delay
        return tick if tick > 0 else 0

    def move_to(self, tick: int, origin: int) -> None:
        if tick > MAX_TICK:
            check_tick(tick, origin)
        self.tick = tick

    def start_bar_at(self, tick: int, origin: int) -> None:
        self.end_tie()
        self.move_to(tick, origin)
        self.bar_top = tick

    def set_gate(self, percentage: int, ticks: int) -> None:
        """Let notes sound for a percentage of their length, plus some ticks."""
        self._gate_percentage = percentage
        self._gate_ticks = ticks

    def play(self, key: int, velocity: int, length: int, tied: bool, origin: int) -> None:
        """Play a note and move on. If `tied`, the next note may continue it."""
        start = self.tick + self.offset
        self.move_to(self.tick + length, origin)
        tie = self._tie
        if tie is None or tie.key != key:
            if tie is not None:
                self._break_tie(tie, _TIE_TO_ANOTHER_KEY)
            if not tied:
                sounding = self._gated(length, velocity, origin)
                self._strike(key, velocity, start, sounding, origin)
                if self._written is not None:
                    self._written.note(origin, sounding, length, self.offset)
                return
            handle = self._strike(key, velocity, start, 0, origin)
            tie = self._tie = _Tie(handle, key, start, origin)
        tie.length += length
        tie.origin = origin
        if tied:
            tie.sounding = self._sounding(tie.length)
        else:
            tie.sounding = self._gated(tie.length, velocity, origin)
            self._close_tie(tie)

    def play_in_chord(
        self, chord: Chord, key: int, velocity: int, length: int, origin: int
    ) -> None:
        start = self.tick + self.offset + chord.delay
        sounding = self._gated(length, velocity, origin)
        self._strike(key, velocity, start, sounding, origin)
        if self._written is not None:
            self._written.note(origin, sounding, length, self.offset, chord.delay)
        chord.delay += chord.spread

    def end_tie(self) -> None:
        if self._tie is not None:
            self._break_tie(self._tie, _TIE_TO_NOTHING)

    def check_mark(self) -> None:
        """The mark is about to be moved or forgotten."""
        if self.unused_mark:
            message = Message(
                "'^' sets a mark, but no '*' goes back to it; a tie is written C4& C8"
            )
            self.part.report.warn("lookalike", self.unused_mark, message)

    def finish(self) -> None:
        self.end_tie()
        self.check_mark()

    def _break_tie(self, tie: _Tie, message: Message) -> None:
        if not self.part.report.error_count:  # the next note may have been lost with an error
            self.part.report.warn("stray-tie", tie.origin, message)
        self._close_tie(tie)

    def _close_tie(self, tie: _Tie) -> None:
        self._tie = None
        if tie.handle >= 0:
            self.track.set_length(tie.handle, _heard(tie.start, tie.sounding))
        if self._written is not None:
            self._written.note(tie.first_origin, tie.sounding, tie.length, self.offset)

    def _gated(self, length: int, velocity: int, origin: int) -> int:
        """How long a finished note sounds."""
        sounding = self._sounding(length)
        if not sounding and self._gate_ticks < 0 and velocity and self.channel != DRUM_CHANNEL:
            message = Message(
                "Y{cut} leaves nothing of this {length}-tick note, so it is silent;"
                " write a smaller Y, or a percentage such as Z80",
                length=length,
                cut=-self._gate_ticks,
            )
            self.part.report.warn("silent-note", origin, message)
        return sounding

    def _sounding(self, length: int) -> int:
        sounding = length * self._gate_percentage // 100 + self._gate_ticks
        return sounding if sounding > 0 else 0

    def _strike(self, key: int, velocity: int, start: int, sounding: int, origin: int) -> int:
        """Write a note and return its handle, or -1 if it is silent."""
        if not velocity:
            return -1
        if start < 0:
            start, sounding = 0, _heard(start, sounding)
        return self.track.note(start, self.channel, key, velocity, sounding, origin)


def _heard(start: int, sounding: int) -> int:
    """What is left of a note when `J` moves its start before the song's."""
    return sounding if start >= 0 else max(0, start + sounding)
