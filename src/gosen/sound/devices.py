"""What playing through a sound device and through a MIDI port have in common."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Listener = Callable[[float], bool]
"""Is told the seconds played, about every `GLANCE`, and says whether to play on."""

GLANCE = 0.05  # seconds
_STANDARD_ERROR = 2


@contextmanager
def hushed() -> Iterator[None]:
    """Drop the pages that ALSA and JACK print when they find no device."""
    kept = os.dup(_STANDARD_ERROR)
    try:
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), _STANDARD_ERROR)
        yield
    finally:
        os.dup2(kept, _STANDARD_ERROR)
        os.close(kept)
