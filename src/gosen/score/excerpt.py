"""Excerpts: some bars of a score, some of its tracks, or all of it in another key.

Each function takes cues and returns those that remain, changed as need be, and `excerpt` makes a
new score of the result. Cues are made afresh from a score, so the original is never touched.
"""

from collections.abc import Sequence

from gosen.score import midi
from gosen.score.chase import in_force
from gosen.score.cues import Cue, cues
from gosen.score.events import Event
from gosen.score.general_midi import key_name
from gosen.score.score import Score
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE

_PEDALS = (midi.DAMPER, 66, 69)  # sostenuto and hold 2 keep notes sounding too
_PORTAMENTO_FROM = 84  # a controller whose value is a key
_MAX_NAMES_SHOWN = 20


def excerpt(
    score: Score,
    first_bar: int | None = None,
    last_bar: int | None = None,
    solo: Sequence[str] = (),
    mute: Sequence[str] = (),
    semitones: int = 0,
) -> Score:
    """Both bars are included. Raises Fault for a bar, a track or a key that does not exist."""
    start, end = _span(score, first_bar, last_bar)
    silent = _tracks_named(score, mute)
    if solo:
        silent |= set(range(len(score.tracks))) - _tracks_named(score, solo)
    # A silent track keeps all but its notes: it may hold the tempo, or share its channel.
    kept = [cue for cue in cues(score) if cue.track not in silent or not _is_note(cue.event)]
    if last_bar is not None:
        kept = _until(kept, end, closed=end == score.end)
    if start:
        kept = _since(kept, start, shortest=score.resolution // 8)
    if semitones:
        for cue in kept:
            _transpose(cue, semitones)

    result = score.blank_copy()
    for track in score.tracks:
        copy = result.add_track(track.name)
        copy.port = track.port
        copy.extend_to(min(track.end, end) - start, NOWHERE)
    if not start and last_bar is None:
        kept.sort(key=lambda cue: cue.event.order)  # some formats settle ties by it
    for cue in kept:
        result.tracks[cue.track].add(cue.event)
    return result


def _span(score: Score, first_bar: int | None, last_bar: int | None) -> tuple[int, int]:
    timeline = score.timeline()
    start = timeline.bar_start(first_bar or 1)
    if start and start >= score.end:
        bars = timeline.position(max(0, score.end - 1))[0]
        raise Fault(
            NOWHERE,
            Message(
                "there is no bar {first_bar}; the song ends in bar {bars}",
                first_bar=first_bar or 1,
                bars=bars,
            ),
        )
    end = score.end if last_bar is None else timeline.bar_start(last_bar + 1)
    return start, min(end, score.end)


def _tracks_named(score: Score, names: Sequence[str]) -> set[int]:
    found: set[int] = set()
    for name in names:
        found |= _tracks_called(score, name) or _tracks_listed(score, name)
    return found


def _tracks_listed(score: Score, names: str) -> set[int]:
    """The tracks that a list with commas names, each of which must exist."""
    found: set[int] = set()
    for name in names.split(","):
        called = _tracks_called(score, name.strip())
        if not called:
            known = list(dict.fromkeys(track.name for track in score.tracks if track.note_count))
            shown = known[:_MAX_NAMES_SHOWN] + ["..."] * (len(known) > _MAX_NAMES_SHOWN)
            hint = Message("; choose from {choices}", choices=", ".join(shown)) if known else ""
            raise Fault(NOWHERE, Message('there is no track "{name}"{hint}', name=name, hint=hint))
        found |= called
    return found


def _tracks_called(score: Score, name: str) -> set[int]:
    """The tracks of exactly that name, or else those with that name or title in any case."""
    tracks = list(enumerate(score.tracks))
    return {number for number, track in tracks if track.name == name} or {
        number
        for number, track in tracks
        if name and name.casefold() in (track.name.casefold(), score.track_title(track).casefold())
    }


def _is_note(event: Event) -> bool:
    return event.status < midi.CONTROL


def _until(song: list[Cue], end: int, closed: bool) -> list[Cue]:
    """What comes before `end` (and at it, if `closed`), with notes and pedals released there."""
    kept = [cue for cue in song if cue.event.tick < end + closed]
    pedals: dict[tuple[int, int, int], Cue] = {}
    for cue in kept:
        event = cue.event
        if event.length >= 0:
            event.length = min(event.length, end - event.tick)
        elif event.kind == midi.CONTROL and event.first in _PEDALS:
            pedals[cue.port, event.channel, event.first] = cue
    for cue in pedals.values():
        pedal = cue.event
        if pedal.second >= midi.PEDAL_DOWN:
            release = Event(end, pedal.status, pedal.first, 0, pedal.origin)
            kept.append(Cue(release, cue.track, cue.port))
    return kept


def _since(song: list[Cue], start: int, shortest: int) -> list[Cue]:
    """What comes from `start` on, moved to tick 0, after the settings in force there.

    A note held across the start is struck again, unless it is a drum or is about to end.
    """
    before = [cue for cue in song if cue.event.tick < start]
    settings = in_force(before)
    _gather(settings, song)
    held = []
    for cue in before:
        remaining = cue.event.tick + cue.event.length - start
        if remaining > shortest and not cue.drums:
            cue.event.length = remaining
            held.append(cue)
    after = song[len(before) :]
    # Whatever the bar itself sets before its first note is meant for the held notes too.
    opening = next(
        (at for at, cue in enumerate(after) if cue.event.tick > start or _is_note(cue.event)),
        len(after),
    )
    kept = settings + after[:opening] + held + after[opening:]
    for cue in kept:
        cue.event.tick = max(0, cue.event.tick - start)
    return kept


def _gather(settings: list[Cue], song: list[Cue]) -> None:
    """Move settings to earlier tracks where their order depends on it.

    They will all share one tick, and within a tick, a player goes through the tracks in turn.
    """
    first_of_port: dict[int, int] = {}
    first_of_channel: dict[tuple[int, int], int] = {}
    for cue in sorted(song, key=lambda cue: -cue.track):
        first_of_port[cue.port] = first_of_channel[cue.port, cue.event.channel] = cue.track
    ports_with_later_exclusive = set()
    for cue in reversed(settings):
        event = cue.event
        if event.is_meta(midi.TEMPO) or event.is_meta(midi.METER):
            cue.track = 0
        elif event.status in (midi.SYSEX, midi.ESCAPE):
            ports_with_later_exclusive.add(cue.port)
            cue.track = first_of_port[cue.port]
        elif event.status < midi.SYSEX and cue.port in ports_with_later_exclusive:
            cue.track = first_of_port[cue.port]
        elif event.status < midi.SYSEX:
            cue.track = first_of_channel[cue.port, event.channel]


def _transpose(cue: Cue, semitones: int) -> None:
    event = cue.event
    if event.is_meta(midi.KEY_SIGNATURE) and semitones % 12:
        sharps = int.from_bytes(event.data[:1], "big", signed=True)
        sharps = (sharps + 7 * semitones + 5) % 12 - 5  # from five flats to six sharps
        event.data = sharps.to_bytes(1, "big", signed=True) + event.data[1:]
    elif _is_note(event) and not cue.drums:
        event.first = _transposed(event.first, semitones, event.origin)
    elif event.kind == midi.CONTROL and event.first == _PORTAMENTO_FROM and not cue.drums:
        event.second = _transposed(event.second, semitones, event.origin)


def _transposed(key: int, semitones: int, origin: int) -> int:
    if not 0 <= key + semitones < 128:
        message = Message(
            "{key_name} transposed by {semitones:+} is beyond MIDI's keys (C-1 to G9)",
            key_name=key_name(key),
            semitones=semitones,
        )
        raise Fault(origin, message)
    return key + semitones
