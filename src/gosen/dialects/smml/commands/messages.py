"""Commands that send one MIDI message: keys up and down, controllers, bends and resets."""

from typing import cast

from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import Value, one_of
from gosen.dialects.smml.syntax.steps import Step, Tone
from gosen.dialects.smml.table import TABLE
from gosen.dialects.smml.voice import Bend, Voice
from gosen.dialects.table import Clamped, Number
from gosen.score import general_midi, midi
from gosen.score.arithmetic import clamp
from gosen.source.cursor import Cursor

command = TABLE.topic("messages")

_CENTRE = 64
_RESET_TICKS = 120
_RESETS = ("(gm:)", "(gs:)", "(xg:)", "(syswait:)")


def time_taken(step: Step) -> int:
    """The ticks that pass after a command."""
    if step.name == "(wait:)":
        return cast(int, step.values[0])
    return _RESET_TICKS if step.name in _RESETS else 0


def read_bend(cursor: Cursor) -> Bend:
    is_relative = arguments.take(cursor, "+")
    return Bend(arguments.sign(cursor) * arguments.decimal(cursor), is_relative)


def _tone_or_all(cursor: Cursor) -> Tone | None:
    return None if cursor.take("all") else arguments.tone(cursor)


def _pan(cursor: Cursor) -> int:
    side = 1 if cursor.take(">") else -1 if cursor.take("<") else 0
    value = arguments.sign(cursor) * arguments.whole(cursor)
    return clamp(_CENTRE + side * value if side else value, 0, 127)


@command(
    "(on:)",
    Value("note", arguments.tone),
    help="Press a key and hold it. No time passes.",
    example="(on:c) e g (off:c)",
)
def press(voice: Voice, tone: Tone) -> None:
    channel, key = voice.channel_of(tone), voice.key_of(tone)
    voice.send(midi.NOTE_ON, key, voice.loosen(voice.velocity), channel)
    voice.held[channel, key] = voice.held.get((channel, key), 0) + 1


@command(
    "(off:)",
    Value("note or all", _tone_or_all),
    help="Release a key, or all that `(on:)` has pressed.",
    example="(on:c)(on:64)(wait:2)(off:all)",
)
def release(voice: Voice, tone: Tone | None) -> None:
    if tone is None:
        keys = [key for key, times in voice.held.items() for _ in range(times)]
    else:
        keys = [(voice.channel_of(tone), voice.key_of(tone))]
    for channel, key in keys:
        voice.send(midi.NOTE_OFF, key, 0, channel)
        times = voice.held.pop((channel, key), 0)
        if times > 1:
            voice.held[channel, key] = times - 1


command.add(
    "(wait:)",
    Value("length", arguments.ticks),
    help="Let time pass.",
    example="(on:c)(wait:*240)(off:c)",
)


@command(
    "(cc:)",
    Number("controller", 0, 127),
    Clamped("value", 0, 127),
    help="Send a control change.",
    example="(cc:64,127) c e (cc:64,0)",
)
def control(voice: Voice, controller: int, value: int) -> None:
    voice.send(midi.CONTROL, controller, value)


@command(
    "(pan:)",
    Value("position", _pan),
    help="Pan from 0 to 127, or so far right (`>`) or left (`<`) of the centre.",
    example="(pan:>40) c (pan:<40) d (pan:64) e",
)
def pan(voice: Voice, position: int) -> None:
    voice.send(midi.CONTROL, midi.PAN, position)


@command(
    "(bend:)",
    Value("amount", read_bend),
    help="Bend the pitch, from -8192 to 8191. `+N` and `+-N` change the last bend.",
    example="(bend:2000) c (bend:+-500) c (bend:0)",
)
def bend(voice: Voice, amount: Bend) -> None:
    voice.send_bend(voice.now(), amount)


@command(
    "(bendRange:)",
    Clamped("semitones", 0, 127),
    help="Set how far a full bend goes; 2 at first.",
    example="(bendRange:12) (bend:8191) c",
)
def set_bend_range(voice: Voice, semitones: int) -> None:
    voice.track.select_parameter(voice.now(), voice.channel, True, 0, 0, voice.origin)
    voice.send(midi.CONTROL, midi.DATA_ENTRY, semitones)
    voice.bend_range = max(semitones, 1)


@command(
    "(bendCent:)",
    one_of("on", "off"),
    help="Whether bends are written in cents, 100 to the semitone.",
    example="(bendCent:on) (bend:50) c",
)
def set_bend_unit(voice: Voice, switch: str) -> None:
    voice.bends_in_cents = switch == "on"


@command("(gm:)", one_of("on"), help="Send GM System On, and rest 120 ticks.", example="(gm:on) c")
def reset_gm(voice: Voice, _: str) -> None:
    voice.track.sysex(voice.now(), general_midi.GM_ON, voice.origin)


@command("(gs:)", one_of("reset"), help="Send GS Reset, likewise.", example="(gs:reset) c")
def reset_gs(voice: Voice, _: str) -> None:
    voice.track.sysex(voice.now(), general_midi.GS_RESET, voice.origin)


@command("(xg:)", one_of("on"), help="Send XG System On, likewise.", example="(xg:on) c")
def reset_xg(voice: Voice, _: str) -> None:
    voice.track.sysex(voice.now(), general_midi.XG_ON, voice.origin)


command.add(
    "(syswait:)",
    help="Rest as long as a reset takes, to keep in step with the track that sends it.",
    example="(gm:on) c ||| (syswait:) e",
)
