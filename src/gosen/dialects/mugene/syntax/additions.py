"""The names that mugene-ng adds, which count only where a song's text would otherwise fail.

They are kept apart from the song's names, so that no older song is read differently, and their
macros are read only when one is called.
"""

from gosen.dialects.mugene import library
from gosen.dialects.mugene.song import Song
from gosen.dialects.mugene.syntax.lines import Line, read_library
from gosen.dialects.mugene.syntax.macros import Macro, take_library_name
from gosen.dialects.mugene.syntax.names import EVERY_NAME, Names
from gosen.system.typing import Final

NEWER_NAMES: Final = Names([*library.ADDED, *library.MIDI_2])


def find_macro(song: Song, name: str, track: str) -> Macro | None:
    """The song's or the library's macro, or else the added one."""
    macros = song.macros
    macro = macros.find(name, track)
    # The additions build on the library, or on the song's copy of it.
    if macro is not None or name not in library.ADDED or "CC" not in macros.latest:
        return macro
    if not macros.added:
        lines: list[Line] = []
        read_library(song.context, (library.ADDITIONS,), lines)
        for line in lines:
            added, origin = take_library_name(line)
            macros.added[added] = Macro(added, origin, [], line, EVERY_NAME)
    return macros.added[name]
