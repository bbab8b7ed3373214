"""Audio files, in stereo at 48 kHz: 16-bit WAV and FLAC, Ogg Vorbis and MP3."""

import io
import os
import struct
import tempfile
from collections.abc import Iterator
from contextlib import closing

from gosen import sound
from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.sound import FRAME_BYTES, RATE, packages, stream
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE

_PCM = 1
_COMPRESSION = {"flac": 0.6, "ogg": 0.4, "mp3": 0.2}  # libsndfile's scale: from 0, the largest file
_PART_BYTES = 1 << 20


def write(score: Score, format_name: str, options: WriteOptions) -> bytes:
    file = io.BytesIO()  # which hands its bytes over without the copy that joining would make
    file.writelines(parts(score, format_name, options))
    return file.getvalue()


def parts(score: Score, format_name: str, options: WriteOptions) -> Iterator[bytes]:
    """The file's bytes, a megabyte or less at a time. None come if the sound cannot be made."""
    size = sound.frame_count(score) * FRAME_BYTES
    if format_name != "wav":
        packages.load("soundfile")
    with closing(stream.whole(score, options.soundfont, options.general_midi)) as whole:
        score.report.stop_if_strict()  # finding the instruments may have added a warning
        frames = _with_progress(whole, size, options)
        if format_name == "wav":
            yield header(size) + next(frames)
            yield from frames
        else:
            yield from _encoded(frames, format_name, score.title)


def header(size: int) -> bytes:
    """What comes before `size` bytes of frames in a WAV file."""
    layout = struct.pack("<HHIIHH", _PCM, 2, RATE, RATE * FRAME_BYTES, FRAME_BYTES, 16)
    body = b"WAVE" + _chunk(b"fmt ", len(layout)) + layout + _chunk(b"data", size)
    return _chunk(b"RIFF", len(body) + size) + body


def _chunk(name: bytes, size: int) -> bytes:
    return name + size.to_bytes(4, "little")


def _with_progress(frames: Iterator[bytes], size: int, options: WriteOptions) -> Iterator[bytes]:
    done = 0
    for part in frames:
        done += len(part)
        if options.progress:
            options.progress(done / size)
        yield part


def _encoded(frames: Iterator[bytes], format_name: str, title: str) -> Iterator[bytes]:
    """By way of a file, since an encoder ends by going back to write the length."""
    import numpy as np
    import soundfile

    with tempfile.TemporaryDirectory(prefix="gosen-") as folder:
        path = os.path.join(folder, f"song.{format_name}")
        try:
            level = _COMPRESSION[format_name]
            with soundfile.SoundFile(path, "w", RATE, 2, compression_level=level) as encoder:
                # An MP3 file's tag would be read as Latin-1.
                if title.strip() and (format_name != "mp3" or title.isascii()):
                    encoder.title = title
                for part in frames:
                    samples = np.frombuffer(part, "<i2").reshape(-1, 2)
                    # libsndfile 1.2 makes noise of whole numbers in a stereo MP3 file.
                    encoder.write(samples / 32768 if format_name == "mp3" else samples)
        except (soundfile.SoundFileError, AssertionError) as error:  # it asserts a whole write
            message = Message(
                "the sound cannot be encoded as .{extension} in {folder}: {reason}",
                extension=format_name,
                folder=os.path.dirname(folder),
                reason=str(error) or Message("there is no room"),
            )
            raise Fault(NOWHERE, message) from None
        with open(path, "rb") as file:
            yield from iter(lambda: file.read(_PART_BYTES), b"")
