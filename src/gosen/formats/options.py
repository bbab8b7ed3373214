"""The choices that a caller has in how a score is written."""

from gosen.system.typing import Callable


class WriteOptions:
    """Each writer takes what concerns it."""

    def __init__(
        self,
        smf_format: int | None = None,
        running_status: bool = True,
        p1_tick_ms: str = "8",
        soundfont: str | None = None,
        progress: Callable[[float], None] | None = None,
        general_midi: bool = False,
        tracks: list[int] | None = None,
    ) -> None:
        self.smf_format = smf_format  # None keeps the score's own
        self.running_status = running_status
        self.p1_tick_ms = p1_tick_ms  # a decimal, kept as text so that it stays exact
        self.soundfont = soundfont
        self.general_midi = general_midi  # the SoundFont plays even what has FM TOWNS banks
        self.progress = progress  # told the finished fraction of a long job
        self.tracks = tracks  # the places in the score of those that sheet music shows, or all
