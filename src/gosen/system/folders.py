"""Where each system has programs keep things for a user."""

import os
import sys


def state() -> str:
    """Gosen's folder for what should outlast a run. It may not exist yet."""
    home = os.path.expanduser("~")
    if sys.platform == "win32":
        usual = os.environ.get("LOCALAPPDATA") or os.path.join(home, "AppData", "Local")
    elif sys.platform == "darwin":
        usual = os.path.join(home, "Library", "Application Support")
    else:
        usual = os.path.join(home, ".local", "state")
    return os.path.join(os.environ.get("XDG_STATE_HOME") or usual, "gosen")
