"""Mistakes that show only once a whole track has been played."""

import re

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
    if not voice.tick and (found := re.search(_CAPITAL_NOTES, stream.text.text())):
        message = Message("capitals are commands, not notes; write notes in small letters")
        report.warn("lookalike", stream.text.origin(found.start(), found.end()), message)
    if main_channel and not voice.has_channel:
        sent = [event for event in voice.track.events() if event.status < midi.SYSEX]
        if sent:
            message = Message(
                "subtrack {name} plays on channel 1, whichever its main track has;"
                " write C{channel} in it too",
                name=voice.track.name,
                channel=main_channel + 1,
            )
            report.warn("wrong-channel", sent[0].origin, message)
