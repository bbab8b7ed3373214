"""A voice: the state of a track as it is played."""

from gosen.dialects.smml.song import Song
from gosen.dialects.smml.syntax import steps
from gosen.dialects.smml.syntax.steps import Step, Tone
from gosen.score import midi
from gosen.score.arithmetic import clamp, divide_toward_zero
from gosen.score.track import Track
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final, final

MIDDLE_C: Final = 60
NO_LETTER: Final = -100  # under a key signature, c flat is -1
NO_KEY: Final = -1
FULL_GATE: Final = 1000  # finer than percent, so that halving a gate is exact
FULL_LEVEL: Final = 127
CENTRE_PAN: Final = 64


class Bend:
    """`amount` is in millionths of a cent or of a MIDI step."""

    def __init__(self, amount: int, is_relative: bool) -> None:
        self.amount = amount
        self.is_relative = is_relative


class Glide:
    """Bends that are sent `interval` ticks apart, after a `delay`."""

    def __init__(self, delay: int, interval: int, bends: list[Bend]) -> None:
        self.delay = delay
        self.interval = interval
        self.bends = bends


@final
class Voicing:
    """Where the track's named chords lie, and the stack that `:N,` takes them from."""

    def __init__(self) -> None:
        self.first_home: int | None = None
        self.home: int | None = None
        self.name = ""
        self.root = 0
        self.keys: list[int] = []
        self.stack: list[steps.Chord] = []
        self.place = -1  # in the stack


