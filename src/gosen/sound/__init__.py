"""A score as sound, for WAV files, `gosen play` and the studio. Private.

    fonts         finds the SoundFont
    arrangement   turns a score into layers that the synthesizer understands
    layer         gives any stretch of one as a MIDI file
    engine        runs the synthesizer, in the process of `worker`
    mixer         makes pieces of sound that join without a seam

The synthesizer only turns a whole MIDI file into a whole recording. So each piece is rendered from
a little MIDI file of its own, which begins early enough to hold every note still heard in it. That
gives a quick start from any bar, and memory that does not grow with the song.
"""

from gosen.score.overview import clock_time
from gosen.score.score import Score
from gosen.source.limits import MAX_AUDIO_SECONDS
from gosen.source.messages import Fault, LimitReached, Message, needs_extra
from gosen.source.origins import NOWHERE
from gosen.system import extras

RATE = 48_000  # frames a second, each of two 16-bit samples
FRAME_BYTES = 4
BLOCK = 64  # frames; the synthesizer takes messages only between blocks
BLOCKS_A_SECOND = RATE // BLOCK
TAIL_SECONDS = 2  # after the end of a song, for its last notes to die away


def blocks(seconds: float) -> int:
    return round(seconds * BLOCKS_A_SECOND)


def check_installed() -> None:
    """Raise Fault unless the modules of this package can be imported."""
    if not extras.installed("midirenderer", "numpy"):
        raise Fault(NOWHERE, needs_extra(Message("sound"), "audio"))


def check_length(score: Score) -> None:
    seconds = score.seconds
    if seconds > MAX_AUDIO_SECONDS:
        limit = Message("the limit of {limit} hours of audio", limit=MAX_AUDIO_SECONDS // 3600)
        raise LimitReached(
            NOWHERE,
            Message(
                "the song lasts {clock_time}, longer than {limit}",
                clock_time=clock_time(seconds),
                limit=limit,
            ),
        )
