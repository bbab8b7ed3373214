"""Events as readable objects. Tracks store them packed, and make these on request."""

from gosen.score import midi


class Event:
    """One thing that happens in a track.

    | `kind`              | `first`      | `second`  | other fields                |
    | ------------------- | ------------ | --------- | --------------------------- |
    | NOTE_ON             | key          | velocity  | `length`, `release`         |
    | other channel kinds | data byte    | data byte |                             |
    | SYSEX, ESCAPE       |              |           | `data`, without the status  |
    | META                | type         |           | `data`                      |

    `length` is -1 except on a whole note. `order` counts the score's events as they were made,
    which settles ties between tracks.
    """

    def __init__(
        self, tick: int, status: int, first: int, second: int, origin: int = 0, order: int = 0
    ) -> None:
        self.tick = tick
        self.status = status
        self.first = first
        self.second = second
        self.length = -1
        self.release = 0
        self.data = b""
        self.origin = origin
        self.order = order

    @property
    def kind(self) -> int:
        """The status without its channel."""
        return self.status if self.status >= midi.SYSEX else self.status & 0xF0

    @property
    def channel(self) -> int:
        """0 to 15, or -1 for an event that has none."""
        return -1 if self.status >= midi.SYSEX else self.status & 0x0F

    def is_meta(self, meta_type: int) -> bool:
        return self.status == midi.META and self.first == meta_type

    def __reduce__(self) -> tuple[object, ...]:
        """Compiled, a class cannot be pickled or copied without this."""
        return Event, (0, 0, 0, 0), self.__getstate__()

    def __repr__(self) -> str:
        body = self.data.hex(" ") if self.data else f"{self.second} length {self.length}"
        return f"<Event at {self.tick}: {self.status:02X} {self.first} {body}>"


def pair_notes(events: list[Event], end: int) -> list[Event]:
    """Join each loose note-on with its note-off, oldest first, as a synthesizer does.

    A note that is never released lasts until `end`. A note-off that ends nothing stays.
    """
    paired = []
    sounding: dict[int, list[Event]] = {}
    released: dict[int, int] = {}
    for event in events:
        if event.length < 0 and event.status < midi.KEY_PRESSURE:
            key = event.channel << 7 | event.first
            notes = sounding.setdefault(key, [])
            oldest = released.get(key, 0)
            if event.kind == midi.NOTE_ON and event.second:
                event.length = end - event.tick
                notes.append(event)
            elif oldest < len(notes):
                notes[oldest].length = event.tick - notes[oldest].tick
                notes[oldest].release = event.second
                released[key] = oldest + 1
                continue
            else:
                event.status = midi.NOTE_OFF | event.channel
        paired.append(event)
    return paired
