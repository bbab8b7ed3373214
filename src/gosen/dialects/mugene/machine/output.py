"""A track's messages on their way into the score.

A message may be told to wait for the next note's length, which is how `c0e0g2` becomes a chord.
While any waits, those after it queue behind it, so that all reach the track in the order made.

What MIDI cannot say is left out with a warning, since real songs have such notes and channels.
What comes before the start of the song is kept back, and put first once the track is complete.
"""

from gosen.dialects.mugene.song import Song
from gosen.dialects.mugene.syntax.slips import NOT_A_TIE
from gosen.score import midi
from gosen.score.track import HIGH, Track
from gosen.source.messages import Fault, Message, Phrase
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final, final

_LOOK_BACK: Final = 256  # events, in which to find the note before a '&'
_DATA_NAMES: Final[dict[int, tuple[str, str]]] = {
    midi.NOTE_OFF: (Phrase("key"), Phrase("release velocity")),
    midi.NOTE_ON: (Phrase("key"), Phrase("velocity")),
    midi.KEY_PRESSURE: (Phrase("key"), Phrase("pressure")),
    midi.CONTROL: (Phrase("controller"), Phrase("controller value")),
    midi.PROGRAM: (Phrase("program"), ""),
    midi.PRESSURE: (Phrase("pressure"), ""),
}


class _Message:
    def __init__(
        self, tick: int, status: int, first: int, second: int, data: bytes, origin: int
    ) -> None:
        self.tick = tick
        self.status = status
        self.first = first
        self.second = second
        self.data = data
        self.origin = origin


