"""The mistakes that show in the Score itself, whichever dialect made it.

This runs on every compile, so a track is first searched as byte strings, one byte an event, which
takes no Python loop. Only a track in which that finds something is read event by event.
"""

from gosen.score import midi
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.score.track import HIGH, Track
from gosen.source.limits import MAX_TICK
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final

_KEY_AND_CHANNEL: Final = 0x7F0F  # of a word
_DRUM_NOTE: Final = midi.NOTE_ON | midi.DRUM_CHANNEL
_ALL_SOUND_OFF: Final = 120
_ALL_NOTES_OFF: Final = 123  # and every controller above it
# For `bytes.translate`: 0 for the status of a note that is no drum; 0 for a byte of 0 or 1.
_UNLESS_PITCHED: Final = b"\1" * 0x90 + b"\0" * 9 + b"\1" + b"\0" * 6 + b"\1" * 0x60
_UNLESS_BELOW_2: Final = b"\0\0" + b"\1" * 254
_BYTES: Final = bytes(range(256))
_KINDS: Final = b"".join([bytes([kind]) * 16 for kind in range(0, 256, 16)])


class _Columns:
    """A track, and what its words' bytes tell at a glance."""

    def __init__(self, track: Track) -> None:
        self.track = track
        self.statuses = track.word_bytes(0)
        self.kinds = self.statuses.translate(_KINDS)

    def may_have_odd_notes(self) -> bool:
        """Whether a note that is no drum may have no length, or be pressed and not released."""
        if self.track.lasting_notes == self.track.note_count:
            return False
        # A byte of this is 0 where such a note is loose or has no length (or, rarely, is long).
        ordinary = (
            int.from_bytes(self.statuses.translate(_UNLESS_PITCHED))
            | int.from_bytes(self.track.word_bytes(4).translate(_UNLESS_BELOW_2))
            | int.from_bytes(self.track.word_bytes(5))
        )
        if ordinary.to_bytes(len(self.statuses)).find(0) < 0:
            return False
        # Where all notes are loose, they are nearly always released in the order of their pressing.
        keys = int.from_bytes(self.track.word_bytes(1))
        return self._notes(midi.NOTE_ON, keys) != self._notes(midi.NOTE_OFF, keys)

    def _notes(self, kind: int, keys: int) -> bytes:
        """The keys and then the channels of the events of one kind."""
        others = _BYTES[:kind] + _BYTES[kind + 16 :]
        top_bit_on_others = b"\x80" * kind + bytes(16) + b"\x80" * (240 - kind)
        marked = keys | int.from_bytes(self.statuses.translate(top_bit_on_others))
        own_keys = marked.to_bytes(len(self.statuses)).translate(None, _BYTES[0x80:])
        return own_keys + self.statuses.translate(_BYTES[:16] * 16, others)

    def plays_on(self, channel: int) -> bool:
        return self.statuses.find(midi.NOTE_ON | channel) >= 0

    def events(self, kind: int) -> list[Event]:
        """The events of one kind in time order. Meta events are of the kind SYSEX."""
        found = []
        at = self.kinds.find(kind)
        while at >= 0:
            found.append(self.track.event_at(at))
            at = self.kinds.find(kind, at + 1)
        return sorted(found, key=_tick)


def check(score: Score) -> None:
    """Add a warning for each mistake to the score's report."""
    tracks = [_Columns(track) for track in score.tracks]
    for columns in tracks:
        if columns.statuses.find(midi.SYSEX) >= 0:
            _check_exclusives(score, columns.events(midi.SYSEX))
    _check_notes(score, tracks)
    _check_programs(score, tracks)
    if not any(track.note_count for track in score.tracks):
        _check_silence(score, b"".join([columns.statuses for columns in tracks]))


def _check_silence(score: Score, statuses: bytes) -> None:
    """Two kinds of file need no notes: definitions to include, and settings for a sound module."""
    report = score.report
    if report.has_warned("no-notes", "silent-note", "never-played", "out-of-range"):
        return
    if statuses:
        prepares_music = midi.META in statuses or midi.PROGRAM in statuses.translate(_KINDS)
        is_meant = midi.SYSEX in statuses or not prepares_music
    else:
        is_meant = all(track.name == "tempo" for track in score.tracks)
    if report.has_warned("lookalike") or not is_meant:
        report.warn("no-notes", NOWHERE, Message("the song has no notes"))


def _tick(event: Event) -> int:
    return event.tick


def _check_exclusives(score: Score, events: list[Event]) -> None:
    """A message may go on in packets of the status F7, until one of them ends it."""
    unfinished: list[Event] = []
    is_open = False
    for event in events:
        if event.status == midi.SYSEX:
            is_open = midi.ESCAPE not in event.data
            if is_open:
                unfinished.append(event)
        elif is_open and event.status == midi.ESCAPE and midi.ESCAPE in event.data:
            is_open = False
            unfinished.pop()
    for event in unfinished:
        if not score.report.has_warned_at(event.origin):
            message = Message("this exclusive message never ends; its last byte must be F7")
            score.report.warn("unfinished", event.origin, message)


def _check_notes(score: Score, tracks: list[_Columns]) -> None:
    silent: list[Event] = []
    pressed: set[int] = set()
    for columns in tracks:
        if columns.may_have_odd_notes():
            _find_odd_notes(columns.track, silent, pressed)
    stuck = _never_released(score, pressed) if pressed else []
    if not (silent or stuck):
        return
    drums = _drum_channels(tracks)  # a drum sounds however short it is, and dies away by itself
    for note in silent:
        if note.channel not in drums and not score.report.has_warned_at(note.origin):
            message = Message(
                "this note ends as it starts, so it cannot be heard; "
                "make it longer, or cut less off its end"
            )
            score.report.warn("silent-note", note.origin, message)
    for note in stuck:
        if note.channel not in drums and not score.report.has_warned_at(note.origin):
            message = Message(
                "key {key} is pressed here and never let go; add its note-off", key=note.first
            )
            score.report.warn("stuck-note", note.origin, message)


