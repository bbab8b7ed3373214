"""What he386's own command line can change: the settings of the original's menu."""

from gosen.system.typing import Final

# Message levels: each prints what the ones before it do, and also
COMMENTS: Final = 1
CONTROLS: Final = 2  # the `.` and `#` lines
INPUT: Final = 3  # the MML lines
EVERYTHING: Final = 4  # what each part is given to play, once macros and repeats are expanded


class ClassicOptions:
    def __init__(
        self,
        level: int = 0,
        list_macros: bool = False,
        velocity_error: bool = False,
        optimise: bool = True,
    ) -> None:
        self.level = level
        self.list_macros = list_macros
        self.velocity_error = velocity_error
        self.optimise = optimise
