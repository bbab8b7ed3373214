"""A track's messages on their way into the score.

A message may be told to wait for the next note's length, which is how `c0e0g2` becomes a chord.
While any waits, those after it queue behind it, so that all reach the track in the order made.

What MIDI cannot say is left out with a warning, since real songs have such notes and channels.
"""

from typing import Final

from gosen.score import midi
from gosen.score.track import Track
from gosen.source.limits import Budget
from gosen.source.messages import Fault, Message
from gosen.source.report import Reporter

_DATA_NAMES: Final = {
    midi.NOTE_OFF: ("key", "release velocity"),
    midi.NOTE_ON: ("key", "velocity"),
    midi.KEY_PRESSURE: ("key", "pressure"),
    midi.CONTROL: ("controller", "controller value"),
    midi.PROGRAM: ("program", ""),
    midi.PRESSURE: ("pressure", ""),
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


class Output:
    """`unfinished` are earlier tracks that ended with a message waiting.

    As in the original, this track's first note gives them its length.
    """

    def __init__(
        self, track: Track, report: Reporter, budget: Budget, unfinished: list["Output"]
    ) -> None:
        self.next_waits = False
        self._unfinished = unfinished
        self._track = track
        self._report = report
        self._budget = budget
        self._queue: list[_Message] = []
        self._waiting: list[_Message] = []
        self._warned: set[int] = set()
        self._wrong_channel = 1

    def channel_message(self, tick: int, status: int, first: int, second: int, origin: int) -> None:
        if not 0 <= first | second < 128:
            self._out_of_range(tick, status, first, second, origin)
        elif self.next_waits or self._queue:
            self._enqueue(_Message(tick, status, first, second, b"", origin))
        else:
            self._track.message(tick, status, first, second, origin)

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
            self.warn("out-of-range", origin, Message("{problem}, so 127 is used", problem=problem))
            self.channel_message(tick, status, first, 127, origin)
        elif kind == midi.NOTE_OFF and not bad_first:
            # Leaving it out would make the note last for ever.
            self.warn("out-of-range", origin, Message("{problem}, so 0 is used", problem=problem))
            self.channel_message(tick, status, first, 0, origin)
        elif kind >= midi.CONTROL and not (first | second) & 0x80:
            # The original sends the low byte of each number, which here makes a valid message.
            self.warn(
                "out-of-range",
                origin,
                Message("{problem}, so only its low byte is sent", problem=problem),
            )
            self.channel_message(tick, status, first & 0x7F, second & 0x7F, origin)
        else:
            self.leave_out(origin, problem)

    def exclusive(self, tick: int, data: bytes, origin: int) -> None:
        """`data` is what follows the F0."""
        if not data.endswith(b"\xf7"):
            self.leave_out(origin, Message("an exclusive message must end with #F7"))
        elif not data[:-1].isascii():
            self.leave_out(
                origin,
                Message("exclusive data {max} is out of range (0 to 127)", max=max(data[:-1])),
            )
        else:
            self._send(_Message(tick, midi.SYSEX, 0, 0, data, origin))

    def meta(self, tick: int, meta_type: int, data: bytes, origin: int) -> None:
        self._send(_Message(tick, midi.META, meta_type, 0, data, origin))

    def leave_out(self, origin: int, problem: Message) -> None:
        self._drop(origin)
        self.warn(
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
            self.warn(
                "out-of-range",
                origin,
                Message("{problem}, so its messages are left out from here on", problem=problem),
            )

    def _drop(self, origin: int) -> None:
        self.next_waits = False
        self._budget.count_event(origin)  # or a loop of such messages would be free

    def warn(self, name: str, origin: int, message: Message) -> None:
        """Warn once of each place, however its numbers change from pass to pass."""
        if origin not in self._warned:
            self._warned.add(origin)
            self._report.warn(name, origin, message)

    def end_track(self) -> None:
        if self._waiting:
            message = Message(
                "this waits for the length of the next note, but its track has no more"
            )
            self.warn("unfinished", self._waiting[0].origin, message)
            self._unfinished.append(self)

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
            self.next_waits = False

    def _write(self, message: _Message) -> None:
        tick, origin = message.tick, message.origin
        if message.status < midi.SYSEX:
            self._track.message(tick, message.status, message.first, message.second, origin)
        elif message.status == midi.SYSEX:
            self._track.sysex(tick, message.data, origin)
        else:
            try:
                self._track.meta(tick, message.first, message.data, origin)
            except Fault as fault:
                if tick < 0:
                    raise
                self._budget.count_event(origin)
                self.warn(
                    "out-of-range",
                    origin,
                    Message("{message}, so it is left out", message=fault.message),
                )
