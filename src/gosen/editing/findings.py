"""A compilation's first and urgent answer: what is wrong, and on which files that depends."""

import os
from typing import NamedTuple

from gosen.dialects.context import Outcome
from gosen.editing.pages import Place
from gosen.editing.places import Layout
from gosen.source.diagnostics import Diagnostic
from gosen.source.index import Index
from gosen.source.messages import Message, translated
from gosen.source.origins import with_width

Stamp = tuple[int, int] | None


class Finding(NamedTuple):
    severity: str
    message: str
    place: Place
    notes: tuple["Finding", ...] = ()
    name: str = ""  # of a warning's kind


class Findings(NamedTuple):
    """`parts` are the files of the song. `inputs` also has data files, and those sought in vain."""

    found: list[Finding]
    parts: set[str]
    inputs: dict[str, Stamp]
    failed: bool


def stamp(path: str) -> Stamp:
    """Something that changes when the file on disk does."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def top_of(path: str, text: str) -> Place:
    """Where a message about a whole file goes."""
    line = text.partition("\n")[0]
    return Place(path, 0, line, 0, len(line))


def examine(outcome: Outcome, layout: Layout, top: Place) -> Findings:
    findings = [_finding(diagnostic, layout, top) for diagnostic in outcome.diagnostics]
    if outcome.context.index is not None:
        findings += _faulty_includes(findings, outcome.context.index, layout)
    resolver = outcome.context.sources.resolver
    parts = {sheet.path for sheet in layout.sheets.values() if sheet.path}
    inputs = parts | resolver.read_paths | set(map(os.path.realpath, resolver.missing_paths))
    return Findings(findings, parts, {path: stamp(path) for path in inputs}, outcome.score is None)


def _finding(diagnostic: Diagnostic, layout: Layout, otherwise: Place) -> Finding:
    place = layout.place(diagnostic.origin) or otherwise
    notes = [_finding(note, layout, place) for note in diagnostic.notes]
    repeats = filter(None, map(layout.place, diagnostic.repeats))
    notes += [Finding("note", translated(Message("also here")), repeat) for repeat in repeats]
    message = translated(diagnostic.wording)
    return Finding(diagnostic.severity, message, place, tuple(notes), diagnostic.name)


def _faulty_includes(findings: list[Finding], index: Index, layout: Layout) -> list[Finding]:
    """An error at each include that leads to one, since the included file may not be open."""
    includes: dict[str, list[Place]] = {}
    for address, (width, path) in index.includes.items():
        if place := layout.place(with_width(address, width)):
            includes.setdefault(os.path.realpath(path), []).append(place)
    pointers = []
    for error in (finding for finding in findings if finding.severity == "error"):
        where = f"{os.path.basename(error.place.path)}:{error.place.line + 1}"
        message = translated(Message("in {place}: {error}", place=where, error=error.message))
        places = includes.pop(error.place.path, [])
        while places:
            place = places.pop()
            if place.path != error.place.path:
                pointers.append(Finding("error", message, place, (error,)))
            places += includes.pop(place.path, [])
    return pointers
