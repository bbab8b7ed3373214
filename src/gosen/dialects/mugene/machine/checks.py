"""Warnings for calls of the library's commands that compile, but cannot be what was meant.

Most are found once, when a call is linked. Those that depend on what the track has set are nodes,
which read `Voice.settings`. A song's own macros are never judged.
"""

from gosen.dialects.mugene.machine.messages import NoteOff
from gosen.dialects.mugene.machine.nodes import Assignment
from gosen.dialects.mugene.machine.values import (
    LENGTH,
    NOTHING,
    NUMBER,
    Constant,
    Expression,
    Variable,
    integer,
)
from gosen.dialects.mugene.song import Song
from gosen.dialects.mugene.syntax.macros import Macro, Operation
from gosen.dialects.mugene.voice import Node, Voice
from gosen.score import midi
from gosen.score.score import Score
from gosen.source.messages import Message, Phrase
from gosen.system.typing import Final

# The commands whose changes start from 0, which is not where a synthesizer starts.
_LEVELS: Final = {
    "t": "__tempo",
    "V": "__main_volume",
    "E": "__expression",
    "P": "__pan",
    "PAN": "__pan",
    "RSD": "__reverb_send_depth",
    "TVF_CUTOFF": "__tvf_cutoff",
    "TVF_RESO": "__tvf_reso",
    "COFF": "__cutoff",
}
WATCHED: Final = frozenset([*_LEVELS.values(), "__channel", "__gate_rel"])

_SWITCHES: Final = ("H", "SOS", "SOFT", "PORTA", "LEGATO")
_MAY_BE_LEFT_OUT: Final = ("lsb", "label", "bend")
_NOTE_ARGUMENTS: Final = 5
_SHORTEST_USUAL: Final = 48  # as a length; a larger number that does not divide the bar is odd
LONGEST_OVERLAP: Final = 4.0  # times a note's length


class CallCheck:
    """Judges one call, written at `origin`, of a macro of the library."""

    def __init__(self, song: Song, macro: Macro, operation: Operation, origin: int) -> None:
        self._song = song
        self._macro = macro
        self._operation = operation
        self._origin = origin
        self._is_note = bool(macro.operations) and macro.operations[-1].name == "__NOTE"

    def warn(self) -> None:
        slip = self._operation.slip
        if slip is not None and not self._macro.tracks:
            self._warn("lookalike", slip)
        self._check_count()
        for at, value in enumerate(self._operation.arguments):
            if isinstance(value, Constant) and value.type() == NUMBER:
                self._check_number(at, int(value.number()))

    def node(self) -> Node | None:
        """What to run before the call, to check the rest."""
        name = self._macro.name
        if self._macro.tracks:
            return _Drum(self._song.variables.declared.get("__channel"))
        if name[-1] in "+-" and name[:-1] in _LEVELS:
            return _Change(name[:-1], self._song.variables.declared.get(_LEVELS[name[:-1]]))
        return None

    def _warn(self, kind: str, message: Message) -> None:
        self._song.warn(kind, self._origin, message)

    def _check_count(self) -> None:
        name, parameters = self._macro.name, self._macro.parameters
        given = len(self._operation.arguments)
        if given > (_NOTE_ARGUMENTS if self._is_note else len(parameters)):
            self._warn("ignored", _surplus(name, not (parameters or self._is_note)))
        if self._operation.runs_on or (name == "NOFF" and given):
            return
        for parameter in parameters[given:]:
            if parameter.default is NOTHING and parameter.variable.name not in _MAY_BE_LEFT_OUT:
                self._warn("missing-value", _missing(name, given, parameter.variable.name))
                return

    def _check_number(self, at: int, number: int) -> None:
        name, parameters = self._macro.name, self._macro.parameters
        if self._is_note:
            if at < 2:
                self._check_length(number, is_gate=at == 1)
            if name == "o" and at == 0 and number in (3, 5, 7):
                self._warn(
                    "lookalike", Message("on a drum track, o is the open hi-hat, not the octave")
                )
        elif at < len(parameters) and parameters[at].variable.declared_type == LENGTH:
            self._check_length(number, is_gate=parameters[at].variable.name == "gate")
        elif name == "v" and number < 0:
            message = Message(
                "this sets the velocity to {number}; to lower it, write ({change}",
                number=number,
                change=-number,
            )
            self._warn("lookalike", message)
        elif name in _SWITCHES and number == 1:
            message = Message("{name}1 is off; write {name}127 for on", name=name)
            self._warn("lookalike", message)
        elif name in ("t", "t=", "TEMPO") and number > midi.MICROSECONDS_A_MINUTE:
            message = Message("tempo {number} is faster than MIDI can go", number=number)
            self._warn("out-of-range", message)
        elif name == "BEAT" and at == 0 and not 0 < number < 256:
            message = Message("a bar of {number} beats is out of range (1 to 255)", number=number)
            self._warn("out-of-range", message)

    def _check_length(self, number: int, is_gate: bool) -> None:
        whole = self._song.base_count
        if number <= _SHORTEST_USUAL and number <= whole:
            return
        if is_gate and number < 128 and whole % number:
            message = Message(
                "a note's second value is its gate; its velocity comes third, as in c4,,{number}",
                number=number,
            )
            self._warn("lookalike", message)
        elif number > whole:
            message = Message(
                "length {number} is less than a step, and counts as 0; "
                "raise #basecount, or write %{number} for steps",
                number=number,
            )
            self._warn("rounded", message)
        elif whole % number and whole // number < 4:
            message = Message(
                "length {number} is cut down to %{steps}; "
                "raise #basecount, or write %{number} for steps",
                number=number,
                steps=whole // number,
            )
            self._warn("rounded", message)


