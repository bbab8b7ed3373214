"""The nodes that make MIDI messages and meta events."""

from gosen.dialects.mugene.machine.operators import Product
from gosen.dialects.mugene.machine.values import (
    NUMBER,
    STRING,
    Constant,
    Expression,
    Variable,
    integer,
)
from gosen.dialects.mugene.voice import Node, Voice
from gosen.score import midi
from gosen.source.messages import Fault, Message


class MidiMessage(Node):
    """`channel` is the variable that the status is computed from, if it is.

    A channel past 16 would otherwise turn a note into a valid message of another kind.
    """

    def __init__(
        self, status: Expression, data: list[Expression], channel: Variable | None
    ) -> None:
        super().__init__(events=1)
        self._status = status
        self._data = data
        self._channel = channel
        self._is_two_numbers = len(data) == 2 and _is_number(data[0]) and _is_number(data[1])

    def run(self, voice: Voice) -> None:
        output, origin, data = voice.output, voice.origin, self._data
        status = integer(self._status.number())
        if self._channel is not None and not 0.0 <= self._channel.value < 16.0:
            output.leave_out_for_channel(origin, integer(self._channel.value + 1.0))
        elif self._is_two_numbers and (
            midi.NOTE_OFF <= status < midi.PROGRAM or midi.BEND <= status < midi.SYSEX
        ):
            first, second = integer(data[0].number()), integer(data[1].number())
            output.channel_message(voice.tick(), status, first, second, origin)
        elif midi.NOTE_OFF <= status < midi.SYSEX:
            _send_channel_messages(voice, status, self._numbers(voice))
        elif status in (midi.SYSEX, midi.ESCAPE, midi.META):
            self._send_bytes(voice, status)
        else:
            message = Message(
                "status {status} is out of range (#80 to #F0, #F7 or #FF)", status=status
            )
            output.leave_out(origin, message)

    def _numbers(self, voice: Voice) -> list[int]:
        numbers: list[int] = []
        for value in self._data:
            if value.type() == STRING:
                text = value.text()
                voice.song.budget.spend(len(text) // 8, voice.origin)
                numbers.extend(text.encode("utf-8", "replace"))
            else:
                numbers.append(integer(value.number()))
        return numbers

    def _send_bytes(self, voice: Voice, status: int) -> None:
        output, origin, tick = voice.output, voice.origin, voice.tick()
        numbers = self._numbers(voice)
        data = bytes([number & 0xFF for number in numbers])
        if status == midi.META:
            if not data:
                raise Fault(origin, Message("a meta event needs its type after #FF"))
            output.meta(tick, data[0], data[1:], origin)
            return
        if status == midi.SYSEX:
            # One event may hold several messages.
            inside = data.replace(b"\xf7\xf0", b"").removesuffix(b"\xf7")
            if not inside.isascii():
                problem = Message(
                    "exclusive data {max} is out of range (0 to 127)", max=max(inside)
                )
                if all(v.type() != STRING or v.text().isascii() for v in self._data):
                    output.leave_out(origin, problem)
                    return
                message = Message("text that is not ASCII may break off this exclusive message")
                voice.song.warn("out-of-range", origin, message)
        for number in numbers:
            if not 0 <= number < 256:
                message = Message(
                    "{number} does not fit in a byte, so only its low byte is sent", number=number
                )
                voice.song.warn("out-of-range", origin, message)
                break
        output.exclusive(tick, status, data, origin)


def _is_number(value: Expression) -> bool:
    if isinstance(value, Variable):
        return value.declared_type == NUMBER
    return isinstance(value, (Constant, Product))


def _send_channel_messages(voice: Voice, status: int, numbers: list[int]) -> None:
    """`numbers` are the data of the first message, and any further ones whole."""
    output, origin = voice.output, voice.origin
    at = 0
    while True:
        size = midi.data_size(status)
        if at + size > len(numbers):
            message = (
                Message("a message with status #{status:X} needs two data bytes", status=status)
                if size == 2
                else Message("a message with status #{status:X} needs a data byte", status=status)
            )
            if not at:
                raise Fault(origin, message)
            output.leave_out(origin, message)
            return
        second = numbers[at + 1] if size == 2 else 0
        output.channel_message(voice.tick(), status, numbers[at], second, origin)
        padded = at + 2  # the original wants two data bytes in every message
        at += size
        while at < len(numbers) and not midi.NOTE_OFF <= numbers[at] < midi.SYSEX:
            if at == padded:
                message = Message("numbers after a whole message are ignored, up to a new status")
                voice.song.warn("ignored", origin, message)
            at += 1
        if at == len(numbers):
            return
        status = numbers[at]
        at += 1


class MetaEvent(Node):
    def __init__(self, meta_type: Expression, data: list[Expression]) -> None:
        super().__init__(events=1)
        self._meta_type = meta_type
        self._data = data

    def run(self, voice: Voice) -> None:
        song, origin = voice.song, voice.origin
        parts = []
        for value in self._data:
            if value.type() == STRING:
                text = value.text()
                song.budget.spend(len(text) // 64, origin)
                parts.append(song.context.encode_text(text, origin))
            else:
                parts.append(bytes([_byte(value)]))
        voice.output.meta(voice.tick(), _byte(self._meta_type), b"".join(parts), origin)


def _byte(value: Expression) -> int:
    """Only the low byte counts, which macros rely on to split a number."""
    return integer(value.number()) & 0xFF


class NoteOff(Node):
    """Announces a note-off. That of a note with no length waits for the next note that has one."""

    def __init__(self, gate: Expression) -> None:
        super().__init__()
        self._gate = gate

    def run(self, voice: Voice) -> None:
        self.announce(voice)

    def announce(self, voice: Voice) -> bool:
        """Whether the note has a length."""
        gate = integer(self._gate.number())
        if gate:
            voice.output.release(gate)
        else:
            voice.output.next_waits = True
        return gate != 0


class Wait(Node):
    """`&`"""

    def run(self, voice: Voice) -> None:
        voice.output.next_waits = True
        voice.output.ampersand = voice.origin
