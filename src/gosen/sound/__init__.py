"""A score as sound, for audio files, `gosen play` and the studio. Private.

    stream        the whole sound, a chunk at a time: it adds up the next two, through `limiter`
    towns         the FM TOWNS's FM and PCM voices, for a song that has banks for them
    synthesizer   SpessaSynth, in processes of its own, with a font from `fonts`
    cables        the messages that go to each port, for the synthesizer or a real module
    speakers      plays the stream on the sound device
    ports         plays the messages on MIDI ports

Nothing here holds more than a few seconds of sound. Modules that need the audio extra are imported
only after `packages` has found it.
"""

from typing import TYPE_CHECKING, TypeAlias

from gosen.score.overview import clock_time
from gosen.score.score import Score
from gosen.source.limits import MAX_AUDIO_SECONDS
from gosen.source.messages import LimitReached, Message
from gosen.source.origins import NOWHERE

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

RATE = 48_000  # frames a second, each of two 16-bit samples
FRAME_BYTES = 4
CHUNK = 13_824  # frames; it is whole in the synthesizer's quanta and in both chips' samples
TAIL_SECONDS = 2  # after the end of a song, for its last notes to die away

Samples: TypeAlias = "NDArray[np.float32]"
"""A row for the left and a row for the right, in which 1 is full scale."""


def frame_count(score: Score) -> int:
    """The length of the sound, with its tail. Raises LimitReached if that is too long."""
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
    return round((seconds + TAIL_SECONDS) * RATE)