def _surplus(name: str, takes_none: bool) -> Message:
    if name == "&":
        return Message("'&' is not a tie, and takes no length; tie with '^', as in c4^8")
    if name in ("<", ">"):
        return Message("'{name}' takes no number; write it once for each octave", name=name)
    if takes_none:
        return Message("{name} takes no value, so this one is ignored", name=name)
    return Message("{name} takes fewer values, so the last is ignored", name=name)


def _missing(name: str, given: int, parameter: str) -> Message:
    if name == "BEAT":
        return Message("a time signature is two numbers with a comma between them, as in BEAT3,4")
    if given:
        return Message(
            "{name} needs more values; it takes 0 as its {parameter}",
            name=name,
            parameter=Phrase("length") if parameter == "len" else Phrase(parameter),
        )
    return Message("{name} needs a value after it; without one it takes 0", name=name)


class Setting(Assignment):
    """Assigns a watched variable, and notes where."""

    def run(self, voice: Voice) -> None:
        self.variable.assign(self.value)
        voice.settings[self.variable.name] = voice.origin


def has_been_set(voice: Voice, variable: Variable) -> bool:
    return variable.value != 0.0 or variable.name in voice.settings


class _Change(Node):
    def __init__(self, command: str, declared: Variable | None) -> None:
        super().__init__()
        self._command = command
        self._declared = declared

    def run(self, voice: Voice) -> None:
        variable = self._declared or voice.song.variables.lookup(_LEVELS[self._command])
        if variable is not None and not has_been_set(voice, variable):
            message = Message(
                "this change counts from 0, since the track has set no {name}; set it first",
                name=self._command,
            )
            voice.song.warn("missing-value", voice.origin, message)


class _Drum(Node):
    def __init__(self, channel: Variable | None) -> None:
        super().__init__()
        self._channel = channel

    def run(self, voice: Voice) -> None:
        channel = self._channel
        if channel is None or channel.value == midi.DRUM_CHANNEL or voice.is_warned_of_drums:
            return
        # The original's manual counts channels from 0, which makes CH9 look like the drums.
        if not has_been_set(voice, channel) or (voice.track == "10" and channel.value == 8.0):
            voice.is_warned_of_drums = True
            message = Message(
                "these drums play on channel {channel}, as pitched notes; write CH10 before them",
                channel=integer(channel.value) + 1,
            )
            voice.song.warn("wrong-channel", voice.origin, message)


def check_subtracks(voices: list[Voice], score: Score) -> None:
    """Track 2.1 looks like a part of track 2, but does not take its channel."""
    tracks = {track.name: track for track in score.tracks}
    for voice in voices:
        whole, point, _ = voice.track.partition(".")
        if not point or whole not in tracks or "__channel" in voice.settings:
            continue
        track, channels = tracks[voice.track], tracks[whole].channels()
        if channels and 0 not in channels and track.channels() == [0]:
            message = Message(
                "track {name} plays on channel 1, unlike track {whole}; write CH{channel} here too",
                name=voice.track,
                whole=whole,
                channel=channels[0] + 1,
            )
            voice.song.warn("wrong-channel", track.origins[0], message)


class CheckedNoteOff(NoteOff):
    """The library's, which also tells how long the note was before `Q` and `q`, and as written."""

    def __init__(self, arguments: list[Expression], known: dict[str, Variable]) -> None:
        super().__init__(arguments[0])
        self._key = arguments[1]
        self._length = arguments[3]
        self._written_length = arguments[4]
        self._parts = known["__gate_rel"]
        self._whole = known["__gate_rel_denom"]
        self._channel = known["__channel"]

    def run(self, voice: Voice) -> None:
        if voice.as_written is not None:
            sounding, key = self._gate.number(), self._key.number()
            voice.as_written.keep(voice.origin, sounding, key, self._written_length.number())
        if not self.announce(voice):
            self._check_chord_note(voice)
        elif self._parts.value > LONGEST_OVERLAP * self._whole.value:
            origin = voice.settings.get("__gate_rel", voice.origin)
            if origin not in voice.song.warned:
                message = Message(
                    "Q{parts:g} makes notes {times:.3g} times as long; "
                    "for a percentage, write GATE_DENOM100 too",
                    parts=self._parts.value,
                    times=self._parts.value / self._whole.value,
                )
                voice.song.warn("lookalike", origin, message)

    def _check_chord_note(self, voice: Voice) -> None:
        length = self._length.number()
        if length < 0.0:
            message = Message("this note has a negative length; a flat is written as in e-4")
            voice.song.warn("lookalike", voice.origin, message)
        elif length > 0.0 and self._channel.value != midi.DRUM_CHANNEL:
            message = Message(
                "Q and q leave nothing of this note, so it sounds as long as the next; "
                "raise Q or lower q"
            )
            voice.song.warn("silent-note", voice.origin, message)
