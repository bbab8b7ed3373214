"""Waiting for a song or one of its includes to change.

Many editors save by renaming a new file over the old, so it is the folders that are watched. A sign
of life in one only prompts a look at the files themselves, which is also taken now and then
without one: network drives give no signs, and a file may change before the watching has begun.
"""

import os
import time
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

_QUIET_MS = 15  # a save is over when nothing more has happened for this long
_LONGEST_SAVE_MS = 500
_LOOK_EVERY_MS = 250


class _State(NamedTuple):
    size: int
    identity: object


class Inputs:
    """The files that a song was made from or looked for, and the state that each was in."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._states: dict[str, _State] = {os.path.abspath(path): _State(0, None)}

    def before_compiling(self) -> None:
        self._states = {path: _state(path) for path in self._states}

    def after_compiling(self, consulted: Iterable[str]) -> None:
        """A save that came while compiling still counts as a change."""
        paths = {os.path.abspath(self.path), *consulted}
        known = self._states
        self._states = {path: known[path] if path in known else _state(path) for path in paths}

    def changed(self) -> bool:
        return any(_state(path) != state for path, state in self._states.items())

    def being_saved(self) -> bool:
        """Whether a file is empty or gone, as it is for a moment while most editors save."""
        return any(state.size and not _state(path).size for path, state in self._states.items())

    def folders(self) -> set[str]:
        return set(filter(os.path.isdir, map(os.path.dirname, self._states)))


def wait(songs: Sequence[Inputs]) -> list[Inputs]:
    """Wait until some of the songs have changed, and return those."""
    import watchfiles

    polling = None  # left to watchfiles, until the system refuses to watch
    while True:
        signs = watchfiles.watch(
            *{folder for song in songs for folder in song.folders()} or {os.curdir},
            watch_filter=None,
            recursive=False,
            step=_QUIET_MS,
            debounce=_LOOK_EVERY_MS,
            rust_timeout=_LOOK_EVERY_MS,
            yield_on_timeout=True,
            ignore_permission_denied=True,
            force_polling=polling,
        )
        try:
            for _ in chain([None], signs):
                if changed := [song for song in songs if song.changed()]:
                    _let_saves_finish(changed)
                    return changed
        except (OSError, RuntimeError):
            if polling:
                raise
            polling = True


def _let_saves_finish(songs: list[Inputs]) -> None:
    for _ in range(_LONGEST_SAVE_MS // _QUIET_MS):
        if not any(song.being_saved() for song in songs):
            return
        time.sleep(_QUIET_MS / 1000)


def _state(path: str) -> _State:
    try:
        found = os.stat(path)
    except (OSError, ValueError):
        return _State(0, _other_spellings(path))
    return _State(found.st_size, (found.st_ino, found.st_mtime_ns, found.st_ctime_ns))


def _other_spellings(path: str) -> set[str]:
    """A missing include is found as soon as it appears in any letter case."""
    folder, name = os.path.split(path)
    try:
        return {entry for entry in os.listdir(folder) if entry.casefold() == name.casefold()}
    except (OSError, ValueError):
        return set()
