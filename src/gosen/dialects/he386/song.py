"""The song being compiled, and the line through which a command reaches it."""

from gosen.dialects.context import Context
from gosen.dialects.habits import oversized_change
from gosen.dialects.he386.options import ClassicOptions
from gosen.dialects.he386.output.track_filters import TrackFilters
from gosen.dialects.he386.syntax.arguments import TRACK, Reader
from gosen.dialects.he386.syntax.lines import Lines
from gosen.dialects.he386.syntax.macros import Macros
from gosen.dialects.he386.voice import START_LEVEL, Voice
from gosen.dialects.table import Number
from gosen.score import midi
from gosen.score.euphony import header
from gosen.score.euphony.recording import Recording
from gosen.source import index
from gosen.source.file import SourceFile
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE
from gosen.source.traced import TracedText
from gosen.system.typing import Final, final

BUILT_IN_VOICES: Final = header.FM_VOICES + header.PCM_VOICES
# The manual gives 55 for v6, but real files have 57.
VELOCITIES: Final = (7, 15, 23, 31, 39, 47, 57, 63, 71, 79, 87, 95, 103, 111, 119, 127)


@final
class Song:
    def __init__(self, context: Context, file: SourceFile, options: ClassicOptions) -> None:
        self.context = context
        self.budget = context.budget
        self.dice = context.dice
        self.options = options
        self.written = context.sources.written
        self.lines = Lines(context, file)
        self.macros = Macros(context)
        self.header = header.Header()
        self.title = ""
        self.title_origin = NOWHERE
        self.recording = Recording()
        self.tempo = header.START_TEMPO
        self.track_filters = [TrackFilters() for _ in range(header.TRACKS)]
        self.pinned_tracks: set[int] = set()  # those that `h` has given a channel
        self.wired_at: dict[int, int] = {}  # by place in the header: the packets made by then

        self.velocities = list(VELOCITIES)
        self.velocity_breaks_ties = False
        self.first_channel = 0
        self.takes_packets = False
        self.skips_empty_lines = False

        self.part_count = BUILT_IN_VOICES
        self.part_tracks: dict[int, int] = {}
        self.part_macros: dict[int, str] = {}
        self.part_macro_origins: dict[str, int] = {}  # where `.subpart` names each
        self.displaced_macros: dict[str, int] = {}  # those whose part was given to another
        self.next_part = 0
        self.block_start = 0
        self.block_end = 0
        self.voice = Voice(0, 0)  # the one whose MML is being read
        self._parts: dict[int, Voice] = {}
        self._track_symbols: dict[int, index.Symbol] = {}

    def turn_to(self, number: int) -> Voice:
        """Make a part the current one, at the start of the block."""
        voice = self._parts.get(number)
        if voice is None:
            voice = self._parts[number] = Voice(0, self.velocities[START_LEVEL])
        voice.track = self.part_tracks.get(number, number % header.TRACKS)
        voice.tick = self.block_start
        voice.tuplet = None
        voice.open_brackets = 0
        self.voice = voice
        return voice

    def close_block(self) -> None:
        self.block_start = self.block_end
        self.next_part = 0

    def send(self, status: int, first: int, second: int, origin: int, length: int = 0) -> int:
        """Add a packet for the current part, now, and return its number."""
        voice = self.voice
        if status < midi.SYSEX:
            status |= voice.channel
        tick = voice.tick + voice.delay
        packet = self.recording.add(tick, status, voice.track, first, second, length, origin)
        self.budget.foresee(packet + 1, 0, origin)
        return packet

    def filters(self) -> TrackFilters:
        """That of the current part's track."""
        return self.track_filters[self.voice.track]

    def mention_track(self, track: int, origin: int, by_number: bool) -> None:
        """Tell the index of a track: of its number, or else of the music that first uses it."""
        noted = self.context.index
        if noted is None:
            return
        if track not in self._track_symbols:
            self._track_symbols[track] = noted.define(index.TRACK, str(track), origin)
        elif by_number:
            noted.refer(origin, self._track_symbols[track])


@final
class Line(Reader):
    """A line of MML, or the arguments of a `.` or `#` line, whose name stands at `name_origin`."""

    def __init__(self, song: Song, source: TracedText, name_origin: int = NOWHERE) -> None:
        super().__init__(source)
        self.song = song
        self.name_origin = name_origin

    def warn(self, kind: str, message: Message) -> None:
        self.song.context.report.warn(kind, self.origin(), message)

    def change(self, argument: Number, span: int) -> int:
        """A signed number. A fade may run into the end of its range, but no one change should
        cross all `span` steps of it."""
        change = self.integer(argument.name)
        if abs(change) > span:
            self.warn("out-of-range", oversized_change(change, span))
        return change

    def track(self) -> int:
        track = self.argument(TRACK)
        self.song.mention_track(track, self.origin(), by_number=True)
        return track

    def note_token(self, kind: str) -> None:
        """Tell the index what has just been read."""
        noted = self.song.context.index
        if noted is not None and self.cursor.at > self.start:
            noted.token(self.origin(), kind)
