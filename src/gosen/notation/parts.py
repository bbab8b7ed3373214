"""Sorting a score's events into parts: one for the conductor, then one a channel of each track."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from gosen.score import midi
from gosen.score.arithmetic import divide_rounding
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE

_FM_TOWNS_PORT = 255  # the machine's own FM and PCM voices
TEMPO_SLIP = 2  # microseconds


@dataclass
class Part:
    """The events are in time order, and the part lasts at least until `end`.

    `track` names the one that it comes from. `remarks` are as for a staff, with their bars.
    """

    channel: int | None
    port: int | None
    end: int = 0
    events: list[Event] = field(default_factory=list)
    track: str = ""
    title: str = ""
    remarks: list[tuple[int, str]] = field(default_factory=list)

    @property
    def general_midi(self) -> bool:
        return self.port != _FM_TOWNS_PORT

    @property
    def drums(self) -> bool:
        return self.channel == midi.DRUM_CHANNEL and self.general_midi


def routed_events(track: Track) -> Iterator[tuple[int | None, Event]]:
    """Each event, in its regular form, with the port that it goes to."""
    port = track.port
    for event in track.events():
        if event.status < midi.SYSEX:
            yield port, event
        elif event.is_meta(midi.PORT):
            port = event.data[0]
        else:
            yield port, _regular(event)


def _regular(event: Event) -> Event:
    """Mend three faults that files have, without changing what is heard."""
    if event.is_meta(midi.METER) and not any(event.data[2:]):
        event.data = event.data[:2] + midi.USUAL_CLICKS  # the metronome was left unset
    elif event.is_meta(midi.TEMPO):
        event.data = _whole_if_nearly(int.from_bytes(event.data)).to_bytes(3)
    elif event.status == midi.SYSEX and not event.data.removesuffix(b"\xf7").isascii():
        event.status, event.data = midi.ESCAPE, b"\xf0" + event.data  # the same bytes, legally
    return event


def _whole_if_nearly(microseconds: int) -> int:
    """Programs round in different ways when they turn beats a minute into a tempo."""
    beats = divide_rounding(midi.MICROSECONDS_A_MINUTE, microseconds or 1)
    whole = divide_rounding(midi.MICROSECONDS_A_MINUTE, beats)
    return whole if abs(whole - microseconds) <= TEMPO_SLIP else microseconds


def split_score(score: Score, limit: int) -> list[Part]:
    """At most `limit` parts. The first is the conductor's, which may be empty."""
    conductor = Part(None, None)
    parts = [conductor]
    for number, track in enumerate(score.tracks):
        parts += _split_track(track, conductor, is_first=number == 0)
    conductor.events.sort(key=_tick)
    if len(parts) > limit:
        parts[1:] = _merged(parts[1:], lambda part: part.port)
        score.report.warn(
            "merged",
            NOWHERE,
            Message("there are over {limit} tracks, so those of a channel are joined", limit=limit),
        )
    if len(parts) > limit:
        parts[1:] = _merged(parts[1:], lambda part: None)
        score.report.warn("merged", NOWHERE, Message("there are too many ports, so all become one"))
    if max(part.end for part in parts) < score.end:
        conductor.end = score.end
    return parts


def _split_track(track: Track, conductor: Part, is_first: bool) -> list[Part]:
    """Texts and exclusives stay with the track's first channel.

    A first track that is not one instrument speaks for the song, so its own go to the conductor.
    """
    events = list(routed_events(track))
    routes = dict.fromkeys([(port, event.status) for port, event in events])
    wires = dict.fromkeys((port, status & 0x0F) for port, status in routes if status < midi.SYSEX)
    parts: dict[tuple[int | None, int], Part] = {
        (port, channel): Part(channel, port, track.end, track=track.name)
        for port, channel in sorted(wires, key=lambda wire: wire[1])
    }
    first_parts = {part.port: part for part in reversed(parts.values())}
    if is_first and len(parts) != 1:
        conductor.port = track.port
        first_parts[track.port] = conductor
    for port, event in events:
        if (channel := event.channel) >= 0:
            part = parts[port, channel]
        elif event.is_meta(midi.TEMPO) or event.is_meta(midi.METER):
            part = conductor
        elif port in first_parts:
            part = first_parts[port]
        else:
            part = first_parts[port] = parts[port, -1] = Part(None, port)
        part.events.append(event)
    return list(parts.values())


def _merged(parts: list[Part], port_of: Callable[[Part], int | None]) -> list[Part]:
    merged: dict[tuple[int | None, int | None], Part] = {}
    for part in parts:
        wire = (part.channel, port_of(part))
        whole = merged.setdefault(wire, Part(*wire))
        whole.end = max(whole.end, part.end)
        whole.events += part.events
    for whole in merged.values():
        whole.events.sort(key=_tick)
    return list(merged.values())


def _tick(event: Event) -> int:
    return event.tick
