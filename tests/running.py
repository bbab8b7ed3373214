"""A `gosen` command that runs until it is stopped, for tests to talk to."""

import os
import queue
import signal
import subprocess
import sys
import threading

from gosen.system import storage
from tests.support import GOSEN, PIPE_ENCODING

PATIENCE = 60  # seconds; only a failing test waits this long

if sys.platform == "win32":  # which has no Ctrl-C to send to one process
    STOPPABLE = {"stdin": subprocess.PIPE}
else:
    # Tests that a shell runs in the background would pass on their deafness to Ctrl-C.
    STOPPABLE = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}


class Running:
    """A context manager, which ends the command as Ctrl-C does."""

    def __init__(self, *words, cwd):
        self.process = subprocess.Popen(
            [*GOSEN, *words],
            cwd=cwd,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding=PIPE_ENCODING,
            env={**os.environ, "GOSEN_STOP_WITH_INPUT": "1" if "stdin" in STOPPABLE else ""},
            **STOPPABLE,
        )
        self._lines = queue.Queue()
        self._messages = []
        self._reader = threading.Thread(target=self._read)
        self._reader.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

    def stop(self):
        with self.process:
            if self.process.stdin:
                self.process.stdin.close()
            else:
                self.process.send_signal(signal.SIGINT)
            try:
                self.process.wait(PATIENCE)
            finally:
                self.process.kill()
                self._reader.join()
        assert "Traceback" not in "".join(self._messages), "".join(self._messages)

    def expect(self, words):
        """Wait for a message with these words, and return all since the last that was awaited."""
        seen = ""
        while words not in seen:
            line = self._lines.get(timeout=PATIENCE)
            assert line, f"the command ended after saying: {seen}"
            seen += line
        return seen

    def _read(self):
        for line in self.process.stderr:
            self._messages.append(line)
            self._lines.put(line)
        self._lines.put("")


def save_by_renaming(path, text):
    """As careful editors do."""
    draft = path.with_name(".draft")
    draft.write_text(text, "utf-8")
    storage.patiently(lambda: draft.replace(path), str(path))
