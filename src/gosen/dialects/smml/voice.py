"""A voice: the state of a track as it is played."""

from typing import Final

from gosen.dialects.smml.song import Song
from gosen.dialects.smml.syntax import steps
from gosen.dialects.smml.syntax.steps import Tone
from gosen.score import midi
from gosen.score.arithmetic import clamp, divide_toward_zero
from gosen.score.track import Track
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE

MIDDLE_C: Final = 60
NO_LETTER: Final = -1
FULL_GATE: Final = 1000  # finer than percent, so that halving a gate is exact


class Bend:
    """`amount` is in millionths of a cent or of a MIDI step."""

    def __init__(self, amount: int, is_relative: bool) -> None:
        self.amount = amount
        self.is_relative = is_relative


class Glide:
    """Bends that go with one note, `interval` ticks apart."""

    def __init__(self, interval: int, bends: list[Bend]) -> None:
        self.interval = interval
        self.bends = bends


class Voicing:
    """Where the track's named chords lie."""

    def __init__(self) -> None:
        self.first_home: int | None = None
        self.home: int | None = None
        self.name = ""
        self.keys: list[int] = []


class Voice:
    def __init__(self, song: Song, track: Track, channel: int) -> None:
        self.song = song
        self.track = track
        self.channel = channel
        self.origin = NOWHERE  # of the step being played
        self.tick = steps.BEAT
        self.lag = 0  # how late the next sound starts, and so the commands that lead up to it

        self.base = MIDDLE_C  # the key of the current octave's c, transposition included
        self.nearest = song.options.nearest
        self.letter = NO_LETTER
        self.velocity = 64
        self.gate = FULL_GATE
        self.accent = 10
        self.roll = 40
        self.stroke = 0
        self.voicing = Voicing()

        # For the next sound only
        self.accidental = 0
        self.is_accented = False
        self.shift = 0  # -1 is early and 1 late
        self.strokes_back = False

        # What is left of each list, the next entry last
        self.velocities: list[int] = []
        self.gates: list[int] = []
        self.names: list[Tone | None] = []
        self.glides: list[Glide | None] = []

        self.bend = 0
        self.bend_range = 2
        self.bends_in_cents = False
        self.held: dict[tuple[int, int], int] = {}  # how often each channel's key is down
        self.running_status = 0
        self._has_strayed = False

    def now(self) -> int:
        return self.tick + self.lag

    def send(self, kind: int, first: int, second: int = 0, channel: int = -1) -> None:
        self.running_status = kind | (self.channel if channel < 0 else channel)
        self.track.message(self.now(), self.running_status, first, second, self.origin)

    def send_bend(self, tick: int, bend: Bend) -> None:
        amount = bend.amount
        if self.bends_in_cents:
            amount = divide_toward_zero(amount * (midi.BEND_CENTRE // self.bend_range), 100)
        self.bend = divide_toward_zero(amount, steps.UNIT) + (self.bend if bend.is_relative else 0)
        value = clamp(self.bend + midi.BEND_CENTRE, 0, midi.MAX_BEND)
        self.running_status = midi.BEND | self.channel
        self.track.bend(tick, self.channel, value, self.origin)

    def channel_of(self, tone: Tone) -> int:
        return midi.DRUM_CHANNEL if tone.kind == steps.DRUM else self.channel

    def key_of(self, tone: Tone) -> int:
        """A tone's key. A letter beyond MIDI's range comes back into it by octaves."""
        if tone.kind != steps.DEGREE:
            return self.song.catalogue.drum(tone.word, self.origin) if tone.word else tone.number
        key = self.base + tone.number
        if 0 <= key < 128:
            return key
        self.warn_of_range()
        return key % 12 if key < 0 else 127 - (127 - key) % 12

    def playable(self, key: int) -> int:
        if not 0 <= key < 128:
            self.warn_of_range()
        return clamp(key, 0, 127)

    def loosen(self, velocity: int) -> int:
        spread = self.song.options.velocity_spread
        if spread > 1 and velocity:
            return max(1, velocity - self.song.context.dice.roll(0, spread - 1))
        return velocity

    def warn_of_range(self) -> None:
        if not self._has_strayed:
            self._has_strayed = True
            message = Message("the track leaves MIDI's range of keys here, and is held within it")
            self.song.context.report.warn("out-of-range", self.origin, message)

    def spend(self, work: int) -> None:
        self.song.context.budget.spend(work, self.origin)
