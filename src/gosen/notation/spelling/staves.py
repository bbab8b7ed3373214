"""Reading one voice out of a staff."""

from collections.abc import Iterator

from gosen.notation.sheet import Staff, Step


def steps_of(staff: Staff, voice: int) -> Iterator[Step]:
    """As they are written, so those of a repeat come once."""
    for line in staff.lines:
        yield from (symbol for symbol in line.music.get(voice, ()) if isinstance(symbol, Step))
