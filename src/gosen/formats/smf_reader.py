"""Reading Standard MIDI Files.

The reader finds what music there is, as a player would, and leaves a score that writes back as a
valid file of the same sound. It warns once of each kind of slip, with its offset, and refuses only
a broken file in which it finds no note.
"""

import re

from gosen.formats.smf_chunks import (
    END_OF_TRACK,
    HEAD,
    Slips,
    find_header,
    find_track,
    number,
    track_limit,
)
from gosen.formats.smf_notes import LooseNotes
from gosen.score import midi
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.score.track_data import BrokenData, TrackData
from gosen.source.limits import MAX_TICK, Budget
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE
from gosen.source.report import Reporter
from gosen.system.typing import Final

_HEADER_SIZE: Final = 6
_MOST_TRACKS: Final = 0xFFFF
_GUESSED_RESOLUTION: Final = 480
_SEQUENCES: Final = 2  # the format whose tracks play one after another
_SMPTE_OFFSET: Final = 0x54
_META_SIZES: Final = {
    midi.CHANNEL_PREFIX: 1,
    midi.PORT: 1,
    midi.TEMPO: 3,
    _SMPTE_OFFSET: 5,
    midi.METER: 4,
    midi.KEY_SIGNATURE: 2,
}
# By a header's frame rate: how many frames make a beat, and the microseconds that they take.
_FRAME_RATES: Final = {
    24: (24, 1_000_000),
    25: (25, 1_000_000),
    29: (30, 1_001_000),
    30: (30, 1_000_000),
}
# Where to read on after damage: noise seldom looks like a status byte and several messages more.
_WAIT: Final = rb"[\x81-\xff]?[\0-\x7f]"
_MESSAGE: Final = rb"(?:[\x80-\xbf\xe0-\xef]?[\0-\x7f]{2}|[\xc0-\xdf][\0-\x7f])"
_META: Final = rb"\xff(?:[\0-\x09\x20\x21\x51\x58\x59][\0-\x7f]|\x2f\0)"
_SOUND_EVENTS: Final = re.compile(
    rb"(?=[\0-\x7f][\x80-\xff])(?:(?:%b%b){8}|(?:%b%b){0,7}(?:%b%b|\Z))"
    % (_WAIT, _MESSAGE, _WAIT, _MESSAGE, _WAIT, _META)
)
_LONGEST_DOUBTFUL_WAIT: Final = 2000  # beats, in a track that has shown damage


def read(data: bytes, report: Reporter, budget: Budget) -> Score:
    return _Reader(data, report, budget, as_song=True).read()


def read_tracks(data: bytes, report: Reporter, budget: Budget) -> Score:
    """For copying from: each track has its own events, and no others."""
    return _Reader(data, report, budget, as_song=False).read()


