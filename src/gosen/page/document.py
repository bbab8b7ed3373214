"""A compilation as the data that the page shows.

Long lists go as one array a field, which is several times quicker to write and to parse than an
object each. Places in the source are addresses (see source/origins.py), which count characters.
"""

import os
from collections import Counter
from typing import Any

from gosen.dialects.context import Outcome
from gosen.score import midi, overview
from gosen.score.cues import Cue, cues
from gosen.score.euphony import header
from gosen.score.score import Score
from gosen.score.track import HIGH
from gosen.sound import TAIL_SECONDS, cables, towns
from gosen.source.diagnostics import Diagnostic
from gosen.source.file import SourceFile
from gosen.source.messages import Fault, translated
from gosen.source.origins import NOWHERE, address_of, call_of, width_of
from gosen.source.sources import Sources

Json = dict[str, Any]

_NO_SITE = -1
_CONTEXT = 80  # characters of a long line shown on either side of a mistake


def music(outcome: Outcome) -> Json:
    """A song that failed has its name, and no notes."""
    score = outcome.score or outcome.context.new_score(resolution=48)
    song = _routed(cues(_unstuck(score)))
    return {
        "title": overview.title(score),
        "file": os.path.basename(score.report.name),
        "dialect": outcome.dialect,
        "time": _time(score),
        "markers": overview.words(score, midi.MARKER),
        "lyrics": overview.words(score, midi.LYRIC),
        "messages": _messages(song),
        **_notes(score, song),
    }


def status(outcome: Outcome) -> Json:
    return {
        "failed": outcome.score is None,
        "diagnostics": [diagnostic(found) for found in outcome.diagnostics],
        "remarks": [*map(translated, outcome.context.report.remarks)],
    }


def chips(score: Score) -> Json | None:
    """The channels that are for the FM TOWNS's own voices. Faults in its banks become warnings."""
    try:
        found, _ = towns.split(score)
    except Fault as fault:
        score.report.warn("missing-bank", fault.origin, fault.message)
        return None
    if found is None:
        return None
    channels = {event.channel for _, event in found.events}
    return {"port": header.INTERNAL, "channels": sorted(channels)}


def own_files(outcome: Outcome) -> list[SourceFile]:
    """The song and its includes, without those that ship with Gosen."""
    return [file for file in outcome.context.sources.files if not file.is_library]


def diagnostic(found: Diagnostic) -> Json:
    start = max(0, found.column - 1)
    end = start + found.length
    line = found.source_line
    return {
        "severity": found.severity,
        "name": found.name,
        "place": found.place,
        "message": translated(found.wording),
        "line": found.line,
        "excerpt": [line[:start][-_CONTEXT:], line[start:end], line[end : end + _CONTEXT]],
        "address": address_of(found.origin),
        "width": found.length,
        "notes": [diagnostic(note) for note in found.notes],
        "repeats": [{"address": address_of(at), "width": width_of(at)} for at in found.repeats],
    }


def _time(score: Score) -> Json:
    timeline = score.timeline()
    tempos = [
        {"tick": tick, "seconds": timeline.seconds(tick), "microseconds": timeline.tempo(tick)}
        for tick in overview.change_ticks(score, midi.TEMPO)
    ]
    return {
        "resolution": score.resolution,
        "end": score.end,
        "tail": TAIL_SECONDS,
        "tempos": tempos,
        "sections": [section._asdict() for section in overview.sections(score)],
    }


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
    without_length = (word for track in score.tracks for word in track.words if not word >> HIGH)
    if not any(word & 0xF0 == midi.NOTE_ON for word in without_length):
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
    for origin in list(filter(call_of, numbers)):
        if call_of(origin) not in callers:
            for _, caller in sources.calls(origin):
                callers[call_of(origin)] = numbers.setdefault(caller, len(numbers))
                origin = caller
    return numbered, {
        "address": list(map(address_of, numbers)),
        "width": list(map(width_of, numbers)),
        "caller": [callers[call] for call in map(call_of, numbers)],
    }
