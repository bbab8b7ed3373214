"""The synthesizer's process, which `synthesizer` starts. It imports nothing of Gosen's.

    python synthesizer_process.py SCRIPT FONT RATE FRAMES SHARE SHARES

It reads a schedule for each port from standard input. Then it writes chunks of FRAMES frames to
standard output for as long as they are read, or one failure. All of these are packets: a kind, a
size and the data.
"""

import asyncio
import os
import struct
import sys
from contextlib import ExitStack
from queue import Queue
from threading import Thread
from typing import IO, Any

SCHEDULE, CHUNK, NO_ENGINE, BAD_FONT, FAILED = range(1, 6)
ENDED = 0  # not sent: the other side has gone

_HEAD = struct.Struct("<BI")
_CHUNKS_AHEAD = 16  # so that a core need not wait while the other has the busier bars
_WAKE_EVERY = 0.05  # seconds
_until_exit = ExitStack()


def send(stream: IO[bytes], kind: int, data: bytes) -> None:
    stream.write(_HEAD.pack(kind, len(data)) + data)
    stream.flush()


def receive(stream: IO[bytes]) -> tuple[int, bytes]:
    head = stream.read(_HEAD.size)
    if len(head) < _HEAD.size:
        return ENDED, b""
    kind, size = _HEAD.unpack(head)
    data = stream.read(size)
    return (kind, data) if len(data) == size else (ENDED, b"")


async def _stay_awake() -> None:
    """Under Wine, a loop that sleeps for good now and then misses the engine's answer."""
    while True:
        await asyncio.sleep(_WAKE_EVERY)


def _start_engine(script: str) -> Any:
    from py_mini_racer import mini_racer

    loop = asyncio.new_event_loop()
    Thread(target=loop.run_until_complete, args=(_stay_awake(),), daemon=True).start()
    engine: Any = _until_exit.enter_context(mini_racer(loop))
    with open(script, encoding="utf-8") as file:
        engine.eval(file.read())
    engine.eval("synth.ready").get()
    return engine


def _load_font(engine: Any, font: str) -> None:
    with open(font, "rb") as file:
        file.readinto(engine.eval(f"synth.reserve({os.path.getsize(font)})"))
    if problem := engine.eval("synth.loadFont()"):
        raise ValueError(problem)


def _work(answers: Queue[tuple[int, bytes]], script: str, font: str, *numbers: str) -> None:
    rate, frames, share, shares = map(int, numbers)
    failure = NO_ENGINE
    try:
        engine = _start_engine(script)
        failure = BAD_FONT
        _load_font(engine, font)
        failure = FAILED
        while schedule := receive(sys.stdin.buffer)[1]:
            engine.eval(f"synth.reserve({len(schedule)})")[:] = schedule
            engine.eval(f"synth.addPort({rate}, {share}, {shares})")
        chunk = engine.eval(f"synth.open({frames})")
        while True:
            engine.eval("synth.render()")
            answers.put((CHUNK, bytes(chunk)))
    except Exception as error:  # whatever it is, the user is told
        reason = (str(error).strip() or type(error).__name__).splitlines()[0][:300]
        answers.put((failure, reason.encode(errors="replace")))


def main() -> None:
    answers: Queue[tuple[int, bytes]] = Queue(_CHUNKS_AHEAD)
    Thread(target=_work, args=(answers, *sys.argv[1:]), daemon=True).start()
    kind = CHUNK
    try:
        while kind == CHUNK:
            kind, data = answers.get()
            send(sys.stdout.buffer, kind, data)
    finally:
        os._exit(0)  # the engine's threads would hold up an orderly end


if __name__ == "__main__":
    main()
