"""The Score: what every front end and reader makes, and every writer takes."""

from gosen.score import midi
from gosen.score.events import Event
from gosen.score.track import Track
from gosen.source.decoding import decode_leniently, guess_encoding
from gosen.source.diagnostics import Diagnostic
from gosen.source.limits import Budget
from gosen.source.report import Reporter
from gosen.system.typing import TYPE_CHECKING, Final

if TYPE_CHECKING:
    from gosen.score.note import Note
    from gosen.score.timeline import Timeline

MAX_RESOLUTION: Final = 0x7FFF


class Score:
    """Tracks of timed events, `resolution` ticks to the quarter note.

    Tempo and meter are meta events, and count for the whole song in whichever track they stand.
    """

    def __init__(self, resolution: int, report: Reporter, budget: Budget) -> None:
        self.resolution = resolution
        self.tracks: list[Track] = []
        self.dialect: str | None = None
        self.text_encoding: str | None = None  # of the text events; None where it must be guessed
        self.smf_format = 1
        self.keeps_note_offs = False  # whether one of velocity 0 must not be written as a note-on
        self.is_notated = False  # whether every note sounds for just its written value
        self.headers: dict[str, bytes] = {}  # by format: what only that format can hold
        self.report = report
        self.budget = budget

    def __repr__(self) -> str:
        return f"<Score: {len(self.tracks)} tracks, {self.seconds:.1f} s>"

    def add_track(self, name: str) -> Track:
        """`name` is what the source calls the track, and what `--solo` takes."""
        track = Track(name, self.budget)
        self.tracks.append(track)
        return track

    def blank_copy(self) -> "Score":
        """A score with the same settings and sources, and no tracks."""
        copy = Score(self.resolution, self.report, Budget(self.budget.max_events))
        copy.dialect = self.dialect
        copy.text_encoding = self.text_encoding
        copy.smf_format = self.smf_format
        copy.is_notated = self.is_notated
        copy.headers = dict(self.headers)
        return copy

    @property
    def end(self) -> int:
        return max([track.end for track in self.tracks], default=0)

    @property
    def seconds(self) -> float:
        return self.timeline().seconds(self.end)

    @property
    def warnings(self) -> list[Diagnostic]:
        return [found for found in self.report.diagnostics if found.severity == "warning"]

    @property
    def title(self) -> str:
        """As in a MIDI file, the name of the first track."""
        return self.track_title(self.tracks[0]) if self.tracks else ""

    def track_title(self, track: Track) -> str:
        """The text of the track's first name event."""
        for event in track.metas():
            if event.first == midi.TRACK_NAME:
                return self.text(event.data)
        return ""

    def text(self, data: bytes) -> str:
        """The bytes of a text event as text that is safe to encode again."""
        text = decode_leniently(data, self.text_encoding or guess_encoding(data))
        return text.encode("utf-8", "replace").decode("utf-8")

    def notes(self) -> "list[Note]":
        """Every note, by time and then by track."""
        from gosen.score.note import Note

        notes = [
            Note(event.tick, event.channel, event.first, event.second, event.length, number)
            for number, track in enumerate(self.tracks)
            for event in track.events()
            if event.length >= 0
        ]
        return sorted(notes, key=lambda note: note.tick)

    def metas(self) -> list[Event]:
        """The meta events, track after track."""
        return [event for track in self.tracks for event in track.metas()]

    def timeline(self) -> "Timeline":
        from gosen.score.timeline import Timeline

        return Timeline(self.resolution, sorted(self.metas(), key=lambda event: event.tick))


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """A note that an earlier release pickled looks for its class here."""
        if name != "Note":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from gosen.score.note import Note

        return Note
