"""The packages of the audio extra: what each is for, and what to say when one cannot be had."""

import sys
from importlib import import_module

from gosen.source.messages import Fault, Message, needs_extra
from gosen.source.origins import NOWHERE
from gosen.system import extras

_PACKAGES = {
    "numpy": ("numpy", Message("sound")),
    "py_mini_racer": ("mini-racer", Message("sound")),
    "ymfm": ("ymfm-py", Message("playing an FM bank (without --general-midi)")),
    "soundfile": ("soundfile", Message("a FLAC, Ogg or MP3 file")),
    "miniaudio": ("miniaudio", Message("playing")),
    "supriya_midi": ("supriya-midi", Message("a MIDI port")),
}
"""By module."""


def check(module: str) -> None:
    """Raise Fault unless the module is installed."""
    if extras.installed(module):
        return
    import platform

    package, purpose = _PACKAGES[module]
    if not is_left_out(package, platform.machine(), sys.version_info[:2]):
        raise Fault(NOWHERE, needs_extra(purpose, "audio"))
    message = Message(
        "{purpose} needs {package}, which is not made for this processor or this Python",
        purpose=purpose,
        package=package,
    )
    raise Fault(NOWHERE, message)


def load(module: str) -> None:
    """Raise Fault unless the module can be imported."""
    check(module)
    try:
        import_module(module)
    except (ImportError, OSError) as error:  # a library that it is built on is missing
        package, purpose = _PACKAGES[module]
        message = Message(
            "{purpose} needs {package}, which cannot be loaded: {reason}",
            purpose=purpose,
            package=package,
            reason=str(error),
        )
        raise Fault(NOWHERE, message) from None


def is_left_out(package: str, machine: str, python: tuple[int, ...]) -> bool:
    """Whether its marker in pyproject.toml leaves it out, for want of a wheel."""
    if package == "ymfm-py" and python >= (3, 15):
        return True
    is_64_bit = machine in ("AMD64", "ARM64", "x86_64", "arm64", "aarch64")
    return package in ("mini-racer", "ymfm-py", "supriya-midi") and not is_64_bit
