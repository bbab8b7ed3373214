"""Playing a score through the synthesizer and the computer's sound device."""

import time
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import closing
from typing import Any

from gosen import sound
from gosen.score.score import Score
from gosen.sound import FRAME_BYTES, RATE
from gosen.sound.devices import GLANCE, Listener, hushed
from gosen.sound.engine import Engine
from gosen.source.messages import Fault, Message, needs_extra
from gosen.source.origins import NOWHERE
from gosen.system import extras

_FIRST_PIECE = sound.blocks(2)
_BUFFER_MS = 100


def play(score: Score, soundfont: str | None, listener: Listener) -> None:
    """Raises Fault if there is nothing to play it with."""
    sound.check_length(score)
    with Engine(soundfont) as engine, closing(_open_device()) as device:
        from gosen.sound.mixer import Mixer  # needs the extra, which is now known

        queue = _Queue(Mixer(score, engine).stream(_FIRST_PIECE))
        queue.fill()
        feed = queue.feed()
        next(feed)
        device.start(feed)
        while queue.fill() and listener(queue.bytes_played / FRAME_BYTES / RATE):
            if not device.running:
                raise Fault(NOWHERE, Message("the sound device stopped"))
            time.sleep(GLANCE)


def _open_device() -> Any:
    if not extras.installed("miniaudio"):
        raise Fault(NOWHERE, needs_extra(Message("playing"), "audio"))
    import miniaudio

    # The null backend would play to nobody without complaint.
    backends = [backend for backend in miniaudio.Backend if backend.name not in ("NULL", "CUSTOM")]
    try:
        with hushed():
            return miniaudio.PlaybackDevice(
                sample_rate=RATE, buffersize_msec=_BUFFER_MS, backends=backends, app_name="Gosen"
            )
    except miniaudio.MiniaudioError:
        message = Message(
            "there is no sound device to play on; gosen build -o song.wav writes a file"
        )
        raise Fault(NOWHERE, message) from None


class _Queue:
    """Sound on its way from the main thread, which renders, to the device's thread."""

    def __init__(self, pieces: Iterator[bytes]) -> None:
        self.bytes_played = 0
        self._pieces = pieces
        self._ready: deque[memoryview] = deque()

    def fill(self) -> bool:
        """Keep a piece ready behind the one that is playing. False once all have been played."""
        if len(self._ready) < 2 and (piece := next(self._pieces, None)):
            self._ready.append(memoryview(piece))
        return bool(self._ready)

    def feed(self) -> Generator[bytes, int, None]:
        """Is sent a number of frames, and yields them, or as many as there are."""
        frames = yield b""
        while True:
            frames = yield self._take(frames * FRAME_BYTES)

    def _take(self, size: int) -> bytes:
        taken = b""
        while self._ready and len(taken) < size:
            piece, wanted = self._ready[0], size - len(taken)
            taken += piece[:wanted]
            if wanted < len(piece):
                self._ready[0] = piece[wanted:]
            else:
                self._ready.popleft()
        self.bytes_played += len(taken)
        return taken