class _Reader:
    def __init__(self, data: bytes, report: Reporter, budget: Budget, as_song: bool) -> None:
        self._data = data
        self._as_song = as_song
        self._score = Score(_GUESSED_RESOLUTION, report, budget)
        self._slips = Slips(report)
        self._notes = LooseNotes(self._score)
        self._format = 1
        self._count = -1  # of tracks, if the header gives it
        self._frame_tempo = 0  # set where time is in frames, so that tempo events have no say
        self._tempo = midi.DEFAULT_TEMPO
        self._is_damaged = False  # the present track

    def read(self) -> Score:
        score, slips = self._score, self._slips
        at, start = find_track(self._data, self._read_header(), slips), 0
        while at >= 0 and len(score.tracks) < _MOST_TRACKS:
            if len(score.tracks) == self._count:
                slips.note(at, Message("there are more tracks than the header counts"))
            track = score.add_track(str(len(score.tracks) + 1))
            if len(score.tracks) == 1 and self._frame_tempo:
                track.tempo(0, self._frame_tempo, NOWHERE)
            if self._format == _SEQUENCES and self._tempo != midi.DEFAULT_TEMPO:
                self._set_tempo(track, start, midi.DEFAULT_TEMPO)
            at = find_track(self._data, self._read_chunk(track, start, at), slips)
            self._notes.end_track()
            if self._format == _SEQUENCES:
                start = track.end
        if len(score.tracks) < self._count:
            message = Message(
                "the file ends before track {number} of {count}",
                number=len(score.tracks) + 1,
                count=self._count,
            )
            slips.note_grave(len(self._data), message)
        score.smf_format = 0 if self._format == 0 and len(score.tracks) == 1 else 1
        if self._as_song:
            score = self._notes.mended(slips)
        score.keeps_note_offs = True
        slips.settle(any(track.note_count for track in score.tracks))
        return score

    def _read_header(self) -> int:
        """Returns where to look for the first track."""
        data, slips = self._data, self._slips
        at = find_header(data, slips)
        if at < 0:
            slips.note_grave(
                0,
                Message("the header is missing, so the speed is a guess"),
                Message('it does not begin with "MThd"'),
            )
            return max(0, data.find(b"MTrk"))
        size, fields = number(data, at + 4, 4), at + HEAD
        if fields + _HEADER_SIZE > len(data):
            slips.note_grave(len(data), Message("the file ends inside its header"))
            return len(data)
        self._format, self._count = number(data, fields, 2), number(data, fields + 2, 2)
        if self._format > _SEQUENCES:
            slips.note_grave(fields, Message("there is no format {number}", number=self._format))
        self._read_division(fields + 4)
        if size < _HEADER_SIZE or data.find(b"MTrk", fields, fields + size + 3) >= 0:
            slips.note(at + 4, Message("the header has 6 bytes, but claims {size}", size=size))
            size = _HEADER_SIZE
        return fields + size

    def _read_division(self, at: int) -> None:
        resolution = number(self._data, at, 2)
        if resolution > 0x7FFF:
            frames, self._frame_tempo = _FRAME_RATES.get(256 - self._data[at], (0, 0))
            resolution = frames * self._data[at + 1]
        if resolution:
            self._score.resolution = resolution
        else:
            self._frame_tempo = 0
            self._slips.note_grave(
                at,
                Message("the header gives a tick no length, so the speed is a guess"),
                Message("the header gives a tick no length"),
            )

    def _read_chunk(self, track: Track, tick: int, at: int) -> int:
        """Returns where to look for the next."""
        data, start = self._data, at + HEAD
        stated_end = start + number(data, at + 4, 4)
        limit = track_limit(data, start, stated_end)
        events = TrackData(data, start, limit)
        events.lets_high_bytes_pass = True
        has_ended = self._read_events(track, tick, events, limit)
        if stated_end > limit == len(data) and not has_ended:
            self._cut_short(track, limit)
        elif limit != stated_end or (events.at < limit and data.startswith(b"MTrk", events.at)):
            message = Message("the length of track {name} is stated wrongly", name=track.name)
            self._slips.note(at + 4, message)
            return events.at
        elif data[events.at : limit].strip(b"\0"):
            message = Message("what follows the end of track {name} is left out", name=track.name)
            self._slips.note(events.at, message)
        return limit

    def _read_events(self, track: Track, tick: int, events: TrackData, limit: int) -> bool:
        """Returns whether the track has an end-of-track event."""
        has_sent = has_ended = self._is_damaged = False
        while not (has_ended or events.at_end()):
            offset = events.at
            try:
                events.read_event()
            except BrokenData as broken:
                events.at = self._recover(track, broken, offset, limit)
                continue
            tick = self._after_wait(tick, events.delta, offset)
            if events.status < midi.SYSEX:
                self._add_message(track, tick, events, offset)
                has_sent = True
            elif events.status != midi.META:
                track.sysex(tick, events.payload, NOWHERE, events.status)
                has_sent = True
            elif events.first == midi.END_OF_TRACK:
                has_ended = True
            elif events.first == midi.PORT and events.payload and not has_sent:
                track.port = events.payload[0]
            else:
                self._add_meta(track, tick, events.first, events.payload, offset)
        track.extend_to(tick, NOWHERE)
        return has_ended

    def _after_wait(self, tick: int, wait: int, offset: int) -> int:
        is_noise = self._is_damaged and wait > _LONGEST_DOUBTFUL_WAIT * self._score.resolution
        if tick + wait <= MAX_TICK and not is_noise:
            return tick + wait
        self._slips.note_grave(
            offset,
            Message("a wait that is too long to be meant is left out"),
            Message("the song is longer than the limit of {limit:,} ticks", limit=MAX_TICK),
        )
        return tick

    def _recover(self, track: Track, broken: BrokenData, event_offset: int, limit: int) -> int:
        """Where to read on. An event that overruns a track which does end has a wrong length."""
        self._is_damaged = True
        overran = broken.offset >= limit
        if overran and not self._data.endswith(END_OF_TRACK, event_offset, limit):
            self._cut_short(track, limit)
            return limit
        offset = event_offset if overran else broken.offset
        message = Message("bytes that make no event are passed over")
        self._slips.note_grave(offset, message, broken.reason)
        found = _SOUND_EVENTS.search(self._data, max(offset, event_offset + 1), limit)
        return found.start() if found else limit

    def _cut_short(self, track: Track, limit: int) -> None:
        self._slips.note_grave(limit, Message("track {name} is cut short", name=track.name))

    def _add_message(self, track: Track, tick: int, events: TrackData, offset: int) -> None:
        status, first, second = events.status, events.first, events.second
        if first | second > 0x7F:
            self._is_damaged = True
            at = events.at - (midi.data_size(status) if first > 0x7F else 1)
            if first > 0x7F and status < midi.PRESSURE:
                message = Message("an event for a key, controller or program above 127 is left out")
                self._slips.note(at, message)
                return
            self._slips.note(at, Message("a value above 127 is read as 127"))
            first, second = min(first, 0x7F), min(second, 0x7F)
        track.message(tick, status, first, second, NOWHERE)
        if status < midi.KEY_PRESSURE:
            self._notes.add(tick, status, first, second, offset)

    def _add_meta(self, track: Track, tick: int, kind: int, data: bytes, offset: int) -> None:
        if kind == midi.METER and len(data) in (2, 3):
            data += midi.USUAL_CLICKS[len(data) - 2 :]
        elif kind == midi.KEY_SIGNATURE and data[1:2] == b"\xff":
            self._slips.note(offset, Message("a key signature's mode of FF is read as minor"))
            data = data[:1] + b"\1"
        size = _META_SIZES.get(kind, len(data))
        data = data[:size]  # the standard tells readers to ignore the surplus
        if len(data) < size or not _makes_sense(kind, data):
            message = Message("a malformed meta event of type {kind:02X} is left out", kind=kind)
            self._slips.note(offset, message)
        elif kind != midi.TEMPO:
            track.meta(tick, kind, data, NOWHERE)
        elif not self._frame_tempo:
            self._set_tempo(track, tick, number(data, 0, size))

    def _set_tempo(self, track: Track, tick: int, tempo: int) -> None:
        """Format 2 becomes format 1, in which players look for tempos in the first track."""
        self._tempo = tempo
        gathers = self._as_song and self._format == _SEQUENCES
        (self._score.tracks[0] if gathers else track).tempo(tick, tempo, NOWHERE)


def _makes_sense(kind: int, data: bytes) -> bool:
    if kind == midi.TEMPO:
        return any(data)
    if kind == midi.METER:
        return data[0] > 0 and data[1] < 16
    if kind == midi.KEY_SIGNATURE:
        return abs(int.from_bytes(data[:1], "big", signed=True)) <= 7 and data[1] <= 1
    return kind < 0x80
