"""A score's notes, its other messages, and the places in the text that made them.

Each table goes as one array a field, which is several times quicker to write and to parse than an
object a row. Places in the source are addresses (see source/origins.py), which count characters.
"""

import struct
from binascii import b2a_base64
from collections import Counter
from typing import Any, Final

from gosen.score import midi, overview
from gosen.score.cues import Cue, cues
from gosen.score.score import Score
from gosen.score.track import HIGH, Track
from gosen.sound import cables
from gosen.source.origins import NOWHERE, address_of, call_of, width_of
from gosen.source.sources import Sources
from gosen.system.column import snapshot
from gosen.system.native import i64

Json = dict[str, Any]

_NO_SITE: Final = -1


def tables(score: Score, packed: bool) -> Json:
    """The longest are `packed` on request, since JSON's numbers take longer than compiling."""
    song = _routed(cues(_unstuck(score)))
    found = {"messages": _messages(song), **_notes(score, song)}
    if packed:
        for name in ("notes", "sites"):
            found[name] = {field: _packed(numbers) for field, numbers in found[name].items()}
    return found


def _packed(numbers: list[int]) -> Json:
    """As bytes if they fit, or else as signed little-endian numbers of four bytes."""
    try:
        size, data = 1, bytes(numbers)
    except ValueError:
        size, data = 4, struct.pack(f"<{len(numbers)}i", *numbers)
    return {"size": size, "base64": b2a_base64(data, newline=False).decode()}


def _notes(score: Score, song: list[Cue]) -> Json:
    parts = overview.parts(score, song)
    part_of_track = {part.track: number for number, part in enumerate(parts)}
    played = [cue for cue in song if cue.event.length >= 0]
    notes = [cue.event for cue in played]
    note_sites, sites = _sites([note.origin for note in notes], score.report.sources)
    return {
        "parts": [part._asdict() for part in parts],
        "notes": {
            "tick": [note.tick for note in notes],
            "length": [note.length for note in notes],
            "port": [cue.port for cue in played],
            "channel": [note.status & 0x0F for note in notes],
            "key": [note.first for note in notes],
            "velocity": [note.second for note in notes],
            "part": [part_of_track[cue.track] for cue in played],
            "site": note_sites,
        },
        "sites": sites,
    }


def _messages(song: list[Cue]) -> Json:
    """What a synthesizer is sent besides notes. Each comes `after` that many of the notes."""
    others = [(place, cue) for place, cue in enumerate(song) if cue.event.length < 0]
    sent: list[tuple[int, Cue, bytes]] = []
    unfinished: dict[int, bytes] = {}  # by port: an exclusive that comes in several packets
    for earlier, (place, cue) in enumerate(others):
        event = cue.event
        if event.status < midi.SYSEX:
            sent.append((place - earlier, cue, bytes([event.status, event.first, event.second])))
        elif event.status != midi.META:
            begun = unfinished.pop(cue.port, b"")
            data = (b"\xf0" if event.status == midi.SYSEX else begun) + event.data
            if data.startswith(b"\xf0") and not data.endswith(b"\xf7"):
                unfinished[cue.port] = data
            elif data >= b"\x80":
                sent.append((place - earlier, cue, data))
    return {
        "tick": [cue.event.tick for _, cue, _ in sent],
        "after": [notes for notes, _, _ in sent],
        "track": [cue.track for _, cue, _ in sent],
        "port": [cue.port for _, cue, _ in sent],
        "bytes": [list(data) for _, _, data in sent],
    }


def _unstuck(score: Score) -> Score:
    """A key that is struck twice and released once ends here where it does in a WAV file."""
    if not any(map(_has_loose_notes, score.tracks)):
        return score
    copy = score.blank_copy()
    for track in score.tracks:
        events = track.events_as_added()
        loose = [
            (number, bytes([event.status, event.first, event.second]))
            for number, event in enumerate(events)
            if event.length < 0 and event.status < midi.KEY_PRESSURE
        ]
        times = Counter(number for number, _ in cables.unstuck(loose))
        mended = copy.add_track(track.name)
        mended.port = track.port
        for number, event in enumerate(events):
            for _ in range(times[number] or 1):
                mended.add(event)
        mended.extend_to(track.end, NOWHERE)
    return copy


def _has_loose_notes(track: Track) -> bool:
    words = snapshot(track.word_column)
    for at in range(i64(len(words))):
        if words[at] & 0xF0 == midi.NOTE_ON and not words[at] >> HIGH:
            return True
    return False


def _routed(song: list[Cue]) -> list[Cue]:
    """A track may change its port as it goes."""
    ports: dict[int, int] = {}
    for cue in song:
        if cue.event.status == midi.META and cue.event.first == midi.PORT:
            ports[cue.track] = cue.event.data[0]
        if ports:
            cue.port = ports.get(cue.track, cue.port)
    return song


def _sites(origins: list[int], sources: Sources) -> tuple[list[int], Json]:
    """Number each piece of text that made notes, and each macro call that led to one.

    Returns the number for each origin, and the table of them all.
    """
    numbers: dict[int, int] = {}
    numbered = [numbers.setdefault(origin, len(numbers)) for origin in origins]
    callers = {0: _NO_SITE}  # by call
    for origin in [origin for origin in numbers if call_of(origin)]:
        if call_of(origin) not in callers:
            for _, caller in sources.calls(origin):
                callers[call_of(origin)] = numbers.setdefault(caller, len(numbers))
                origin = caller
    return numbered, {
        "address": [address_of(site) for site in numbers],
        "width": [width_of(site) for site in numbers],
        "caller": [callers[call_of(site)] for site in numbers],
    }
