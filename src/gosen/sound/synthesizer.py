"""SpessaSynth, as a source of sound. web/synth/ is the other end.

It runs in processes of its own, for the JavaScript engine ends its whole process when it fails, and
so that two cores can share the notes.
"""

import struct
import subprocess
import sys
from collections.abc import Generator, Iterator
from contextlib import ExitStack, suppress
from typing import Self

import numpy as np

from gosen.score.score import Score
from gosen.sound import CHUNK, RATE, Samples, cables, fonts, packages
from gosen.sound import synthesizer_process as process
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE

# The same on any machine, so that a song's sound is too. More would gain little, since each share
# runs the effects again.
_SHARES = 2
_SCHEDULED = struct.Struct("<II")  # a message's frame and size


def chunks(score: Score, soundfont: str | None) -> Generator[Samples, None, None]:
    """The score's sound, and then silence without end. Raises Fault."""
    packages.check("py_mini_racer")
    script, font = fonts.bundled("synth.js"), fonts.find(soundfont)
    with ExitStack() as stack:
        shares = [stack.enter_context(_Share(script, font, number)) for number in range(_SHARES)]
        schedules = list(_schedules(score))
        for share in shares:
            share.begin(schedules)
        while True:
            chunk = np.sum([share.next_chunk() for share in shares], axis=0)
            yield chunk if np.isfinite(chunk.sum()) else np.nan_to_num(chunk, posinf=0, neginf=0)


def _schedules(score: Score) -> Iterator[bytes]:
    """Each port is a sound module of its own."""
    seconds = score.timeline().seconds
    for tracks in filter(cables.have_notes, cables.tracks_by_port(score).values()):
        schedule = bytearray()
        for tick, message in cables.unstuck(list(cables.messages(tracks))):
            schedule += _SCHEDULED.pack(round(seconds(tick) * RATE), len(message)) + message
        yield bytes(schedule)


class _Share:
    """One process, which plays its share of the notes. A context manager."""

    def __init__(self, script: str, font: str, number: int) -> None:
        self._font = font
        self._has_sounded = False
        numbers = map(str, (RATE, CHUNK, number, _SHARES))
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-P", process.__file__, script, font, *numbers],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                # Ctrl-C is for this process, which then ends that one. Windows needs the flag.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise Fault(NOWHERE, self._explain(process.NO_ENGINE, str(error))) from None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        with suppress(OSError), self._process:
            pass  # leaving closes the pipes, and waits for the process

    def begin(self, schedules: list[bytes]) -> None:
        assert self._process.stdin
        with suppress(OSError):  # it has failed, and its first answer will say why
            for schedule in [*schedules, b""]:
                process.send(self._process.stdin, process.SCHEDULE, schedule)

    def next_chunk(self) -> Samples:
        assert self._process.stdout
        kind, data = process.receive(self._process.stdout)
        if kind == process.CHUNK:
            self._has_sounded = True
            return np.frombuffer(data, np.float32).reshape(2, CHUNK)
        if kind != process.ENDED:
            raise Fault(NOWHERE, self._explain(kind, data.decode(errors="replace")))
        reason = Message("its process ended with status {status}", status=self._process.wait())
        kind = process.FAILED if self._has_sounded else process.NO_ENGINE
        raise Fault(NOWHERE, self._explain(kind, reason))

    def _explain(self, failure: int, reason: Message | str) -> Message:
        if failure == process.NO_ENGINE:
            return Message("the synthesizer cannot be loaded: {reason}", reason=reason)
        if failure == process.BAD_FONT:
            return Message(
                'the synthesizer cannot play the SoundFont "{font}" ({reason});'
                " --soundfont chooses another",
                font=self._font,
                reason=reason,
            )
        return Message("the synthesizer stopped: {reason}", reason=reason)
