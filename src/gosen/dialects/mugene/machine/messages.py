"""The nodes that make MIDI messages and meta events."""

from gosen.dialects.mugene.machine import Machine, Node
from gosen.dialects.mugene.values import STRING, Expression, Variable, integer
from gosen.score import midi
from gosen.source.faults import Fault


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

    def run(self, machine: Machine) -> None:
        output, origin, data = machine.output, machine.origin, self._data
        status = integer(self._status.number())
        if self._channel is not None and not 0.0 <= self._channel.value < 16.0:
            output.leave_out_for_channel(origin, integer(self._channel.value + 1.0))
        elif midi.NOTE_OFF <= status < midi.SYSEX:
            second = 0
            if midi.data_size(status) == 2:
                if len(data) < 2:
                    raise Fault(origin, f"a message with status #{status:X} needs two data bytes")
                second = integer(data[1].number())
            output.channel_message(
                machine.tick(), status, integer(data[0].number()), second, origin
            )
        elif status == midi.SYSEX:
            output.exclusive(machine.tick(), bytes([_byte(value) for value in data]), origin)
        else:
            output.leave_out(origin, f"status {status} is out of range (#80 to #F0)")


class MetaEvent(Node):
    def __init__(self, meta_type: Expression, data: list[Expression]) -> None:
        super().__init__(events=1)
        self._meta_type = meta_type
        self._data = data

    def run(self, machine: Machine) -> None:
        song, origin = machine.song, machine.origin
        parts = []
        for value in self._data:
            if value.type() == STRING:
                text = value.text()
                song.budget.spend(len(text) // 64, origin)
                parts.append(song.context.encode_text(text, origin))
            else:
                parts.append(bytes([_byte(value)]))
        machine.output.meta(machine.tick(), _byte(self._meta_type), b"".join(parts), origin)


def _byte(value: Expression) -> int:
    """Only the low byte counts, which macros rely on to split a number."""
    return integer(value.number()) & 0xFF


class NoteOff(Node):
    """Announces a note-off. That of a note with no length waits for the next note that has one."""

    def __init__(self, gate: Expression) -> None:
        super().__init__()
        self._gate = gate

    def run(self, machine: Machine) -> None:
        gate = integer(self._gate.number())
        if gate:
            machine.output.release(gate)
        else:
            machine.output.next_waits = True
