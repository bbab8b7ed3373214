"""What an editor draws over the text: its colours, and the bar reached at the end of each line."""

from collections.abc import Iterator
from typing import NamedTuple

from gosen.editing.pages import Mark, Moment, Word
from gosen.editing.view import View
from gosen.source.characters import printable
from gosen.source.messages import Message, translated


class Hint(NamedTuple):
    line: int
    label: str
    tooltip: str


def colours(view: View) -> Iterator[tuple[int, list[Mark[Word]]]]:
    """The words of each line that has any, with the line's number."""
    return ((number, line.words) for number, line in enumerate(view.page.lines) if line.words)


def hints(view: View, first_line: int, last_line: int) -> list[Hint]:
    return [
        Hint(number, _label(line.reached), _tooltip(line.reached))
        for number, line in enumerate(view.page.lines[first_line : last_line + 1], first_line)
        if line.reached
    ]


def _label(reached: dict[str, Moment]) -> str:
    """`5:1`; ticks are added only off the beat, and tracks only where they have drifted apart."""
    tracks: dict[str, list[str]] = {}
    for track, moment in reached.items():
        tracks.setdefault(str(moment).removesuffix(":0"), []).append(printable(track))
    if len(tracks) == 1:
        return next(iter(tracks))
    return "  ".join(f"{','.join(names)} {moment}" for moment, names in tracks.items())


def _tooltip(reached: dict[str, Moment]) -> str:
    return "\n".join(
        translated(
            Message(
                "track {track} goes on at bar {bar}, beat {beat}, tick {tick}",
                track=printable(track),
                bar=bar,
                beat=beat,
                tick=tick,
            )
        )
        for track, (bar, beat, tick) in reached.items()
    )
