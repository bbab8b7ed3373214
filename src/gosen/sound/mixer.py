"""Pieces of a score's sound, which can be made in any order and joined.

A piece begins `OVERLAP` frames early, and fades in and out over that many. Laid over each other by
as much, neighbours add up to the unbroken sound, and any other two join without a click.
"""

from collections.abc import Container, Iterator

import numpy as np
from numpy.typing import NDArray

from gosen import sound
from gosen.score.score import Score
from gosen.sound import BLOCK, TAIL_SECONDS, blocks
from gosen.sound.arrangement import arrange
from gosen.sound.engine import Engine

Frames = NDArray[np.float32]

_OVERLAP_BLOCKS = 4
OVERLAP = _OVERLAP_BLOCKS * BLOCK

_FULL_SCALE = 32767
_GAIN = 1.4  # the synthesizer leaves more headroom than most songs use
_KNEE = 0.75  # louder samples are bent toward full scale instead of clipping
_FADE_OUT = blocks(0.5) * BLOCK
_FADE_IN = np.linspace(0, 1, OVERLAP, dtype=np.float32)[:, np.newaxis]
_LONGEST_PIECE = blocks(32)


class Mixer:
    """Times are in blocks, and `length` includes the song's tail."""

    def __init__(self, score: Score, engine: Engine) -> None:
        """Raises LimitReached for a song that is too long."""
        sound.frame_count(score)
        self.length = blocks(score.seconds + TAIL_SECONDS)
        self._engine = engine
        self._layers = arrange(score)

    def piece(self, start: int, end: int, silent: Container[int] = ()) -> bytes:
        """The frames from `start` to `end`, without the notes of the `silent` tracks."""
        return _as_bytes(self._mix(start, end, silent))

    def stream(self, first_piece: int = _LONGEST_PIECE) -> Iterator[bytes]:
        """The whole sound. A short first piece comes sooner; each after it is twice as long."""
        start, size = 0, first_piece
        fading = None
        while start < self.length:
            end = min(start + size, self.length)
            frames = self._mix(start, end, ())
            if fading is None:
                frames = frames[OVERLAP:]
            else:
                frames[:OVERLAP] += fading
            fading = frames[-OVERLAP:]
            yield _as_bytes(frames[:-OVERLAP] if end < self.length else frames)
            start, size = end, min(2 * size, _LONGEST_PIECE)

    def _mix(self, start: int, end: int, silent: Container[int]) -> Frames:
        start -= _OVERLAP_BLOCKS
        frames = np.zeros(((end - start) * BLOCK, 2), np.float32)
        for layer in self._layers:
            if found := layer.song(start, end, silent):
                song, begin = found
                rendered = np.frombuffer(self._engine.render(song), "<i2").reshape(-1, 2)
                frames += rendered[(start - begin) * BLOCK :][: len(frames)]
        frames *= _GAIN / _FULL_SCALE
        _limit(frames)
        if (self.length - end) * BLOCK < _FADE_OUT:
            frames_left = (self.length - start) * BLOCK - np.arange(len(frames))
            frames *= np.clip(frames_left / _FADE_OUT, 0, 1)[:, np.newaxis]
        frames[:OVERLAP] *= _FADE_IN
        frames[-OVERLAP:] *= 1 - _FADE_IN
        return frames


def _limit(frames: Frames) -> None:
    loud = np.abs(frames) > _KNEE
    samples = frames[loud]
    excess = (np.abs(samples) - _KNEE) / (1 - _KNEE)
    frames[loud] = np.sign(samples) * (_KNEE + (1 - _KNEE) * np.tanh(excess))


def _as_bytes(frames: Frames) -> bytes:
    return np.rint(frames * _FULL_SCALE).astype("<i2").tobytes()
