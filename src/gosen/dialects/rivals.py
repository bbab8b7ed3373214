"""Settling a doubt about a text's dialect, by compiling it as each rival."""

from collections.abc import Callable, Iterable

from gosen.dialects import detection
from gosen.dialects.context import Outcome
from gosen.score.score import Score
from gosen.source.diagnostics import Diagnostic
from gosen.source.messages import Message


def choose(first: Outcome, found: detection.Candidates, again: Callable[[str], Outcome]) -> Outcome:
    """Take the first likely dialect that accepts the text, and warn if a rival hears it otherwise.

    If none accepts it, the errors are those of the likeliest.
    """
    if first.score is None:
        if other := in_place_of(first, map(again, found.likely[1:])):
            return other
        if first.failure is not None and (found.likely[1:] or found.near_miss):
            hint = Message(
                "read as {dialect}; if that is the wrong dialect, name the right one with -d",
                dialect=found.likely[0],
            )
            first.failure.diagnostics.append(Diagnostic("note", hint, first.context.report.name))
        return first
    for dialect in found.rivals[1:]:
        score = again(dialect).score
        if score is not None and _has_notes(score) and _sound(score) != _sound(first.score):
            reason = Message(
                "this is also valid {dialect}, which sounds different", dialect=dialect
            )
            _doubt(first, dialect, reason)
            return first
    if found.near_miss:
        reason = Message(
            "its lines seem to start with track names, "
            "which in {dialect} are capital letters followed by a blank",
            dialect=found.near_miss,
        )
        _doubt(first, found.near_miss, reason)
    return first


def in_place_of(failed: Outcome, others: Iterable[Outcome]) -> Outcome | None:
    """The first of the others that made music of the text, with a warning."""
    other = next((each for each in others if each.score and _has_notes(each.score)), None)
    if other is None:
        return None
    dialect, line = str(failed.dialect), failed.diagnostics[0].line
    reason = Message("it may be {dialect} with an error on line {line}", dialect=dialect, line=line)
    _doubt(other, dialect, reason)
    return other


def _has_notes(score: Score) -> bool:
    return any(track.note_count for track in score.tracks)


def _doubt(outcome: Outcome, rival: str, reason: Message) -> None:
    context = outcome.context
    message = Message(
        "read as {chosen}, but {reason}; choose with -d {chosen} or -d {rival}",
        chosen=str(outcome.dialect),
        rival=rival,
        reason=reason,
    )
    context.report.warn("dialect", context.sources.files[0].base, message)


def _sound(score: Score) -> list[tuple[int, ...]]:
    """The notes in milliseconds, so that scores of different resolutions compare."""
    seconds = score.timeline().seconds
    return sorted(
        (round(1000 * seconds(tick)), round(1000 * seconds(tick + length)), channel, key, velocity)
        for tick, channel, key, velocity, length, _ in score.notes()
    )
