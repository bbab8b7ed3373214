"""A score's events in the order of playing, each with what only that order can tell.

Channel 10 plays drums, but a song may change that as it goes: with a GS or XG exclusive message,
or, once it has switched XG or General MIDI 2 on, by selecting a bank of drum kits.
"""

from gosen.score import midi
from gosen.score.events import Event
from gosen.score.score import Score

# The exclusives here are spelt without their second byte, which only numbers the device.
_XG_ON = b"\x43\x4c\x00\x00\x7e\x00"
_GM2_ON = b"\x7e\x09\x03"
_RESETS = (b"\x7e\x09", b"\x41\x42\x12\x40\x00\x7f", b"\x41\x42\x12\x00\x00\x7f", _XG_ON)
_GS_PART = b"\x41\x42\x12\x40"
_XG_PART = b"\x43\x4c\x08"
_GS_RHYTHM, _XG_PART_MODE = 0x15, 0x07
_GS_CHANNELS = (9, *range(9), *range(10, 16))  # by GS part number

_XG_DRUM_BANKS = (126, 127)
_GM2_DRUM_BANKS = (120,)


class Cue:
    """`track` is an index into `Score.tracks`; `drums` says that the channel then plays drums."""

    __slots__ = ("drums", "event", "port", "track")

    def __init__(self, event: Event, track: int, port: int) -> None:
        self.event = event
        self.track = track
        self.port = port
        self.drums = False


def cues(score: Score) -> list[Cue]:
    """Every event, with notes whole, by time and then by track."""
    found = [
        Cue(event, number, track.port or 0)
        for number, track in enumerate(score.tracks)
        for event in track.events()
    ]
    found.sort(key=_tick)
    modules = {track.port or 0: _Module() for track in score.tracks}
    for cue in found:
        module, event = modules[cue.port], cue.event
        if event.length < 0:
            module.receive(event)
        cue.drums = event.channel in module.drum_channels
    return found


def _tick(cue: Cue) -> int:
    return cue.event.tick


def drum_channels(events: list[Event]) -> set[int]:
    """The channels that play drums at any time, given a song's settings in time order."""
    module = _Module()
    found = set(module.drum_channels)
    for event in events:
        module.receive(event)
        found |= module.drum_channels
    return found


def is_reset(event: Event) -> bool:
    """Whether the event is a GM, GS or XG reset."""
    return event.status == midi.SYSEX and _without_device(event.data).startswith(_RESETS)


def _without_device(exclusive: bytes) -> bytes:
    return exclusive[:1] + exclusive[2:]


class _Module:
    """Which channels of one sound module play drums."""

    def __init__(self) -> None:
        self.drum_channels = {midi.DRUM_CHANNEL}
        self._drum_banks: tuple[int, ...] = ()

    def receive(self, event: Event) -> None:
        if is_reset(event):
            self._reset(_without_device(event.data))
        elif event.status == midi.SYSEX:
            self._set_part(_without_device(event.data))
        elif event.kind == midi.CONTROL and event.first == midi.BANK and self._drum_banks:
            drums = event.second in self._drum_banks or event.channel == midi.DRUM_CHANNEL
            self._assign(event.channel, drums)

    def _reset(self, data: bytes) -> None:
        self.drum_channels = {midi.DRUM_CHANNEL}
        if data.startswith(_XG_ON):
            self._drum_banks = _XG_DRUM_BANKS
        else:
            self._drum_banks = _GM2_DRUM_BANKS if data.startswith(_GM2_ON) else ()

    def _set_part(self, data: bytes) -> None:
        if data.startswith(_GS_PART) and len(data) > 6:
            part, parameter, value = data[4:7]
            if part >> 4 == 1 and parameter == _GS_RHYTHM:
                self._assign(_GS_CHANNELS[part & 0x0F], value > 0)
        elif data.startswith(_XG_PART) and len(data) > 5:
            part, parameter, value = data[3:6]
            if parameter == _XG_PART_MODE:
                self._assign(part, value > 0)

    def _assign(self, channel: int, drums: bool) -> None:
        if drums:
            self.drum_channels.add(channel)
        else:
            self.drum_channels.discard(channel)
