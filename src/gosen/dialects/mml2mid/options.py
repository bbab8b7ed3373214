"""What mml2mid's own command line can change. The defaults are those of `gosen build`."""


class ClassicOptions:
    def __init__(self) -> None:
        self.format_0 = False
        self.transpose = 0
        self.lenient = False  # -w: an unknown character is only a warning
        self.old_comments = False  # -c: indented lines are comments, and /* need not be closed
        self.summary = False
        self.swap_octaves = False
        self.swap_velocities = False
