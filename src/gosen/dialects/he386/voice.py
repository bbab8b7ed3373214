"""A voice: what one part, which is one stream of MML, remembers from line to line."""

from gosen.score.euphony.header import RESOLUTION
from gosen.system.typing import Final

START_LEVEL: Final = 8
FULL_GATE: Final = 200  # gates count in 200ths, which holds both eighths and percentages exactly
NO_GATE: Final = -1
NO_NOTE: Final = -1


class Tuplet:
    """`count` notes and rests share `length` steps. The text after the `}` resumes at `resume`."""

    def __init__(self, start: int, length: int, count: int, resume: int) -> None:
        self.start = start
        self.length = length
        self.count = count
        self.resume = resume
        self.played = 0
        self.written = 0  # the length of the latest of them, as it was written


class Voice:
    def __init__(self, track: int, velocity: int) -> None:
        self.track = track
        self.channel = 0  # heard only on an omni track
        self.tick = 0
        self.delay = 0
        self.tuplet: Tuplet | None = None

        self.octave = 4
        self.transposition = 0
        self.length = RESOLUTION
        self.gate = FULL_GATE * 7 // 8
        self.gate_offset = -1  # the notes of real HE386 files are one step short
        self.level = START_LEVEL  # the place in the `.vdef` table
        self.velocity = velocity
        self.open_brackets = 0  # how many bare `[` this line has had since its last `]`
        self.volume = 127
        self.pan = 0
        self.bend = 0

        # For the next note only
        self.octave_up = False
        self.staccato = NO_GATE
        self.accent = -1

        # The latest note, as it was written; a rest forgets its packet
        self.note = NO_NOTE  # the number of its packet
        self.note_track = 0
        self.note_key = 60
        self.note_natural = -1  # its key without its accidental, if it had one
        self.note_velocity = 0
        self.note_start = 0
        self.note_end = 0
        self.tied = False
