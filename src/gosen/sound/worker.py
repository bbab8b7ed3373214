"""The synthesizer's process: `python worker.py FONT`. It ends when its input does.

It reads MIDI files from standard input, and answers each on standard output with a WAV file, or
with the reason why there is none. Either way, each is sent after its length.
"""

import sys
from contextlib import suppress
from typing import IO

_LENGTH_BYTES = 4


def send(stream: IO[bytes], data: bytes) -> None:
    stream.write(len(data).to_bytes(_LENGTH_BYTES, "big"))
    stream.write(data)
    stream.flush()


def receive(stream: IO[bytes]) -> bytes:
    """What the other side sent, or nothing if it has gone."""
    length = int.from_bytes(stream.read(_LENGTH_BYTES), "big")
    data = stream.read(length)
    return data if len(data) == length else b""


def main(font_path: str) -> None:
    from midirenderer import render_wave_from

    with open(font_path, "rb") as file:
        font = file.read()
    while song := receive(sys.stdin.buffer):
        try:
            answer = render_wave_from(font, song)
        except (RuntimeError, ValueError) as error:
            answer = str(error).encode()
        send(sys.stdout.buffer, answer)


if __name__ == "__main__":
    with suppress(BrokenPipeError):
        main(sys.argv[1])
