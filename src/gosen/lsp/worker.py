"""A process that compiles songs for the server, until its standard input is closed.

Each message is a pickle, preceded by its length. A `Job` is answered with `Findings`. The song's
`Reading` takes longer to make, and an edit may have overtaken it, so it has to be asked for.
"""

import contextlib
import gc
import os
import pickle
import signal
import struct
import sys
from typing import Any, NamedTuple

from gosen import pipeline
from gosen.dialects.context import Options
from gosen.editing.findings import examine, top_of
from gosen.editing.places import Layout
from gosen.editing.reading import read

LENGTH = struct.Struct("<Q")
_MAX_INDEXED = 2_000_000  # characters; the index of a longer song could fill the memory


class Job(NamedTuple):
    """`buffers` has the text of every open file by its real path, the song's own among them."""

    path: str
    options: Options
    buffers: dict[str, str]


def packed(message: object) -> bytes:
    body = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    return LENGTH.pack(len(body)) + body


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # end with the server, and in silence
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    gc.disable()  # a compilation frees little before its end, so collect while idle instead
    while job := _receive():
        _work(job)
        gc.collect()


def _work(job: Job) -> None:
    real, folder = os.path.realpath(job.path), os.path.dirname(job.path)
    text = job.buffers[real]
    # Some dialects look for files in the working folder. A song is built from its own.
    with contextlib.chdir(folder if os.path.isdir(folder) else os.curdir):
        outcome = pipeline.compile_file(
            job.path, job.options, job.buffers, len(text) <= _MAX_INDEXED
        )
        layout = Layout(outcome.context.sources)
        _send(examine(outcome, layout, top_of(real, text)))
        wanted = _receive()
        _send(read(outcome, layout) if wanted else None)


def _receive() -> Any:
    """None once the server has gone."""
    header = sys.stdin.buffer.read(LENGTH.size)
    return pickle.loads(sys.stdin.buffer.read(*LENGTH.unpack(header))) if header else None


def _send(message: object) -> None:
    sys.stdout.buffer.write(packed(message))
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
