"""Drums by name: the library's own, and macros for the others.

If the drums differ in how hard they are usually struck, each macro sets its drum's velocity.
"""

from collections.abc import Iterable, Iterator

from gosen.notation.sheet import Tone
from gosen.notation.spelling.drums import drum_name, usual_velocities

_LIBRARY = {
    35: "B", 36: "b", 37: "R", 38: "s", 40: "S", 42: "c", 43: "TL", 46: "o", 47: "TM", 49: "CR",
    50: "TH", 51: "RC", 80: "MT", 81: "OT",
}  # fmt: skip
_NAMES = _LIBRARY | {
    39: "CLAP", 41: "TF", 44: "p", 45: "TLM", 48: "THM", 52: "CHINA", 53: "BELL", 54: "TAMB",
    55: "SPLASH", 56: "COW", 57: "CRB", 58: "SLAP", 59: "RCB", 60: "BONGOH", 61: "BONGOL",
    62: "CONGAM", 63: "CONGAH", 64: "CONGAL", 65: "TIMBH", 66: "TIMBL", 67: "AGOGOH",
    68: "AGOGOL", 69: "CABASA", 70: "MARACAS", 71: "WHS", 72: "WHL", 73: "GUIROS", 74: "GUIROL",
    75: "CLAVES", 76: "WOODH", 77: "WOODL", 78: "CUICAM", 79: "CUICAO",
}  # fmt: skip


class Kit:
    """`velocities` has the keys whose macros set one."""

    def __init__(self, tones: Iterable[Tone]) -> None:
        usual = {key: level for key, level in usual_velocities(tones).items() if key in _NAMES}
        self._keys = sorted(usual)
        self.velocities = usual if len(set(usual.values())) > 1 else {}

    @staticmethod
    def name(key: int) -> str | None:
        return _NAMES.get(key)

    def definitions(self, tracks: list[str]) -> Iterator[str]:
        """`tracks` are the numbers of the drum tracks."""
        if self._keys and tracks != ["10"]:
            yield f"#define DRUMTRACKS {','.join(tracks)}"
        for key in self._keys:
            velocity = f"v{self.velocities[key]} " if self.velocities else ""
            if velocity or key not in _LIBRARY:
                macro = f"#macro DRUMTRACKS {_NAMES[key]:<7} {{ {velocity}n{key} }}"
                yield f"{macro:<39} // {drum_name(key)}"
