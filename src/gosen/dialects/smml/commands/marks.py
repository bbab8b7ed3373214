"""Where tracks meet: marks, at which they wait for each other, and their names and channels."""

from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.dialects.smml.syntax.steps import Passage
from gosen.dialects.smml.syntax.timing import Mark
from gosen.dialects.smml.table import Ordinal, Value, structure
from gosen.dialects.smml.voice import Voice
from gosen.score import midi
from gosen.source.limits import MAX_NUMBER
from gosen.source.messages import Fault, Message
from gosen.source.report import Reporter


def _mark_name(cursor: Scanner) -> str:
    return arguments.name(cursor, ",@")


def _channel(cursor: Scanner) -> int:
    if cursor.take("drum"):
        return midi.DRUM_CHANNEL
    return arguments.in_range(cursor, arguments.CHANNEL)


structure.add(
    "(mark:)",
    Value("name", _mark_name),
    Ordinal("use", 1, MAX_NUMBER, optional=True),
    help="Wait for the other tracks that have this mark. Its second use is `name@2` or `name,2`.",
    example="c3 (mark:in) d ||| e (mark:in) f",
)


@structure(
    "(track:)",
    Value("name", arguments.word),
    help="Name the track. Tracks of one name share the first one's channel.",
    example="(track:keys) c ||| (track:keys) e",
)
def name_track(voice: Voice, name: str) -> None:
    song = voice.song
    voice.channel = song.named_channels.setdefault(name, voice.channel)
    if song.moved_tracks.get(name, voice.channel) != voice.channel:
        message = Message(
            "the earlier track of this name moved to (ch:{channel}), and this one does not",
            channel=song.moved_tracks[name],
        )
        voice.doubts["wrong-channel"] = voice.origin, message


@structure(
    "(ch:)",
    Value("channel (0 to 15) or drum", _channel),
    help="Change the MIDI channel, counted from 0.",
    example="(ch:2) c (ch:drum) {36}",
)
def set_channel(voice: Voice, channel: int) -> None:
    voice.channel = voice.song.moved_tracks[voice.track.name] = channel
    voice.doubts.pop("wrong-channel", None)


def align(passages: list[Passage], marks: list[list[Mark]], report: Reporter) -> None:
    """Give each mark the ticks for which its track must wait there."""
    ahead = [_distinct(found)[::-1] for found in marks]
    expected: dict[tuple[str, int], int] = {}
    for found in ahead:
        for mark in found:
            expected[mark.key] = expected.get(mark.key, 0) + 1
    _warn_of_lone(passages, ahead, report)
    delays = [0] * len(passages)
    waiting: dict[tuple[str, int], list[int]] = {}
    moving = list(range(len(passages)))
    while moving:
        track = moving.pop()
        if not ahead[track]:
            continue
        key = ahead[track][-1].key
        waiting.setdefault(key, []).append(track)
        if len(waiting[key]) == expected[key]:
            tracks = waiting.pop(key)
            latest = max([ahead[track][-1].tick + delays[track] for track in tracks])
            for track in tracks:
                mark = ahead[track].pop()
                passages[track].ticks[mark.at] = latest - mark.tick - delays[track]
                delays[track] = latest - mark.tick
            moving += tracks
    for passage, found in zip(passages, ahead, strict=True):
        if found:
            message = Message(
                "the tracks have their marks in different orders, so this one is never met"
            )
            raise Fault(passage.origins[found[-1].at], message)


def _warn_of_lone(passages: list[Passage], marks: list[list[Mark]], report: Reporter) -> None:
    """A name that only one of several tracks has is likely to be misspelt."""
    firsts: dict[str, dict[int, int]] = {}
    for track, found in enumerate(marks):
        for mark in found:
            firsts.setdefault(mark.key[0], {})[track] = passages[track].origins[mark.at]
    for name, origins in firsts.items():
        if len(origins) == 1 < len(passages):
            message = Message('no other track has the mark "{name}", so none waits here', name=name)
            report.warn("ignored", origins.popitem()[1], message)


def _distinct(marks: list[Mark]) -> list[Mark]:
    """A track can wait only once for one use of a name."""
    firsts: dict[tuple[str, int], Mark] = {}
    for mark in marks:
        firsts.setdefault(mark.key, mark)
    return list(firsts.values())
