"""The nodes that make MIDI messages and meta events."""

from gosen.dialects.mugene.machine.values import STRING, Expression, Variable, integer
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

    def run(self, voice: Voice) -> None:
        output, origin, data = voice.output, voice.origin, self._data
        status = integer(self._status.number())
        if self._channel is not None and not 0.0 <= self._channel.value < 16.0:
            output.leave_out_for_channel(origin, integer(self._channel.value + 1.0))
        elif midi.NOTE_OFF <= status < midi.SYSEX:
            second = 0
            if midi.data_size(status) == 2:
                if len(data) < 2:
                    raise Fault(
                        origin,
                        Message(
                            "a message with status #{status:X} needs two data bytes", status=status
                        ),
                    )
                second = integer(data[1].number())
            output.channel_message(voice.tick(), status, integer(data[0].number()), second, origin)
        elif status == midi.SYSEX:
            output.exclusive(voice.tick(), bytes([_byte(value) for value in data]), origin)
        else:
            output.leave_out(
                origin, Message("status {status} is out of range (#80 to #F0)", status=status)
            )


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
        gate = integer(self._gate.number())
        if gate:
            voice.output.release(gate)
        else:
            voice.output.next_waits = True