@final
class Output:
    """`unfinished` are earlier tracks that ended with a message waiting.

    As in the original, this track's first note gives them its length.
    """

    def __init__(self, song: Song, track: Track, unfinished: list["Output"]) -> None:
        self.next_waits = False
        self.ampersand = NOWHERE  # the '&' that is the cause of that
        self._unfinished = unfinished
        self.track = track
        self._song = song
        self._budget = song.budget
        self._queue: list[_Message] = []
        self._waiting: list[_Message] = []
        self._early: list[_Message] = []
        self._has_open_exclusive = False
        self._wrong_channel = 1

    def channel_message(self, tick: int, status: int, first: int, second: int, origin: int) -> None:
        if not 0 <= first | second < 128:
            self._out_of_range(tick, status, first, second, origin)
        elif self.next_waits or self._queue or tick < 0:
            self._send(_Message(tick, status, first, second, b"", origin))
        else:
            self.track.message(tick, status, first, second, origin)

    def holds_nothing(self) -> bool:
        """Whether a note can go straight into the track."""
        return not (self.next_waits or self._queue or self._unfinished)

    def vouch_for_note(self) -> None:
        """The last note was struck and released. A track of only such notes needs no checking."""
        self.track.lasting_notes += 1

    def _out_of_range(self, tick: int, status: int, first: int, second: int, origin: int) -> None:
        kind = status & 0xF0
        bad_first = not 0 <= first < 128
        if kind == midi.BEND:
            problem = Message(
                "pitch bend {value} is out of range (-8192 to 8191)",
                value=128 * second + first - 8192,
            )
        else:
            name = _DATA_NAMES[kind][0 if bad_first else 1]
            problem = Message(
                "{name} {value} is out of range (0 to 127)",
                name=name,
                value=first if bad_first else second,
            )
        if kind == midi.NOTE_ON and not bad_first and second > 127:
            self._song.warn(
                "out-of-range", origin, Message("{problem}, so 127 is used", problem=problem)
            )
            self.channel_message(tick, status, first, 127, origin)
        elif kind == midi.NOTE_OFF and not bad_first:
            # Leaving it out would make the note last for ever.
            self._song.warn(
                "out-of-range", origin, Message("{problem}, so 0 is used", problem=problem)
            )
            self.channel_message(tick, status, first, 0, origin)
        elif kind >= midi.CONTROL and not (first | second) & 0x80:
            # The original sends the low byte of each number, which here makes a valid message.
            self._song.warn(
                "out-of-range",
                origin,
                Message("{problem}, so only its low byte is sent", problem=problem),
            )
            self.channel_message(tick, status, first & 0x7F, second & 0x7F, origin)
        else:
            self.leave_out(origin, problem)

    def exclusive(self, tick: int, status: int, data: bytes, origin: int) -> None:
        """`data` is what follows the F0, or the F7 of an escape event."""
        if status == midi.SYSEX and not data.endswith(b"\xf7"):
            self._has_open_exclusive = True
        self._send(_Message(tick, status, 0, 0, data, origin))

    def meta(self, tick: int, meta_type: int, data: bytes, origin: int) -> None:
        self._send(_Message(tick, midi.META, meta_type, 0, data, origin))

    def leave_out(self, origin: int, problem: Message) -> None:
        self._drop(origin)
        self._song.warn(
            "out-of-range",
            origin,
            Message("{problem}, so the message is left out", problem=problem),
        )

    def leave_out_for_channel(self, origin: int, channel: int) -> None:
        """One wrong CH spoils all that follows it, and earns one warning."""
        self._drop(origin)
        if channel != self._wrong_channel:
            self._wrong_channel = channel
            problem = Message("channel {channel} is out of range (1 to 16)", channel=channel)
            self._song.warn(
                "out-of-range",
                origin,
                Message("{problem}, so its messages are left out from here on", problem=problem),
            )

    def _drop(self, origin: int) -> None:
        self.next_waits, self.ampersand = False, NOWHERE
        self._budget.count_event(origin)  # or a loop of such messages would be free

    def end_track(self) -> None:
        if self._waiting:
            message = Message(
                "this waits for the length of the next note, but its track has no more"
            )
            self._song.warn("unfinished", self._waiting[0].origin, message)
            self._unfinished.append(self)

    def complete(self) -> None:
        """Call this once nothing waits any more."""
        if not (self._early or self._has_open_exclusive):
            return
        from gosen.dialects.mugene.machine.mending import close_exclusives, move_to_front

        count = len(self.track.stamp_column)
        self._budget.events -= len(self._early)
        for message in sorted(self._early, key=lambda early: early.tick):
            warning = Message("this comes before the song starts, so it is moved to the start")
            self._song.warn("out-of-range", message.origin, warning)
            message.tick = 0
            self._write(message)
        if len(self.track.stamp_column) > count:
            move_to_front(self.track, len(self.track.stamp_column) - count)
        if self._has_open_exclusive:
            close_exclusives(self._song, self.track)

    def release(self, delay: int) -> None:
        """Move the waiting messages `delay` ticks later, and let all go."""
        while self._unfinished:
            self._unfinished.pop()._let_go(delay)
        if self._queue:
            self._let_go(delay)

    def _let_go(self, delay: int) -> None:
        for message in self._waiting:
            message.tick += delay
        queue, self._queue, self._waiting = self._queue, [], []
        self._budget.events -= len(queue)  # the track counts them now
        for message in queue:
            self._write(message)

    def _send(self, message: _Message) -> None:
        if self.next_waits or self._queue:
            self._budget.spend(len(message.data) // 8, message.origin)
            self._enqueue(message)
        else:
            self._write(message)

    def _enqueue(self, message: _Message) -> None:
        self._budget.count_event(message.origin)
        self._queue.append(message)
        if self.next_waits and message.status != midi.META:
            self._waiting.append(message)
            if self.ampersand != NOWHERE and self._repeats_last_note(message):
                self._song.warn("lookalike", self.ampersand, NOT_A_TIE)
            self.next_waits, self.ampersand = False, NOWHERE

    def _repeats_last_note(self, message: _Message) -> bool:
        """Whether it strikes a key of the last note or chord."""
        words, stamps = self.track.word_column, self.track.stamp_column
        struck_at = -1
        for at in range(len(words) - 1, max(-1, len(words) - _LOOK_BACK), -1):
            if words[at] & 0xF0 == midi.NOTE_ON:
                if struck_at not in (-1, stamps[at] >> HIGH):
                    break
                if words[at] & 0xFFFF == message.first << 8 | message.status:
                    return True
                struck_at = stamps[at] >> HIGH
        return False

    def _write(self, message: _Message) -> None:
        tick, origin = message.tick, message.origin
        if tick < 0:
            self._budget.count_event(origin)
            self._budget.spend(len(message.data) // 8, origin)
            self._early.append(message)
        elif message.status < midi.SYSEX:
            self.track.message(tick, message.status, message.first, message.second, origin)
        elif message.status != midi.META:
            self.track.sysex(tick, message.data, origin, message.status)
        else:
            try:
                self.track.meta(tick, message.first, message.data, origin)
            except Fault as fault:
                self._budget.count_event(origin)
                self._song.warn(
                    "out-of-range",
                    origin,
                    Message("{message}, so it is left out", message=fault.message),
                )
