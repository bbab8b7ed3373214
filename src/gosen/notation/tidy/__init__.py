"""From a performance to the music that was performed: a Score in, and a plainer Score out.

    players -> pulse -> onsets -> hands -> lengths, curves, dynamics -> tempos, texts -> account

The result suits any dialect and any sheet. Each note lasts its whole written value, tempos are
whole numbers, texts are UTF-8, and nothing remains that would have to be written as raw bytes.
"""

from collections.abc import Iterable
from math import gcd

from gosen.notation.quantization import check_grid
from gosen.notation.tidy import curves, dynamics, hands, lengths, onsets, tempos, texts
from gosen.notation.tidy.account import Tidied, measure
from gosen.notation.tidy.draft import BEAT, Player, by_wire, meta_event
from gosen.notation.tidy.players import Ensemble
from gosen.notation.tidy.pulse import find_pulse
from gosen.score import midi
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.score.timeline import Timeline
from gosen.source.origins import NOWHERE

__all__ = ["Tidied", "tidied"]

_USUAL_RESOLUTION = 48


def tidied(score: Score, grid: int | None = None, *, key_signatures: bool = False) -> Tidied:
    """A tidy copy of the score, and how far its notes were moved.

    `grid` is the finest note value to use, as in quantizing. Key signature events make no sound
    and are raw bytes in most dialects, so they stay only on request. Raises LimitReached.
    """
    if grid is not None:
        check_grid(grid)
    ensemble = Ensemble(score)
    pulse = find_pulse(ensemble.players, score)
    onsets.snap(ensemble.players, pulse, grid)
    players = [hand for player in ensemble.players for hand in hands.divide(player)]
    bars = Timeline(BEAT, pulse.meters)
    for sharers in by_wire(players):
        lengths.round_ends(sharers, bars)
        curves.thin(sharers, pulse)
    for player in players:
        dynamics.level(player)

    end = max((note.end for player in players for note in player.notes()), default=0)
    conducted = [*pulse.meters, *tempos.thin(pulse, bars, end)]
    conducted += texts.place(ensemble.texts, players, pulse, score.text_encoding)
    if key_signatures:
        conducted += [
            meta_event(pulse.nearest(event.tick, BEAT), event.first, event.data)
            for event in score.metas()
            if event.first == midi.KEY_SIGNATURE
        ]
    conducted = [event for event in conducted if event.tick < end or not event.tick]
    copy = _assemble(score, conducted, players, bars)
    return measure(copy, players, pulse, ensemble.note_count)


def _assemble(score: Score, conducted: list[Event], players: list[Player], bars: Timeline) -> Score:
    """A first track for the conductor, and then one for each player, to the end of a bar."""
    conducted.sort(key=lambda event: (event.tick, event.first != midi.TRACK_NAME))
    contents = [conducted, *[player.events() for player in players]]
    ends = [_bar_line_after(events, bars) for events in contents]
    times = {event.tick for events in contents for event in events}
    times |= {event.length for events in contents for event in events if event.length > 0}
    scale = gcd(BEAT // _USUAL_RESOLUTION, *times, *ends)  # only quintuplets need more ticks

    copy = score.blank_copy()
    copy.resolution, copy.text_encoding, copy.smf_format = BEAT // scale, "utf-8", 1
    copy.is_notated = True
    copy.add_track("tempo")
    for player in players:
        copy.add_track(player.name).port = player.port
    for track, events, end in zip(copy.tracks, contents, ends, strict=True):
        for event in events:
            event.tick //= scale
            event.length //= scale
            track.add(event)
        track.extend_to(end // scale, NOWHERE)
    return copy


def _bar_line_after(events: Iterable[Event], bars: Timeline) -> int:
    end = max((event.tick + event.length for event in events if event.length > 0), default=0)
    return end and bars.bar_start(bars.position(end - 1)[0] + 1)
