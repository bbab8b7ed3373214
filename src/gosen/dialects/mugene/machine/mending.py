"""Mends a finished track that a MIDI file could not hold as it is. Few songs need this."""

from gosen.dialects.mugene.song import Song
from gosen.score import midi
from gosen.score.track import HIGH, LOW_BITS, Track
from gosen.source.messages import Message


def move_to_front(track: Track, count: int) -> None:
    """Put the last `count` events, which are at tick 0, before the others there."""
    places = [at for at, stamp in enumerate(track.stamps) if not stamp >> HIGH]
    for column in (track.word_column, track.origin_column):
        values = [column[at] for at in places]
        for at, value in zip(places, values[-count:] + values[:-count], strict=True):
            column[at] = value


def close_exclusives(song: Song, track: Track) -> None:
    """Give an F7 to each exclusive message that has none, unless an escape event continues it."""
    places = [slot & LOW_BITS for slot in track.schedule()]
    places = [at for at in places if track.words[at] & 0xFF in (midi.SYSEX, midi.ESCAPE)]
    statuses = [track.words[at] & 0xFF for at in places]
    for at, status, following in zip(places, statuses, [*statuses[1:], midi.SYSEX], strict=False):
        payload = track.words[at] >> HIGH
        if status == following == midi.SYSEX and not track.payloads[payload].endswith(b"\xf7"):
            track.payloads[payload] += b"\xf7"
            message = Message("this exclusive message does not end with #F7, so that is added")
            song.warn("unfinished", track.origins[at], message)
