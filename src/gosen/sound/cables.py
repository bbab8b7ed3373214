"""What goes down the cable to each port: whole MIDI messages, in the order of playing."""

import re
from collections import Counter
from collections.abc import Iterator

from gosen.score import midi, wire
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.source.limits import Budget
from gosen.source.origins import NOWHERE

_WHOLE_MESSAGE = re.compile(
    rb"\xf0[\0-\x7f]*\xf7|[\x80-\xbf\xe0-\xef][\0-\x7f]{2}|[\xc0-\xdf][\0-\x7f]"
    rb"|[\xf1-\xf6\xf8-\xff][\0-\x7f]{0,2}"
)
_OPEN_EXCLUSIVE = re.compile(rb"\xf0[\0-\x7f]*\Z")


def routed(track: Track) -> Iterator[tuple[int, Event]]:
    """Each event with its port, which a track may change as it goes."""
    port = track.port or 0
    for event in track.events_as_added():
        if event.is_meta(midi.PORT) and event.data:
            port = event.data[0]
        yield port, event


def tracks_by_port(score: Score) -> dict[int, list[Track]]:
    """A track that changes its port is divided among them."""
    ports: dict[int, list[Track]] = {}
    for track in score.tracks:
        parts = {track.port or 0: track}
        if any(event.is_meta(midi.PORT) for event in track.metas()):
            parts = {}
            for port, event in routed(track):
                if port not in parts:
                    parts[port] = Track(track.name, Budget(score.budget.max_events))
                    parts[port].extend_to(track.end, NOWHERE)
                parts[port].add(event)
        for port, part in parts.items():
            ports.setdefault(port, []).append(part)
    return ports


def have_notes(tracks: list[Track]) -> bool:
    return any(track.note_count for track in tracks)


def messages(tracks: list[Track]) -> Iterator[tuple[int, bytes]]:
    """Each with its tick. An exclusive that a file holds in several packets comes as one."""
    open_exclusive = b""
    for event in wire.messages(tracks):
        if event.status < midi.SYSEX:
            data = bytes([event.status, event.first, event.second])
            yield event.tick, data[: 1 + midi.data_size(event.status)]
        elif event.status != midi.META:
            data = (b"\xf0" if event.status == midi.SYSEX else open_exclusive) + event.data
            unfinished = _OPEN_EXCLUSIVE.search(data)
            open_exclusive = unfinished[0] if unfinished else b""
            yield from ((event.tick, message) for message in _WHOLE_MESSAGE.findall(data))


def unstuck(messages: list[tuple[int, bytes]]) -> Iterator[tuple[int, bytes]]:
    """Repeat a note-off for each note on its key that no later one would end.

    SpessaSynth ends one note for each note-off, but many modules end all that are on the key, so
    songs were left with keys that are struck twice and released once.
    """
    spare: Counter[tuple[int, int]] = Counter()  # note-offs to come, less the notes that they end
    spare_after = []
    for _, message in reversed(messages):
        if key := released(message):
            spare_after.append(spare[key])
            spare[key] += 1
        elif key := struck(message):
            spare[key] = max(0, spare[key] - 1)
    sounding: Counter[tuple[int, int]] = Counter()
    for tick, message in messages:
        times = 1
        if key := released(message):
            times = max(1, sounding[key] - spare_after.pop())
            sounding[key] = max(0, sounding[key] - times)
        elif key := struck(message):
            sounding[key] += 1
        yield from [(tick, message)] * times


def struck(message: bytes) -> tuple[int, int] | None:
    """The channel and key that a message presses, if it does."""
    presses = message[0] & 0xF0 == midi.NOTE_ON and message[2]
    return (message[0] & 0x0F, message[1]) if presses else None


def released(message: bytes) -> tuple[int, int] | None:
    """The channel and key that a message lets go, if it does."""
    lets_go = message[0] < midi.KEY_PRESSURE and not struck(message)
    return (message[0] & 0x0F, message[1]) if lets_go else None
