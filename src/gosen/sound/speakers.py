"""Playing a stream through the computer's sound device."""

import time
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import closing
from typing import Any

from gosen.sound import CHUNK, FRAME_BYTES, RATE, packages
from gosen.sound.devices import GLANCE, Listener, hushed
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE

_BUFFER_MS = 100
_PARTS_AHEAD = 3 * RATE // CHUNK  # an instrument's samples are unpacked when it first plays


def play(parts: Iterator[bytes], listener: Listener) -> None:
    """Raises Fault if there is nothing to play it with."""
    queue = _Queue(parts)
    queue.top_up()
    with closing(_open_device()) as device:
        _start(device, queue.feed())
        while not queue.is_over() and listener(queue.bytes_played / FRAME_BYTES / RATE):
            if not device.running:
                raise Fault(NOWHERE, Message("the sound device stopped"))
            if not queue.top_up():
                time.sleep(GLANCE)


def _open_device() -> Any:
    packages.load("miniaudio")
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


def _start(device: Any, feed: Generator[bytes, int, None]) -> None:
    import miniaudio

    next(feed)
    try:
        with hushed():
            device.start(feed)
    except miniaudio.MiniaudioError:
        message = Message("the sound device cannot be started; another program may be using it")
        raise Fault(NOWHERE, message) from None


class _Queue:
    """Sound on its way from the main thread, which renders, to the device's thread."""

    def __init__(self, parts: Iterator[bytes]) -> None:
        self.bytes_played = 0
        self._parts = parts
        self._has_all = False
        self._ready: deque[memoryview] = deque()

    def top_up(self) -> bool:
        """Render a part, if there is one and room for it."""
        if self._has_all or len(self._ready) >= _PARTS_AHEAD:
            return False
        part = next(self._parts, None)
        if part is None:
            self._has_all = True
        else:
            self._ready.append(memoryview(part))
        return not self._has_all

    def is_over(self) -> bool:
        return self._has_all and not self._ready

    def feed(self) -> Generator[bytes, int, None]:
        """Is sent a number of frames, and yields them, or as many as there are."""
        frames = yield b""
        while True:
            frames = yield self._take(frames * FRAME_BYTES)

    def _take(self, size: int) -> bytes:
        taken = b""
        while self._ready and len(taken) < size:
            part, wanted = self._ready[0], size - len(taken)
            taken += part[:wanted]
            if wanted < len(part):
                self._ready[0] = part[wanted:]
            else:
                self._ready.popleft()
        self.bytes_played += len(taken)
        return taken
