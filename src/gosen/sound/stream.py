"""A score's sound from start to end, as 16-bit stereo frames in parts of about 0.3 seconds.

Both functions raise Fault at once for what is wrong with the song or its banks, and from the first
part for what is wrong with the synthesizer. Close what they return, to end its processes.
"""

from collections.abc import Container, Generator, Iterator, Sequence
from contextlib import ExitStack, closing

from gosen import sound
from gosen.score.score import Score
from gosen.sound import RATE, Samples, cables, fonts, packages, towns

Frames = Generator[bytes, None, None]
_Source = Generator[Samples, None, None]

_FULL_SCALE = 32767
_FADE_OUT = RATE // 2


def whole(score: Score, soundfont: str | None = None, general_midi: bool = False) -> Frames:
    """`general_midi` leaves the FM TOWNS's banks unread."""
    length = sound.frame_count(score)
    packages.load("numpy")
    from gosen.sound import synthesizer

    chips, rest = (None, score) if general_midi else towns.split(score)
    score.report.stop_if_strict()  # before anything is written
    sources = [chips.chunks()] if chips else []
    if not chips or cables.have_notes(rest.tracks):
        sources.append(synthesizer.chunks(rest, soundfont))
    elif soundfont:
        fonts.find(soundfont)  # a mistyped name is still a mistake
    return _mixed(sources, length)


def of_chips(chips: towns.Chips, silent: Container[int] = ()) -> Frames:
    """The FM and PCM voices alone, without the notes of the tracks whose indices are `silent`.

    It starts at tick 0 and is as long as `whole`, at the level that these voices have there.
    """
    return _mixed([chips.chunks(silent)], sound.frame_count(chips.score))


def _mixed(sources: Sequence[_Source], length: int) -> Frames:
    import numpy as np

    from gosen.sound.limiter import limited

    with ExitStack() as stack:
        parts = [stack.enter_context(closing(source)) for source in sources]
        sums: Iterator[Samples] = (np.sum(chunks, axis=0) for chunks in zip(*parts, strict=True))
        for samples in limited(sums):
            scaled = samples[:, :length] * np.float32(_FULL_SCALE)
            if length - scaled.shape[1] < _FADE_OUT:
                scaled *= np.minimum((length - np.arange(scaled.shape[1])) / _FADE_OUT, 1)
            yield np.stack(list(np.rint(scaled).astype("<i2")), axis=1).tobytes()
            length -= scaled.shape[1]
            if not length:
                return