@final
class Voice:
    def __init__(self, song: Song, track: Track, channel: int) -> None:
        self.song = song
        self.track = track
        self.channel = channel
        self.written = song.context.sources.written
        self.origin = NOWHERE  # of the step being played
        self.last_row = ""  # of the sound or command before it
        self.tick = steps.BEAT
        self.lag = 0  # how late the next sound starts, and so the commands that lead up to it

        # Of the sound being played
        self.length = 0  # ties included
        self.lag_after = 0
        self.vibrato: Step | None = None  # its last w, until that has been played
        self.vibrato_tick = 0

        self.base = MIDDLE_C  # the key of the current octave's c, transposition included
        self.unbroken_base: int | None = None  # where it stood at (broken:on)
        self.nearest = song.options.nearest
        self.letter = NO_LETTER  # the semitone that the next letter lies near
        self.last_letter = ""
        self.direction = 1  # of n; 0 is by lot
        self.signature: dict[str, int] = {}
        self.scale: list[Tone] = []
        self.last_drawn = NO_KEY
        self.voicing = Voicing()

        self.velocity = 64
        self.velocity_spread = song.options.velocity_spread
        self.loosens = song.options.loosens
        self.gate = FULL_GATE
        self.accent = 10
        self.roll = 40
        self.stroke = 0
        self.registers: dict[int, str] = {}
        self.vibrato_type = "bend"
        self.vibrato_depth: int | None = None  # in millionths

        # For the next sound only
        self.accidental = 0
        self.fraction = 0.0
        self.is_natural = False
        self.is_accented = False
        self.shift = 0  # -1 is early and 1 late

        # For the next chord, and for the next single note
        self.strokes_back = False
        self.is_staccato = False
        self.gap_length = steps.UNSTATED

        # What is left of each list, the next entry last
        self.velocities: list[int] = []
        self.gates: list[int] = []
        self.names: list[Tone | None] = []
        self.glides: list[Glide | None] = []
        self.glides_origin = NOWHERE

        self.bend = 0
        self.bend_range = 2
        self.bends_in_cents = False
        self.detuning = 0  # the bend that a fractional key adds to all others
        self.pan = CENTRE_PAN
        self.level = FULL_LEVEL
        self.rest_level = 96
        self.theremin_key = NO_KEY
        self.theremin_channel = channel
        self.last_transition: tuple[int, float, int] | None = None  # key, accidental and level
        self.held: dict[tuple[int, int], list[int]] = {}  # when each channel's key went down
        self.running_status = 0

        self.waiting: dict[str, int] = {}  # the origins of commands that no sound has followed yet
        self.doubts: dict[str, tuple[int, Message]] = {}  # by kind: due only if a note follows
        self._has_strayed = False
        self._budget = song.context.budget

    def now(self) -> int:
        return self.tick + self.lag

    def start(self) -> int:
        """When the sound being played starts."""
        return self.tick + self.shift * self.roll

    def finish(self) -> int:
        """When its full length has passed."""
        return max(self.start(), self.tick + self.length + self.lag_after)

    def send(self, kind: int, first: int, second: int = 0, channel: int = -1) -> None:
        self.send_at(self.now(), kind, first, second, channel)

    def send_at(self, tick: int, kind: int, first: int, second: int = 0, channel: int = -1) -> None:
        if kind == midi.CONTROL and first == midi.PAN:
            self.pan = second
        self.running_status = kind | (self.channel if channel < 0 else channel)
        self.track.message(tick, self.running_status, first, second, self.origin)

    def send_level(self, tick: int, level: int) -> None:
        self.level = level
        self.send_at(tick, midi.CONTROL, midi.EXPRESSION, level)

    def semitone_bend(self) -> int:
        return midi.BEND_CENTRE // self.bend_range

    def fraction_bend(self, fraction: float) -> int:
        if self.bends_in_cents:
            return int(fraction * self.semitone_bend())
        return int(fraction * midi.BEND_CENTRE / self.bend_range)

    def send_bend(self, tick: int, bend: Bend, written: int) -> None:
        """A series of changes may run into the end of the range, as a fade does, unremarked."""
        amount = bend.amount
        if self.bends_in_cents:
            amount = divide_toward_zero(amount * self.semitone_bend(), 100)
        amount = divide_toward_zero(amount, steps.UNIT)
        if abs(amount) > midi.BEND_CENTRE * (2 if bend.is_relative else 1):
            self.song.context.report.warn("out-of-range", written, self._too_far(bend))
        self.bend_to(tick, amount + (self.bend if bend.is_relative else 0))

    def _too_far(self, bend: Bend) -> Message:
        amount = bend.amount / steps.UNIT
        if self.bends_in_cents:
            return Message(
                "{amount:g} cents are beyond the bend range of {semitones} semitones; "
                "widen it with (bendRange:)",
                amount=amount,
                semitones=self.bend_range,
            )
        return Message(
            "bend {amount:g} is out of range (-8192 to 8191), and is held within it", amount=amount
        )

    def bend_to(self, tick: int, bend: int) -> None:
        self.bend = bend
        value = clamp(bend + self.detuning + midi.BEND_CENTRE, 0, midi.MAX_BEND)
        self.running_status = midi.BEND | self.channel
        self.track.bend(tick, self.channel, value, self.origin)

    def release_theremin(self) -> None:
        if self.theremin_key != NO_KEY:
            self.send(midi.NOTE_OFF, self.theremin_key, 0, self.theremin_channel)
            self.theremin_key = NO_KEY

    def channel_of(self, tone: Tone) -> int:
        return midi.DRUM_CHANNEL if tone.kind == steps.DRUM else self.channel

    def degree_of(self, tone: Tone) -> int:
        """A letter's semitones above the current octave's c, under the key signature."""
        if self.signature and not self.is_natural:
            return tone.number + self.signature.get(tone.word, 0)
        return tone.number

    def key_of(self, tone: Tone) -> int:
        """A tone's key. A letter beyond MIDI's range comes back into it by octaves."""
        if tone.kind == steps.ANY:
            return self.song.context.dice.roll(0, 126)
        if tone.kind != steps.DEGREE:
            return self.song.catalogue.drum(tone.word, self.origin) if tone.word else tone.number
        key = self.base + self.degree_of(tone)
        if 0 <= key < 128:
            return key
        self._warn_of_range()
        return within_midi(key)

    def playable(self, key: int) -> int:
        if not 0 <= key < 128:
            self._warn_of_range()
        return clamp(key, 0, 127)

    def loosen(self, velocity: int) -> int:
        spread = self.velocity_spread
        if spread > 1 and velocity:
            return max(1, velocity - self.song.context.dice.roll(0, spread - 1))
        return velocity

    def await_sound(self, name: str) -> None:
        """Note that the command being played does nothing unless a sound follows it."""
        if name in self.waiting:
            message = Message(
                "another {name} replaces this before any sound has used it", name=name
            )
            self.song.context.report.warn("ignored", self.waiting[name], message)
        self.waiting[name] = self.origin

    def report_doubts(self) -> None:
        for kind, (origin, message) in self.doubts.items():
            self.song.context.report.warn(kind, origin, message)
        self.doubts.clear()

    def warn(self, kind: str, message: Message) -> None:
        self.song.context.report.warn(kind, self.origin, message)

    def spend(self, work: int) -> None:
        self._budget.spend(work, self.origin)

    def _warn_of_range(self) -> None:
        """Once is enough, since every later note of a climbing repeat is out of range too."""
        if not self._has_strayed:
            self._has_strayed = True
            self.warn("out-of-range", leaves_range())


def leaves_range() -> Message:
    return Message("the track leaves MIDI's range of keys here, and is held within it")


def within_midi(key: int) -> int:
    """The nearest key of the same name that MIDI has."""
    return key % 12 if key < 0 else key if key < 128 else 127 - (127 - key) % 12
