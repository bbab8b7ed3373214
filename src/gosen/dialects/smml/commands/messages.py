"""Commands that send one MIDI message: keys up and down, and controllers."""

from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.dialects.smml.syntax.steps import Tone
from gosen.dialects.smml.table import DURATIONS, TABLE, Value
from gosen.dialects.smml.voice import CENTRE_PAN, Voice
from gosen.dialects.table import Clamped, Number
from gosen.score import midi
from gosen.source.messages import Message

command = TABLE.topic("messages")

_PAN = Clamped("pan", 0, 127)
_DISTANCE = Clamped("distance from the centre", -64, 64)


def _tone_or_all(cursor: Scanner) -> Tone | None:
    return None if cursor.take("all") else arguments.tone(cursor)


def _pan(cursor: Scanner) -> int:
    start = cursor.at
    side = 1 if cursor.take(">") else -1 if cursor.take("<") else 0
    value = arguments.sign(cursor) * arguments.whole(cursor)
    if not side:
        return arguments.checked(cursor, start, _PAN, value)
    return min(CENTRE_PAN + side * arguments.checked(cursor, start, _DISTANCE, value), 127)


@command(
    "(on:)",
    Value("note", arguments.tone),
    help="Press a key and hold it. No time passes.",
    example="(on:c) e g (off:c)",
)
def press(voice: Voice, tone: Tone) -> None:
    channel, key = voice.channel_of(tone), voice.key_of(tone)
    voice.send(midi.NOTE_ON, key, voice.loosen(voice.velocity), channel)
    voice.held.setdefault((channel, key), []).append(voice.now())


@command(
    "(off:)",
    Value("note or all", _tone_or_all),
    help="Release a key, or all that `(on:)` has pressed.",
    example="(on:c)(on:64)(wait:2)(off:all)",
)
def release(voice: Voice, tone: Tone | None) -> None:
    if tone is None:
        keys = [key for key, times in voice.held.items() for _ in times]
    else:
        keys = [(voice.channel_of(tone), voice.key_of(tone))]
    for channel, key in keys:
        voice.send(midi.NOTE_OFF, key, 0, channel)
        times = voice.held.pop((channel, key), [])
        if times and times.pop() == voice.now() and channel != midi.DRUM_CHANNEL:
            message = Message("no time has passed since (on:), so the note is not heard")
            voice.warn("silent-note", message)
        if times:
            voice.held[channel, key] = times


command.add(
    "(wait:)",
    Value("length", arguments.ticks),
    help="Let time pass.",
    example="(on:c)(wait:*240)(off:c)",
)
DURATIONS["(wait:)"] = lambda ticks: ticks
DURATIONS["(cc:)"] = lambda controller, value, ticks=0: ticks


@command(
    "(cc:)",
    Number("controller", 0, 127),
    Clamped("value", 0, 127),
    Value("ticks", arguments.whole, optional=True),
    help="Send a control change, after letting any ticks pass.",
    example="(cc:64,127) c e (cc:64,0)",
)
def control(voice: Voice, controller: int, value: int, ticks: int = 0) -> None:
    voice.send_at(voice.now() + ticks, midi.CONTROL, controller, value)


@command(
    "(pan:)",
    Value("position", _pan),
    help="Pan from 0 to 127, or so far right (`>`) or left (`<`) of the centre.",
    example="(pan:>40) c (pan:<40) d (pan:64) e",
)
def pan(voice: Voice, position: int) -> None:
    voice.send(midi.CONTROL, midi.PAN, position)
