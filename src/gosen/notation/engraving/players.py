"""Finding a score's parts, with their instruments, names and notes."""

import re
from collections import Counter
from dataclasses import dataclass, field

from gosen.notation import parts
from gosen.notation.engraving.lengths import Lengths
from gosen.notation.engraving.model import Note, Part
from gosen.score import general_midi, midi
from gosen.score.cues import cues
from gosen.score.events import Event
from gosen.score.score import Score

_USUAL_VOLUME = 100
_KIT = frozenset({35, 36, 37, 38, 39, 40, 42, 44, 46, 49, 51})  # the drums that most songs keep to
_HAND = re.compile(r"(^|, )(right|left) hand$", re.IGNORECASE)  # as tidying names them
_VARIANT = re.compile(r" \(.*\)| \d$")
_PLAINER_NAMES = {0: "Piano", 1: "Piano", 46: "Harp", 48: "Strings", 49: "Strings"}


@dataclass
class _Channel:
    program: int | None = None
    volume: int = _USUAL_VOLUME
    expression: int = 127

    def receive(self, event: Event) -> None:
        if event.kind == midi.PROGRAM:
            self.program = event.first
        elif event.kind == midi.CONTROL and event.first == midi.VOLUME:
            self.volume = event.second
        elif event.kind == midi.CONTROL and event.first == midi.EXPRESSION:
            self.expression = event.second


@dataclass
class _Playing:
    """A part's notes, and its channel's program and gain as each is struck."""

    events: list[Event] = field(default_factory=list)
    programs: list[int | None] = field(default_factory=list)
    gains: list[int] = field(default_factory=list)


def find_parts(score: Score) -> list[Part]:
    """In the order of the tracks. Their notes' times are not yet fitted to bars."""
    lengths = Lengths(score)
    found: list[Part] = []
    for (track, port, channel, drums), playing in sorted(_playings(score).items()):
        is_general_midi = parts.Part(channel, port).general_midi
        program = Counter(playing.programs).most_common(1)[0][0] if is_general_midi else None
        drums = drums and (is_general_midi or _is_kit(playing.events))
        notes = _weighed(lengths.notes(playing.events, drums), playing.gains)
        if found and _is_other_hand(score, found[-1], track, channel):
            found[-1].hands.append(notes)
        else:
            found.append(Part(track, port, channel, drums, program, hands=[notes]))
    _name(score, found)
    return found


def _playings(score: Score) -> dict[tuple[int, int, int, bool], _Playing]:
    playings: dict[tuple[int, int, int, bool], _Playing] = {}
    channels: dict[tuple[int, int], _Channel] = {}
    # What a later track sets at the same tick is meant for the note too.
    for cue in sorted(cues(score), key=lambda cue: (cue.event.tick, cue.event.length >= 0)):
        event = cue.event
        wire = cue.port, event.channel
        channel = channels.get(wire) or channels.setdefault(wire, _Channel())
        if event.length < 0:
            channel.receive(event)
            continue
        place = (cue.track, *wire, cue.drums)
        playing = playings.get(place) or playings.setdefault(place, _Playing())
        playing.events.append(event)
        playing.programs.append(channel.program)
        playing.gains.append(channel.volume * channel.expression)
    return playings


def _is_kit(events: list[Event]) -> bool:
    """On the FM TOWNS's own voices, the drum channel may as well have a tune."""
    return 10 * sum(event.first in _KIT for event in events) >= 9 * len(events)


def _weighed(notes: list[Note], gains: list[int]) -> list[Note]:
    """A part's usual volume is only its place in the mix, but a change of it is a dynamic."""
    usual = sorted(gains)[3 * len(gains) // 4] or 1
    for note, gain in zip(notes, gains, strict=True):
        note.loudness *= gain / usual
    return notes


def _is_other_hand(score: Score, part: Part, track: int, channel: int) -> bool:
    first, second = score.tracks[part.track], score.tracks[track]
    same_player = first.name == second.name and part.channel == channel and len(part.hands) == 1
    return score.is_notated and same_player and bool(_HAND.search(score.track_title(second)))


def _name(score: Score, found: list[Part]) -> None:
    """By the track's title, or its channel's; else by the instrument; else as the song calls it."""
    titles = {part: _title(score, part) for part in found}
    shared = {(part.port, part.channel): titles[part] for part in found[::-1] if titles[part]}
    for part in found:
        part.name = titles[part] or shared.get((part.port, part.channel)) or _instrument(part)
        part.name = part.name or f"Track {score.tracks[part.track].name}"
    counts, seen = Counter(part.name for part in found), Counter[str]()
    for part in found:
        if counts[part.name] > 1:
            seen[part.name] += 1
            part.name += f" {seen[part.name]}"


def _title(score: Score, part: Part) -> str:
    """The first name in the first track is the song's."""
    metas = score.tracks[part.track].metas()
    names = [event for event in metas if event.first == midi.TRACK_NAME][part.track == 0 :]
    names += [event for event in metas if event.first == midi.INSTRUMENT]
    title = " ".join(score.text(names[0].data).split()) if names else ""
    return _HAND.sub("", title) if len(part.hands) > 1 else title


def _instrument(part: Part) -> str:
    if part.drums:
        return "Drums"
    if part.program is None:
        return ""
    return _PLAINER_NAMES.get(part.program) or _VARIANT.sub("", general_midi.PROGRAMS[part.program])
