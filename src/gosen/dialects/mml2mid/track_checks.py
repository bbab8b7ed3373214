"""Mistakes that show only once a whole track has been played."""

from gosen.dialects.mml2mid.syntax.streams import Stream
from gosen.dialects.mml2mid.voice import Voice
from gosen.score import midi
from gosen.source.messages import Message

_CAPITAL_NOTES = r"(?:[A-G](?:16|[1248])(?![0-9])[\s|]*){3,}"


def check_track(voice: Voice, stream: Stream, main_channel: int) -> None:
    """`main_channel` is that of a subtrack's main track, from 0."""
    report = voice.context.report
    if voice.out.is_skipping and voice.has_skipped and voice.skips_from:
        message = Message("'=' skips all the notes from here on; write =0 where they should resume")
        report.warn("never-played", voice.skips_from, message)
    text = stream.text.text()
    if text.endswith("!"):
        origin = stream.text.origin(len(text) - 1, len(text))
        if voice.context.sources.character_at(origin + 1).isdigit():
            message = Message("'!' ends the track; an accent is a note's velocity, as in c4,120")
            report.warn("never-played", origin, message)
    if not voice.tick:
        _check_capitals(voice, stream)
    if not voice.has_channel and (main_channel or voice.is_rhythm or voice.fixed_key):
        _warn_of_channel(voice, main_channel)


def _check_capitals(voice: Voice, stream: Stream) -> None:
    import re

    if found := re.search(_CAPITAL_NOTES, stream.text.text()):
        message = Message("capitals are commands, not notes; write notes in small letters")
        voice.context.report.warn("lookalike", stream.text.origin(*found.span()), message)


def _warn_of_channel(voice: Voice, main_channel: int) -> None:
    name = voice.track.name
    if main_channel:
        message = Message(
            "subtrack {name} plays on channel 1, whichever its main track has;"
            " write C{channel} in it too",
            name=name,
            channel=main_channel + 1,
        )
    else:
        message = Message(
            "track {name} looks like drums, but plays on channel 1; write C10 in it", name=name
        )
    for event in voice.track.events():
        if event.status < midi.SYSEX:
            voice.context.report.warn("wrong-channel", event.origin, message)
            return
