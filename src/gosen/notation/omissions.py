"""Leaving out the events for which a dialect has no command, and saying so.

The words, markers and meters among them are kept as remarks, for the comments.
"""

from collections.abc import Callable

from gosen.notation.parts import Part
from gosen.score import midi
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE

_ODD_EXCLUSIVES = Message("split or malformed exclusive messages")
_KINDS = {
    midi.KEY_PRESSURE: Message("key pressures"),
    midi.PRESSURE: Message("channel pressures"),
    midi.SYSEX: _ODD_EXCLUSIVES,
    midi.ESCAPE: _ODD_EXCLUSIVES,
}
_METAS = {
    midi.TEXT: Message("text events"),
    midi.COPYRIGHT: Message("copyright notices"),
    midi.TRACK_NAME: Message("track names"),
    midi.INSTRUMENT: Message("instrument names"),
    midi.LYRIC: Message("lyrics"),
    midi.MARKER: Message("markers"),
    midi.CUE: Message("cue points"),
    midi.METER: Message("time signatures"),
    midi.KEY_SIGNATURE: Message("key signatures"),
}
_OTHER_METAS = Message("other meta events")
_COMMON_TIME = b"\x04\x02"
_KARAOKE_BREAKS = str.maketrans("/\\", "  ")


def no_command_for(what: Message) -> Message:
    return Message("this dialect cannot hold {what}", what=what)


def omit(parts: list[Part], holds: Callable[[Event], bool], score: Score) -> None:
    """Each kind of loss is told once, at its first place."""
    losses: dict[Message, int] = {}
    timeline = score.timeline()
    for part in parts:
        kept = []
        for event in part.events:
            if event.length >= 0 or holds(event):
                kept.append(event)
            elif _is_missed(event):
                what = _KINDS.get(event.kind) or _METAS.get(event.first, _OTHER_METAS)
                losses.setdefault(no_command_for(what), event.origin)
                if remark := _remark(event, score):
                    part.remarks.append((timeline.position(event.tick)[0], remark))
        part.events = kept
    for loss, origin in losses.items():
        score.report.warn("not-kept", origin, loss)


def warn_of_ports(parts: list[Part], score: Score) -> None:
    """For a dialect that has none."""
    if len({part.port or 0 for part in parts if part.channel is not None}) > 1:
        message = Message("this dialect has no ports, so all tracks share the same 16 channels")
        score.report.warn("not-kept", NOWHERE, message)


def _is_missed(event: Event) -> bool:
    """Some events say nothing, or only what a player would assume."""
    if event.status != midi.META:
        return event.kind != midi.NOTE_OFF
    if event.first == midi.METER:
        return bool(event.tick) or not event.data.startswith(_COMMON_TIME)
    return bool(event.data) and event.first != midi.CHANNEL_PREFIX


def _remark(event: Event, score: Score) -> str:
    """Syllables bring their own blanks."""
    if event.is_meta(midi.METER):
        return f" ({event.data[0]}/{1 << event.data[1]}) "
    if event.is_meta(midi.MARKER) or event.is_meta(midi.CUE):
        return f" [{score.text(event.data)}] "
    if event.is_meta(midi.LYRIC) or (event.is_meta(midi.TEXT) and event.tick):
        return score.text(event.data).translate(_KARAOKE_BREAKS)
    return ""
