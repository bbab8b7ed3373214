"""The same music at another resolution, for formats that have only one."""

from gosen.score.arithmetic import divide_rounding
from gosen.score.score import Score
from gosen.source.messages import Message


def rescale(score: Score, resolution: int) -> Score:
    """The score at `resolution` ticks to the quarter note: itself, if it is so already.

    Times are rounded, never lengths, so notes that met still meet and nothing drifts. Events keep
    their order, within a track and between tracks. Rounding draws one warning, at its first place.
    """
    old = score.resolution
    if old == resolution:
        return score
    copy = score.blank_copy()
    copy.resolution = resolution
    made = []
    for track in score.tracks:
        twin = copy.add_track(track.name)
        twin.port = track.port
        twin.extend_to(divide_rounding(track.end * resolution, old), 0)
        # Events that come to share a tick must stay in their order of time, whenever they were
        # made, so each counts as made no sooner than the one before it.
        order = 0
        for event in track.events():
            order = max(order, event.order)
            made.append((order, twin, event))
    made.sort(key=lambda entry: entry[0])

    rounded = []
    for _, twin, event in made:
        start, end = event.tick * resolution, (event.tick + max(event.length, 0)) * resolution
        if start % old or end % old:
            rounded.append(event.origin)
        event.tick = divide_rounding(start, old)
        if event.length > 0:
            event.length = divide_rounding(end, old) - event.tick
        twin.add(event)
    if rounded:
        score.report.warn("rounded", rounded[0], _rounding(len(rounded), resolution, old))
    return copy


def _rounding(count: int, resolution: int, old: int) -> Message:
    if count == 1:
        return Message(
            "the time of 1 event was rounded to fit {resolution} ticks a quarter note"
            " instead of {old}",
            resolution=resolution,
            old=old,
        )
    return Message(
        "the times of {count:,} events were rounded to fit {resolution} ticks a quarter note"
        " instead of {old}",
        count=count,
        resolution=resolution,
        old=old,
    )