def _find_odd_notes(track: Track, silent: list[Event], pressed: set[int]) -> None:
    """Add the notes of no length, and the keys that the track presses more than it releases."""
    presses: dict[int, int] = {}
    origins: set[int] = set()
    for index in range(len(track.word_column)):
        word: int = track.word_column[index]
        if word & 0xFF >= midi.KEY_PRESSURE or word >> HIGH > 1:
            continue
        if word >> HIGH == 0:
            key = word & _KEY_AND_CHANNEL
            presses[key] = presses.get(key, 0) + (1 if _is_press(word) else -1)
        elif word & 0xFF != _DRUM_NOTE and track.origin_column[index] not in origins:
            origins.add(track.origin_column[index])
            silent.append(track.event_at(index))
    pressed.update([key for key, count in presses.items() if count > 0])


def _is_press(word: int) -> bool:
    return word & 0xF0 == midi.NOTE_ON and word & 0xFF_0000 != 0


def _never_released(score: Score, keys: set[int]) -> list[Event]:
    """The last press of each key, if no track releases it afterwards in any way."""
    presses: dict[int, Event] = {}
    releases: dict[int, int] = {}  # by key, the latest stamp
    for track in score.tracks:
        for index, word in enumerate(track.words):
            key, kind = word & _KEY_AND_CHANNEL, word & 0xF0
            released: list[int] = []
            if kind == midi.CONTROL and (key >> 8 == _ALL_SOUND_OFF or key >> 8 >= _ALL_NOTES_OFF):
                released = [other for other in keys if other & 0x0F == key & 0x0F]
            elif kind < midi.KEY_PRESSURE and key in keys:
                if word >> HIGH or not _is_press(word):
                    released = [key]
                elif key not in presses or track.stamps[index] > _stamp(presses[key]):
                    presses[key] = track.event_at(index)
            for key in released:
                stamp = track.stamps[index] + (max(0, (word >> HIGH) - 1) << HIGH)
                releases[key] = max(releases.get(key, 0), stamp)
    return [press for key, press in presses.items() if releases.get(key, 0) < _stamp(press)]


def _stamp(event: Event) -> int:
    return event.tick << HIGH | event.order


def _drum_channels(tracks: list[_Columns]) -> set[int]:
    events = [event for columns in tracks for event in columns.events(midi.SYSEX)]
    if not any(event.status == midi.SYSEX for event in events):
        return {midi.DRUM_CHANNEL}
    from gosen.score.cues import drum_channels

    events += [event for columns in tracks for event in columns.events(midi.CONTROL)]
    return drum_channels(sorted(events, key=_tick))


def _check_programs(score: Score, tracks: list[_Columns]) -> None:
    choosers: dict[int, list[_Columns]] = {}
    for columns in tracks:
        if columns.kinds.find(midi.PROGRAM) >= 0:
            for channel in range(16):
                if columns.statuses.find(midi.PROGRAM | channel) >= 0 and columns.plays_on(channel):
                    choosers.setdefault(channel, []).append(columns)
    for channel, sharing in choosers.items():
        if len(sharing) > 1:
            by_port: dict[int, list[_Columns]] = {}
            for columns in sharing:
                by_port.setdefault(_port(columns), []).append(columns)
            for rivals in by_port.values():
                _check_channel(score, channel, rivals)


def _port(columns: _Columns) -> int:
    moves = [event for event in columns.events(midi.SYSEX) if event.is_meta(midi.PORT)]
    return moves[-1].data[0] if moves else columns.track.port or 0


def _check_channel(score: Score, channel: int, tracks: list[_Columns]) -> None:
    """Warn where one track changes the program and another then plays, having chosen otherwise."""
    changes = [
        (change, columns)
        for columns in tracks
        for change in columns.events(midi.PROGRAM)
        if change.channel == channel
    ]
    changes.sort(key=lambda change: change[0].tick)
    ends = [change.tick for change, _ in changes[1:]] + [MAX_TICK + 1]
    chosen: dict[_Columns, int] = {}
    starts = _NoteStarts(channel)
    for (change, changer), end in zip(changes, ends, strict=True):
        chosen[changer] = change.first
        for other, program in chosen.items():
            if program == change.first or not starts.has_any(other, change.tick, end):
                continue
            # A track that has done playing may well set the channel up for the next one.
            still_plays = starts.has_any(changer, change.tick, MAX_TICK + 1)
            if still_plays and not score.report.has_warned_at(change.origin):
                message = Message(
                    "this also changes the instrument of track {other}, which plays on channel "
                    "{channel} too; give track {track} a channel of its own",
                    other=other.track.name,
                    channel=channel + 1,
                    track=changer.track.name,
                )
                score.report.warn("shared-channel", change.origin, message)
            break


class _NoteStarts:
    """When each track strikes its notes on one channel, worked out on first asking."""

    def __init__(self, channel: int) -> None:
        self._status = midi.NOTE_ON | channel
        self._ticks: dict[_Columns, list[int]] = {}

    def has_any(self, columns: _Columns, start: int, end: int) -> bool:
        import bisect

        if columns not in self._ticks:
            events = zip(columns.track.stamps, columns.track.words, strict=True)
            self._ticks[columns] = sorted(
                [s >> HIGH for s, word in events if word & 0xFF == self._status and _is_press(word)]
            )
        ticks = self._ticks[columns]
        return bisect.bisect_left(ticks, start) < bisect.bisect_left(ticks, end)
