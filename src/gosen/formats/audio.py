"""WAV files: a score played by a SoundFont synthesizer, in 16-bit stereo at 48 kHz."""

import io
import struct
from collections.abc import Iterator

from gosen import sound
from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.sound import BLOCK, FRAME_BYTES, RATE
from gosen.sound.engine import Engine

_PCM = 1


def write(score: Score, options: WriteOptions) -> bytes:
    file = io.BytesIO()  # which hands its bytes over without the copy that joining would make
    file.writelines(stream(score, options))
    return file.getvalue()


def stream(score: Score, options: WriteOptions) -> Iterator[bytes]:
    """The file's bytes, a few megabytes at a time."""
    sound.check_length(score)
    with Engine(options.soundfont) as engine:
        from gosen.sound.mixer import Mixer  # needs the extra, which is now known

        mixer = Mixer(score, engine)
        size, done = mixer.length * BLOCK * FRAME_BYTES, 0
        for frames in mixer.stream():
            if not done:
                yield header(size)
            yield frames
            done += len(frames)
            if options.progress:
                options.progress(done / size)


def header(size: int) -> bytes:
    """What comes before `size` bytes of frames."""
    layout = struct.pack("<HHIIHH", _PCM, 2, RATE, RATE * FRAME_BYTES, FRAME_BYTES, 16)
    body = b"WAVE" + _chunk(b"fmt ", len(layout)) + layout + _chunk(b"data", size)
    return _chunk(b"RIFF", len(body) + size) + body


def _chunk(name: bytes, size: int) -> bytes:
    return name + size.to_bytes(4, "little")
