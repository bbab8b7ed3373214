"""The installed programs. Each classic one is `gosen` with its own name as the command."""

import gc
import sys

from gosen.cli.finder import Finder
from gosen.system.typing import NoReturn


def main(arguments: list[str] | None = None) -> int:
    # Neither loading nor compiling makes cycles to speak of, so collect less eagerly.
    gc.set_threshold(100_000)
    from gosen import preload  # noqa: F401
    from gosen.cli import dispatch

    return dispatch.run(sys.argv[1:] if arguments is None else arguments)


def program(*command: str) -> NoReturn:
    sys.meta_path.insert(0, Finder())
    status = main([*command, *sys.argv[1:]])
    from gosen.cli import console

    console.leave(status)


def mml2mid() -> NoReturn:
    program("mml2mid")


def mugene() -> NoReturn:
    program("mugene")


def smml() -> NoReturn:
    program("smml")


def he386() -> NoReturn:
    program("he386")


def mml2q1() -> NoReturn:
    program("mml2q1")
