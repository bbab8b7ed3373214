"""A compilation as the data that the page shows.

Long lists go as one array a field, which is several times quicker to write and to parse than an
object each. Places in the source are addresses (see source/origins.py), which count characters.
"""

import os
from typing import Any

from gosen.pipeline import Outcome
from gosen.score import midi, overview
from gosen.score.cues import cues
from gosen.score.score import Score
from gosen.sound import TAIL_SECONDS
from gosen.source.diagnostics import Diagnostic
from gosen.source.origins import address_of, call_of, width_of
from gosen.source.sources import Sources

Json = dict[str, Any]

_NO_SITE = -1
_CONTEXT = 80  # characters of a long line shown on either side of a mistake


def song(outcome: Outcome) -> Json:
    """The source and the music. A song that failed has its source, and no notes."""
    score = outcome.score or outcome.context.new_score(resolution=48)
    return {
        "title": overview.title(score),
        "file": os.path.basename(score.report.name),
        "dialect": outcome.dialect,
        "time": _time(score),
        "markers": overview.words(score, midi.MARKER),
        "lyrics": overview.words(score, midi.LYRIC),
        **_music(score, outcome.context.sources),
        **_source(outcome),
    }


def diagnostic(found: Diagnostic) -> Json:
    start = max(0, found.column - 1)
    end = start + found.length
    line = found.source_line
    return {
        "severity": found.severity,
        "place": found.place,
        "message": found.message,
        "line": found.line,
        "excerpt": [line[:start][-_CONTEXT:], line[start:end], line[end : end + _CONTEXT]],
        "address": address_of(found.origin),
        "width": found.length,
        "notes": [diagnostic(note) for note in found.notes],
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


def _music(score: Score, sources: Sources) -> Json:
    song = cues(score)
    parts = overview.parts(score, song)
    part_of_track = {part.track: number for number, part in enumerate(parts)}
    notes = [cue for cue in song if cue.event.length >= 0]
    note_sites, sites = _sites([cue.event.origin for cue in notes], sources)
    return {
        "parts": [part._asdict() for part in parts],
        "notes": {
            "tick": [cue.event.tick for cue in notes],
            "length": [cue.event.length for cue in notes],
            "key": [cue.event.first for cue in notes],
            "velocity": [cue.event.second for cue in notes],
            "part": [part_of_track[cue.track] for cue in notes],
            "site": note_sites,
        },
        "sites": sites,
    }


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


def _source(outcome: Outcome) -> Json:
    index = outcome.context.index
    files = [file for file in outcome.context.sources.files if not file.is_library]
    # Not `index.spans`, which is slower: text.js settles overlaps as it colours each character.
    tokens = [index.tokens[address] for address in sorted(index.tokens)] if index else []
    kinds = sorted({token.kind for token in tokens})
    numbers = {kind: number for number, kind in enumerate(kinds)}
    return {
        "files": [
            {"name": os.path.basename(file.name), "base": file.base, "text": file.text}
            for file in files
        ],
        "kinds": kinds,
        "tokens": {
            "address": [token.address for token in tokens],
            "length": [token.length for token in tokens],
            "kind": [numbers[token.kind] for token in tokens],
        },
    }
