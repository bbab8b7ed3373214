"""The synthesizer, in a process of its own.

It holds Python's lock while it renders. In this process, that would starve the sound device, stall
the studio and put off Ctrl-C.
"""

import os
import subprocess
import sys
import threading
from contextlib import suppress
from importlib.util import find_spec
from typing import Self

from gosen.sound import fonts, worker
from gosen.source.messages import Fault, Message, needs_extra
from gosen.source.origins import NOWHERE

_WAV_HEADER_BYTES = 44


class Engine:
    """A context manager. Any thread may render with it."""

    def __init__(self, soundfont: str | None) -> None:
        """Raises Fault if the audio extra or the SoundFont is missing."""
        spec = find_spec("pretty_midi")
        if not (spec and spec.origin and find_spec("midirenderer")):
            raise Fault(NOWHERE, needs_extra(Message("sound"), "audio"))
        own = os.path.join(os.path.dirname(spec.origin), "TimGM6mb.sf2")
        self._font = fonts.find(soundfont or os.environ.get(fonts.VARIABLE) or own)
        self._lock = threading.Lock()
        self._process = subprocess.Popen(
            [sys.executable, "-P", worker.__file__, self._font],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # Ctrl-C is for this process, which then ends that one
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        with self._lock, suppress(OSError), self._process:
            pass  # leaving closes the pipes, and waits for the process

    def render(self, song: bytes) -> memoryview:
        """The frames of a MIDI file."""
        requests, answers = self._process.stdin, self._process.stdout
        answer = b""
        with self._lock, suppress(OSError):
            if requests and answers and not requests.closed:
                worker.send(requests, song)
                answer = worker.receive(answers)
        if not answer.startswith(b"RIFF"):
            reason = answer.decode() or Message("it stopped")
            message = Message(
                'the synthesizer cannot play the SoundFont "{font}" ({reason})',
                font=self._font,
                reason=reason,
            )
            raise Fault(NOWHERE, Message("{message}; --soundfont chooses another", message=message))
        return memoryview(answer)[_WAV_HEADER_BYTES:]
