"""How early a note is released: the three uses of `q` and `Q`."""

from functools import lru_cache
from typing import NamedTuple


class Gate(NamedTuple):
    """A note sounds for `eighths` of its length less `cut` ticks, but at least for `shortest`."""

    cut: int = 0
    eighths: int = 8
    shortest: int = 0

    def sound(self, length: int, cut: int | None = None) -> int:
        """`cut` is the note's own argument, which replaces all but `shortest`."""
        if cut is None:
            cut = self.cut + length * (8 - self.eighths) // 8
        return max(length - cut, min(length, self.shortest))

    def price(self) -> int:
        """About what it costs to set, in characters."""
        return 3 + len(str(self.cut)) + (8 if self.shortest else 0) + (2 if self.eighths < 8 else 0)


@lru_cache(1 << 12)
def gates_for(length: int, sound: int, drums: bool) -> list[Gate]:
    """The gates that give this sound. A drum's hits may all be as short, whatever their values."""
    gates = [Gate(cut=length - sound)]
    if 0 < sound < length:
        gates += [
            Gate(cut, eighths) for cut in (0, 1) if 0 < (eighths := 8 * (sound + cut) // length) < 8
        ]
    if drums and sound <= length:
        gates.append(Gate(eighths=0, shortest=sound))
    return [gate for gate in gates if gate.sound(length) == sound]
