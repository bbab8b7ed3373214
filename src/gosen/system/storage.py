"""Writing a file so that it is either whole or untouched, and waiting for one that is in use."""

import os
import stat
import sys

from gosen.system.typing import Callable, Iterable, TypeVar

Result = TypeVar("Result")

_RETRIES = 20
_RETRY_SECONDS = 0.05


class FileInUse(PermissionError):
    """Another program has the file open, which on Windows can keep others from it."""


def write_file(path: str, parts: Iterable[bytes]) -> None:
    """Write beside `path` and rename. Raises OSError."""
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None and not stat.S_ISREG(mode):
        with open(path, "wb") as device:  # renaming over a device or a pipe would remove it
            device.writelines(parts)
        return
    target = os.path.realpath(path)  # a link stays a link
    temporary = os.path.join(os.path.dirname(target), f".gosen-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            file.writelines(parts)
        # Windows has only a read-only flag, which would keep the temporary file from being removed.
        if mode is not None and sys.platform != "win32":
            os.chmod(temporary, stat.S_IMODE(mode))
        patiently(lambda: os.replace(temporary, target), target, temporary)
    except BaseException:
        from contextlib import suppress

        with suppress(OSError):
            os.unlink(temporary)
        raise


def patiently(action: Callable[[], Result], *paths: str) -> Result:
    """Give a player, an editor or a virus scanner a moment to let go of the action's files."""
    if sys.platform == "win32":
        try:
            return action()
        except PermissionError:
            import errno
            import time
            from contextlib import suppress

            from gosen.system import windows
        for _ in range(_RETRIES):
            time.sleep(_RETRY_SECONDS)
            with suppress(PermissionError):
                return action()
            if not any(map(windows.is_in_use, paths)):
                break
        else:
            raise FileInUse(errno.EACCES, "Another program has the file open", paths[0])
    return action()


def is_among(path: str, others: Iterable[str]) -> bool:
    """Whether the file is one of the others, under whatever name."""
    return os.path.isfile(path) and any(_same_file(path, other) for other in others)


def _same_file(path: str, other: str) -> bool:
    try:
        # Some cloud and network drives give every file the number 0.
        return os.path.samefile(path, other) if os.stat(path).st_ino else same_place(path, other)
    except OSError:
        return False


def same_place(path: str, other: str) -> bool:
    """Whether two names lead to one place, where there need be no file yet."""
    return os.path.normcase(os.path.realpath(path)) == os.path.normcase(os.path.realpath(other))
