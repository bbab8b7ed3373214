"""What all tracks share: the command line's options, and then the song's directives."""

from gosen.dialects.context import Context
from gosen.dialects.mml2mid.options import ClassicOptions
from gosen.score import midi
from gosen.score.score import Score


class Song:
    def __init__(self, context: Context, options: ClassicOptions) -> None:
        self.context = context
        self.options = options
        self.given: set[str] = set()  # the names of the directives
        self.title: tuple[bytes, int] | None = None  # with its origin
        self.copyright: tuple[bytes, int] | None = None
        self.timebase = 48
        self.tempo_percent = 100
        self.swap_octaves = options.swap_octaves
        self.swap_velocities = options.swap_velocities
        self.german = False
        self.version_525 = False

    def new_score(self) -> Score:
        """A score with only the conductor's track, once all the directives are known."""
        score = self.context.new_score(self.timebase)
        score.smf_format = 0 if self.options.format_0 else 1
        conductor = score.add_track("tempo")
        heading = []
        for label, meta_type, given in (
            ("title", midi.TRACK_NAME, self.title),
            ("copyright", midi.COPYRIGHT, self.copyright),
        ):
            if given is not None:
                conductor.meta(0, meta_type, given[0], given[1])
                heading.append(f'{label}: "{score.text(given[0])}"')
        if "#timebase" in self.given:
            heading.append(f"timebase: {self.timebase}")
        if "#xtempo" in self.given:
            heading.append(f"xtempo: {self.tempo_percent}")
        if self.options.summary:
            self.context.report.remarks += heading
        return score
