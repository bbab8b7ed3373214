"""Giving an end to the notes of a MIDI file that their own tracks never release.

Note-offs are paired with the oldest note of their key, so one that is missing would hand each later
note the end of the next. To find the note that lacks one, they are paired with the newest instead,
and it is what remains. It takes a spare note-off from another track if there is one, and otherwise
ends when its key is next struck or released.
"""

from gosen.formats.smf_chunks import Slips
from gosen.score import midi
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.source.limits import MAX_TICK
from gosen.source.messages import Message
from gosen.system.typing import Final

_KEY_BITS: Final = 11  # a channel and a key


class _Half:
    """A note-on or a note-off. `order` is its event's."""

    def __init__(self, track: int, tick: int, velocity: int, order: int, offset: int) -> None:
        self.track = track
        self.tick = tick
        self.velocity = velocity
        self.order = order
        self.offset = offset
        self.superseded = MAX_TICK  # when a later note of its key began that had its own end


class LooseNotes:
    """Is shown each note-on and note-off as it is read, track after track."""

    def __init__(self, score: Score) -> None:
        self._score = score
        self._sounding: dict[int, list[_Half]] = {}  # by port, channel and key
        self._unreleased: dict[int, list[_Half]] = {}
        self._spare: dict[int, list[_Half]] = {}

    def add(self, tick: int, status: int, key: int, velocity: int, offset: int) -> None:
        """The event that was last added to the last track."""
        tracks = self._score.tracks
        wire = (tracks[-1].port or 0) << _KEY_BITS | (status & 0x0F) << 7 | key
        sounding = self._sounding.setdefault(wire, [])
        is_strike = velocity > 0 and status >= midi.NOTE_ON
        if sounding and not is_strike:
            struck = sounding.pop().tick
            if sounding:
                sounding[-1].superseded = min(sounding[-1].superseded, struck)
            return
        half = _Half(len(tracks) - 1, tick, velocity, self._score.budget.events, offset)
        (sounding if is_strike else self._spare.setdefault(wire, [])).append(half)

    def end_track(self) -> None:
        for wire, sounding in self._sounding.items():
            if sounding:
                self._unreleased.setdefault(wire, []).extend(sounding)
        self._sounding = {}

    def mended(self, slips: Slips) -> Score:
        """The score itself, if all is well."""
        if not self._unreleased:
            return self._score
        orphans: dict[int, _Half] = {}
        borrowed: dict[int, _Half] = {}  # by the order of the note-on
        for wire, strikes in self._unreleased.items():
            orphans.update({strike.order: strike for strike in strikes})
            borrowed.update(_pair(strikes, self._spare.get(wire, [])))
        if borrowed:
            offset = min([release.offset for release in borrowed.values()])
            slips.note(offset, Message("a note-off is moved to the track that has its note"))
        moved = {release.order for release in borrowed.values()}
        copy = self._score.blank_copy()
        for track in self._score.tracks:
            twin = copy.add_track(track.name)
            twin.port = track.port
            events = [event for event in track.events_as_added() if event.order not in moved]
            for event in _with_releases(events, orphans, borrowed, slips):
                twin.add(event)
            twin.extend_to(track.end, 0)
        return copy


def _pair(strikes: list[_Half], releases: list[_Half]) -> dict[int, _Half]:
    """Of one key: by the order of a note-on, the note-off that ends it."""
    pairs: dict[int, _Half] = {}
    waiting = sorted(strikes, key=lambda strike: -strike.tick)
    sounding: list[_Half] = []
    for release in sorted(releases, key=lambda release: release.tick):
        while waiting and waiting[-1].tick < release.tick:
            sounding.append(waiting.pop())
        if sounding and release.tick <= sounding[-1].superseded:
            pairs[sounding.pop().order] = release
    return pairs


def _with_releases(
    events: list[Event], orphans: dict[int, _Half], borrowed: dict[int, _Half], slips: Slips
) -> list[Event]:
    """A track's events with those that it lacked, which come first in their ticks."""
    releases: list[Event] = []
    hanging: dict[int, list[Event]] = {}
    for event in events:
        if event.status >= midi.KEY_PRESSURE:
            continue
        strikes = hanging.setdefault(event.channel << 7 | event.first, [])
        if strikes and strikes[0].tick < event.tick:
            slips.note(
                orphans[strikes[0].order].offset,
                Message("a note has no note-off, so it ends when its key is next played"),
            )
            releases += [Event(event.tick, each.status, each.first, 0) for each in strikes]
            strikes.clear()
        if release := borrowed.get(event.order):
            kind = midi.NOTE_OFF if release.velocity else midi.NOTE_ON
            releases.append(
                Event(release.tick, kind | event.channel, event.first, release.velocity)
            )
        elif event.order in orphans:
            strikes.append(event)
    return sorted(releases + events, key=lambda event: event.tick)
