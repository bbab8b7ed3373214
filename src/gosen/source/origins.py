"""Origins: where something was written, in one integer.

All the files of a compilation lie end to end in one address space. An origin packs an address,
the width of the text there, and the macro call through which that text was reached:

    call (27 bits) | width (8 bits) | address (27 bits)

Being an integer, it costs nothing to keep one with every event. Adding n to an origin moves it n
characters on. `Sources` turns an origin back into a file, a line and a chain of calls.
"""

from gosen.system.native import i64
from gosen.system.typing import Final

NOWHERE: Final = 0
"""The origin of what no text made, such as an event read from a MIDI file."""

MAX_ADDRESS: Final = 0x7FF_FFFF
MAX_WIDTH: Final = 255
_WIDTH_SHIFT: Final = 27
_CALL_SHIFT: Final = 35
ONE_WIDER: Final = 0x800_0000
"""Adding this to an origin widens it by a character."""


def address_of(origin: int) -> int:
    return origin & MAX_ADDRESS


def width_of(origin: int) -> int:
    return (origin >> _WIDTH_SHIFT) & MAX_WIDTH


def call_of(origin: int) -> int:
    """The number that `Sources.call` gave the enclosing macro call, or 0 outside any."""
    return origin >> _CALL_SHIFT


def with_width(origin: i64, width: i64) -> int:
    """The same place, covering `width` characters (at most 255)."""
    if width > MAX_WIDTH:
        width = MAX_WIDTH
    return origin + (width - (origin >> _WIDTH_SHIFT & MAX_WIDTH) << _WIDTH_SHIFT)


def within(origin: i64, call: i64) -> int:
    """The same text, reached through the macro call numbered `call`."""
    return origin + (call - (origin >> _CALL_SHIFT) << _CALL_SHIFT)
