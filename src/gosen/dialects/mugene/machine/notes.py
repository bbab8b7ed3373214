"""A short cut for notes, which are nearly all of a song.

Through the library a note is some thirty assignments. While a song leaves those macros as they are,
an ordinary note is worked out here in one go, to the same effect. Any other takes the long way, so
warnings and faults are the library's alone.
"""

from gosen.dialects.mugene.machine.checks import LONGEST_OVERLAP
from gosen.dialects.mugene.machine.nodes import Assignment
from gosen.dialects.mugene.machine.values import NUMBER, Variable
from gosen.dialects.mugene.song import Song
from gosen.dialects.mugene.voice import Node, Voice
from gosen.score import midi
from gosen.source.limits import MAX_TICK
from gosen.system.typing import Final

NOTE_MACROS: Final = ("__NOTE", "n")
_MACROS: Final = (*NOTE_MACROS, "NON", "NOFF", "NOP")
_VARIABLES: Final = (
    *("__timeline_position", "__channel", "__sounding"),
    *("__gate_rel", "__gate_rel_denom", "__gate_abs"),
)
_LAST_TICK: Final = float(MAX_TICK)


def has_standard_notes(song: Song, track: str) -> bool:
    """Whether all that a note passes through is as the library has it."""
    for name in _MACROS:
        macro = song.macros.find(name, track)
        if macro is None or not macro.line.is_library or macro.line.is_altered:
            return False
    return all(song.variables.declared[name].declared_type == NUMBER for name in _VARIABLES)


class Note(Node):
    """Stands for `call`, a call of one of the `NOTE_MACROS` with these arguments."""

    def __init__(self, call: Node, arguments: list[Assignment], known: dict[str, Variable]) -> None:
        super().__init__(call.steps, call.events, call.depth)
        self._call = call
        self._key = arguments[0].value
        self._length = arguments[1].value
        self._gate = arguments[2].value
        self._velocity = arguments[3].value
        self._timing = arguments[4].value
        self._release = arguments[5].value
        self._channel = known["__channel"]
        self._sounding = known["__sounding"]
        self._parts = known["__gate_rel"]
        self._whole = known["__gate_rel_denom"]
        self._cut = known["__gate_abs"]

    def run(self, voice: Voice) -> None:
        key, length, gate = self._key.number(), self._length.steps(), self._gate.steps()
        velocity, timing = self._velocity.number(), self._timing.number()
        release, channel = self._release.number(), self._channel.value
        parts, whole = self._parts.value, self._whole.value
        if gate == -1.0:
            gate = length
        sounding = gate * parts * (1.0 / whole) - self._cut.value if whole > 0.0 else -1.0
        start = voice.position.value + timing
        end = start + sounding
        is_in_chord = gate == 0.0 and sounding == 0.0
        if not (
            (is_in_chord or (sounding >= 1.0 and parts <= LONGEST_OVERLAP * whole))
            and 0.0 <= start <= end <= _LAST_TICK
            and 0.0 <= channel <= 15.0
            and 0.0 <= key <= 127.0
            and 0.0 <= velocity <= 127.0
            and 0.0 <= release <= 127.0
        ):
            self._call.run(voice)
            return
        output, origin = voice.output, voice.origin
        on = int(midi.NOTE_ON + channel)
        lasts = velocity >= 1.0 and not is_in_chord
        if lasts and output.holds_nothing():
            output.track.loose_note(
                int(start), int(end), on & 0x0F, int(key), int(velocity), int(release), origin
            )
        else:
            output.channel_message(int(start), on, int(key), int(velocity), origin)
            if is_in_chord:
                output.next_waits = True
            else:
                output.release(int(sounding))
            off = midi.NOTE_OFF | on & 0x0F
            output.channel_message(int(end), off, int(key), int(release), origin)
            if lasts:
                output.vouch_for_note()
        if voice.as_written is not None:
            voice.as_written.keep(origin, sounding, key, length)
        self._sounding.value = sounding
        voice.position.value = end + (length - sounding) - timing
