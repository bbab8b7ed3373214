"""Keeps how each note was written, where sheet music may be wanted."""

from gosen.dialects.mugene.machine.values import Variable, integer
from gosen.system.typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gosen.source.written import Written


class AsWritten:
    def __init__(self, written: "Written", known: dict[str, Variable]) -> None:
        self._written = written
        self._late = known.get("__timing")
        self._semitones = known.get("__trans")
        names = [f"__trans_{letter}" for letter in "cdefgab"]
        self._signature = [known[name] for name in names if name in known]

    def keep(self, origin: int, sounding: float, key: float, length: float) -> None:
        ticks = integer(sounding)
        if ticks:
            self._written.note(origin, ticks, integer(length), _whole(self._late))
        sharps = 0
        for letter in self._signature:
            if letter.value != 0.0:
                sharps += integer(letter.value)
        if sharps:
            self._written.under_signature(origin, sharps, integer(key) - _whole(self._semitones))


def _whole(variable: Variable | None) -> int:
    return 0 if variable is None else integer(variable.value)
