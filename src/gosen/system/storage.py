"""Writing a file so that it is either whole or untouched."""

import os
import stat
from collections.abc import Iterable
from contextlib import suppress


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
        if mode is not None:
            os.chmod(temporary, stat.S_IMODE(mode))
        os.replace(temporary, target)
    except BaseException:
        with suppress(OSError):
            os.unlink(temporary)
        raise


def is_among(path: str, others: Iterable[str]) -> bool:
    """Whether the file is one of the others, under whatever name."""
    return os.path.isfile(path) and any(_same_file(path, other) for other in others)


def _same_file(path: str, other: str) -> bool:
    try:
        return os.path.samefile(path, other)
    except OSError:
        return False
