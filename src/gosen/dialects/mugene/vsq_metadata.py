"""`--use-vsq-metadata`: long meta events in numbered pieces, as Vocaloid programs read them."""

from gosen.score import midi
from gosen.score.score import Score

_LONGEST = 127
_PIECE = _LONGEST - len("DM:0000:")


def split_long_metas(score: Score) -> Score:
    copy = score.blank_copy()
    for track in score.tracks:
        new = copy.add_track(track.name)
        for event in track.events_as_added():
            if event.status != midi.META or len(event.data) <= _LONGEST:
                new.add(event)
                continue
            for number, start in enumerate(range(0, len(event.data), _PIECE)):
                piece = b"DM:%04d:%b" % (number, event.data[start : start + _PIECE])
                new.meta(event.tick, event.first, piece, event.origin)
    return copy
