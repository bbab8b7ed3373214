"""What smml's own command line can change. The defaults are those of `gosen build`."""


class ClassicOptions:
    def __init__(self) -> None:
        self.bpm: float | None = None
        self.nearest = True
        self.comment_mark = ";;"
        self.page_mark = "///"
        self.mends_checksums = True
        self.loosens = False  # pan each track by itself, and keep strokes short
        self.velocity_spread = 0
