"""What a terminal can show."""

import os
import sys
from typing import TextIO

_USUAL_COLUMNS = 80


def has_colour(terminal: TextIO) -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":
        from gosen.system import windows

        return windows.enable_escape_codes(terminal.fileno())
    return True


def columns(terminal: TextIO) -> int:
    try:
        return os.get_terminal_size(terminal.fileno()).columns or _USUAL_COLUMNS
    except (OSError, ValueError):
        return _USUAL_COLUMNS


def is_null_device(stream: TextIO) -> bool:
    """For a stream that says it is a terminal, as NUL does on Windows."""
    if sys.platform == "win32":
        try:
            os.get_terminal_size(stream.fileno())
        except OSError:
            return True
    return False
