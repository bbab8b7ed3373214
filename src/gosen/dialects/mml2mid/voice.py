"""A Voice: everything that one track remembers while it plays."""

from gosen.dialects.context import Context
from gosen.dialects.mml2mid.output.curves import Curves
from gosen.dialects.mml2mid.output.sender import Output
from gosen.dialects.mml2mid.output.targets import Target, Targets
from gosen.dialects.mml2mid.output.tempo_map import TempoMap
from gosen.dialects.mml2mid.song import Song
from gosen.dialects.mml2mid.syntax.arguments import Reader
from gosen.score.arithmetic import clamp
from gosen.score.track import Track
from gosen.source.messages import Message
from gosen.system.typing import final


class Stepper:
    """The change that `k` and `p` can make before each note."""

    def __init__(self) -> None:
        self.step = 0
        self.bounces = False

    def configure(self, read: Reader, start: int, step: int | None, bounces: int | None) -> bool:
        """Returns whether the first step is possible."""
        self.step = step or 0
        if bounces is not None:
            self.bounces = bounces != 0
        turns = self.bounces and 0 < start - self.step <= 127
        fits = 0 <= start + self.step <= 127 or turns
        if not fits:
            message = Message(
                "the second number is a step that is added before each note,"
                " and {step} takes {start} out of range (0 to 127) at once;"
                " write a smaller step, or none",
                step=self.step,
                start=start,
            )
            read.warn("out-of-range", message)
        return fits

    def next(self, value: int) -> int:
        if 0 <= value + self.step <= 127:
            return value + self.step
        value -= self.step
        self.step = -self.step if self.bounces else 0
        return clamp(value, 0, 127)


class OpenNote:
    """A note whose end is not settled. It outlasts whatever ends it by `overlap` ticks."""

    def __init__(self, handle: int, key: int, start: int, overlap: int, origin: int) -> None:
        self.handle = handle
        self.key = key
        self.start = start
        self.overlap = overlap
        self.origin = origin
        self.end = start


@final
class Voice:
    def __init__(
        self, context: Context, song: Song, read: Reader, track: Track, tempos: TempoMap
    ) -> None:
        self.context = context
        self.song = song
        self.read = read
        self.track = track
        self.tempos = tempos
        self.written = context.sources.written
        self.out = Output(track)
        self.targets = Targets(self.out, tempos)
        self.curves = Curves(context.budget)
        self.tick = 0
        self.resumed_at = -1  # the tick of the last `=0` that ended skipping
        self.resumes = 0  # how many did at that tick
        self.skips_from = 0  # the origin of the `=` that began skipping, unless it is reported
        self.has_skipped = False  # a note since then
        self.has_channel = False  # one that was written
        self.title = b""
        # Pitch
        self.octave = 4
        self.reported_octave = 0  # the last that `o` warned of, if any: its notes need no warning
        self.transposition = 0
        self.fixed_key = 0
        self.key_signature = [0] * 8  # the accidental of each letter from a to h
        self.is_rhythm = False
        # Loudness
        self.velocity = 100
        self.expects_silence = False  # a velocity of 0 is what was written, or is reported
        self.velocity_unit = 4
        self.open_bracket = 0  # the origin of a bare `(` that may have been meant to open a loop
        self.velocity_steps = Stepper()
        self.velocity_spread = 0
        self.spread_shape = 1
        self.release_velocity = 0
        self.pan_steps = Stepper()
        # Gate
        self.cut = 1
        self.shortest_gate = 0
        self.eighths = 8
        self.ends_at_once = False
        # Sounding notes
        self.is_holding = False
        self.held: list[OpenNote] = []
        self.overlapping: list[OpenNote] = []
        self.has_loose_notes = False
        # Program
        self.program = -1
        self.program_offset = 0
        self.bank = (0, 0)
        self.skipped_program = 0  # the origin of a program change that is still to be sent

    def send(self, setting: int, value: int) -> None:
        self.out.send(self.tick, setting, value, self.read.origin())

    def set(self, target: Target, base: int) -> None:
        target.set(self.tick, base, self.read.origin())
