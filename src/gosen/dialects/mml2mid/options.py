"""What holds for a whole song: the command line's switches, and then the song's directives."""


class Switches:
    def __init__(self) -> None:
        # From the classic command line
        self.format_0 = False
        self.transpose = 0
        self.lenient = False  # -w: an unknown character is only a warning
        self.old_comments = False  # -c: indented lines are comments, and /* need not be closed
        self.summary = False
        # From either
        self.swap_octaves = False
        self.swap_velocities = False
        # From directives
        self.given: set[str] = set()  # their names
        self.title: tuple[bytes, int] | None = None  # with its origin
        self.copyright: tuple[bytes, int] | None = None
        self.timebase = 48
        self.tempo_percent = 100
        self.german = False
        self.version_525 = False
