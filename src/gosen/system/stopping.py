"""Letting an editor stop a command as Ctrl-C does, so that it can tidy up."""

import os
import signal
import sys
import threading
import time
from contextlib import suppress

_LOOK_EVERY = 0.05  # seconds


def allow_stop() -> None:
    """SIGTERM stops it. Windows has no such signal, so there an editor closes standard input."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if sys.platform == "win32":
        signal.signal(signal.SIGBREAK, signal.default_int_handler)  # Ctrl-Break
    if os.environ.get("GOSEN_STOP_WITH_INPUT") == "1":
        threading.Thread(target=_stop_at_end_of_input, daemon=True).start()


def _stop_at_end_of_input() -> None:
    with suppress(OSError):
        if sys.platform == "win32":
            import _winapi
            import msvcrt

            # A read that waited would hold up every library that looks at standard input.
            while _winapi.PeekNamedPipe(msvcrt.get_osfhandle(0)):
                time.sleep(_LOOK_EVERY)
        else:
            while os.read(0, 1):
                pass
    signal.raise_signal(signal.SIGTERM)
