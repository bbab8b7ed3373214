"""A compilation as the data that the page shows."""

import os

from gosen.dialects.context import Outcome
from gosen.page.tables import Json, tables
from gosen.score import midi, overview
from gosen.score.euphony import header
from gosen.score.score import Score
from gosen.sound import TAIL_SECONDS, towns
from gosen.source.diagnostics import Diagnostic
from gosen.source.file import SourceFile
from gosen.source.messages import Fault, translated
from gosen.source.origins import address_of, width_of

_CONTEXT = 80  # characters of a long line shown on either side of a mistake


def music(outcome: Outcome, packed: bool = False) -> Json:
    """A song that failed has its name, and no notes."""
    score = outcome.score or outcome.context.new_score(resolution=48)
    return {
        "title": overview.title(score),
        "file": os.path.basename(score.report.name),
        "dialect": outcome.dialect,
        "time": _time(score),
        "markers": overview.words(score, midi.MARKER),
        "lyrics": overview.words(score, midi.LYRIC),
        **tables(score, packed),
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
