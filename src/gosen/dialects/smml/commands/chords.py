"""Chords: in braces, and by name.

A named chord is folded into the octave above its bass. The bass creeps upward from chord to chord,
as little as it can, and is brought back whenever it strays an octave from its home.
"""

from collections import deque

from gosen.dialects.smml.syntax import arguments, steps
from gosen.dialects.smml.syntax.arguments import Value, expected, take
from gosen.dialects.smml.syntax.scanner import BLANKS, LETTERS
from gosen.dialects.smml.syntax.steps import Step, Tone
from gosen.dialects.smml.table import LENGTH, TABLE
from gosen.dialects.smml.voice import MIDDLE_C, Voice
from gosen.dialects.table import Argument, Number
from gosen.score.arithmetic import clamp
from gosen.source.cursor import Cursor
from gosen.source.messages import Message, suggestion

command = TABLE.topic("chords")

_TYPES = {
    "": (0, 4, 7),
    "maj": (0, 4, 7),
    "m": (0, 3, 7),
    "6": (0, 4, 7, 9),
    "m6": (0, 3, 7, 9),
    "7": (0, 4, 7, 10),
    "m7": (0, 3, 7, 10),
    "maj7": (0, 4, 7, 11),
    "mmaj7": (0, 3, 7, 11),
    "sus4": (0, 5, 7),
    "aug": (0, 4, 8),
    "+": (0, 4, 8),
    "dim": (0, 3, 6),
    "dim7": (0, 3, 6, 9),
    "power": (0, 7),
}
_LARGEST_TYPE = 4
_FIFTH = 7
_ALTERED_FIFTHS = {"+5": 8, "-5": 6}
_TENSIONS = {"9": 14, "add9": 14, "+9": 15, "-9": 13, "+11": 6, "13": 9, "-13": 8}
_INTERVAL = Number("interval", 0, 127)
_KEY = Number("key", -127, 127)
_NEAR_HOME = 6

command.add(
    "{",
    Argument("notes", names="drum"),
    LENGTH,
    help="Notes that sound together: letters, keys, drums, or `:7` for 7 semitones above `c`.",
    example="{c,e,+c}2 {36,_snare!}",
)
command.add(
    ":",
    Argument("name"),
    LENGTH,
    help="A chord by its name, which ends with a comma.",
    example=":c,2 :Fm7, :g7(-9),",
)


def read_braces(cursor: Cursor) -> list[Tone]:
    tones = [arguments.tone(cursor)]
    while take(cursor, ",") and not arguments.is_next(cursor, "}"):
        tones.append(arguments.tone(cursor))
    if not take(cursor, "}"):
        raise expected(cursor, Message("',' or '}}'"))
    return tones


def read_name(cursor: Cursor) -> list[Tone]:
    """The root, and then the intervals above it."""
    cursor.skip(BLANKS)
    if not cursor.sees(LETTERS):
        raise expected(cursor, Message("the letter of a chord's root"))
    root = cursor.peek()
    cursor.at += 1
    start = cursor.at
    kind = "" if arguments.is_next(cursor, "(,") else arguments.name(cursor, "(,")
    if kind not in _TYPES:
        hint = suggestion(root + kind, [root + known for known in _TYPES])
        raise cursor.fault(
            start - 1,
            Message('there is no chord "{root}{kind}"{hint}', root=root, kind=kind, hint=hint),
        )
    intervals = list(_TYPES[kind])
    if cursor.take("("):
        _add_tension(cursor, intervals)
        while take(cursor, ","):
            _add_tension(cursor, intervals)
        if not take(cursor, ")"):
            raise expected(cursor, Message("',' or ')'"))
    if not take(cursor, ","):
        raise expected(cursor, Message("a comma"))
    return [Tone(steps.DEGREE, number) for number in [arguments.semitone(root), *sorted(intervals)]]


def _add_tension(cursor: Cursor, intervals: list[int]) -> None:
    if take(cursor, ":"):
        intervals.append(arguments.in_range(cursor, _INTERVAL))
        return
    start = cursor.at
    tension = arguments.name(cursor, ",)")
    if tension in _ALTERED_FIFTHS:
        if _FIFTH in intervals[:_LARGEST_TYPE]:
            intervals.remove(_FIFTH)
        intervals.append(_ALTERED_FIFTHS[tension])
    elif tension in _TENSIONS:
        intervals.append(_TENSIONS[tension])
    else:
        known = [*_ALTERED_FIFTHS, *_TENSIONS]
        hint = suggestion(tension, known) or Message(
            "; choose from {choices}", choices=", ".join(known)
        )
        raise cursor.fault(
            start, Message('there is no tension "{tension}"{hint}', tension=tension, hint=hint)
        )


def voice_chord(voice: Voice, chord: Step) -> list[Tone]:
    """The keys of a named chord, from its bass upward."""
    voice.spend(2 * len(chord.tones))
    voicing = voice.voicing
    root = voice.key_of(chord.tones[0])
    if voicing.home is None:
        voicing.home = voicing.first_home = root
    is_repeated = chord.text == voicing.name
    if not is_repeated:
        keys = [root + interval.number for interval in chord.tones[1:]]
        bass = _next_bass(keys, voicing.keys[0]) if voicing.keys else root
        voicing.name = chord.text
        voicing.keys = sorted([bass + (key - bass) % 12 for key in keys])
    if is_repeated or abs(voicing.keys[0] - voicing.home) >= 12:
        voicing.keys = _inverted_toward(voicing.home, voicing.keys)
    return [Tone(steps.KEY, key) for key in voicing.keys]


def _next_bass(keys: list[int], last_bass: int) -> int:
    rise, above = min([((key - last_bass) % 12, key) for key in keys])
    fall, below = min([((last_bass - key) % 12, key) for key in keys])
    return last_bass - fall if rise == fall and above < below else last_bass + rise


def _inverted_toward(home: int, keys: list[int]) -> list[int]:
    chord = deque(keys)
    while chord[0] > home + _NEAR_HOME:
        chord.appendleft(chord.pop() - 12)
    while chord[0] < home - _NEAR_HOME:
        chord.append(chord.popleft() + 12)
    return list(chord)


def _stroke(cursor: Cursor) -> tuple[bool, int | None]:
    """Whether the stroke is reversed, and its ticks. A number with a point is in beats."""
    is_reversed = not cursor.take("+") and cursor.take("-")
    if is_reversed and arguments.is_over(cursor):
        return True, None
    start = cursor.at
    value = arguments.decimal(cursor)
    in_beats = "." in cursor.code[start : cursor.at]
    return is_reversed, value * (steps.BEAT if in_beats else 1) // steps.UNIT


@command(
    "(stroke:)",
    Value("ticks", _stroke),
    help="Strum: start a chord's tones this far apart. A minus sign reverses the next chord.",
    example="(stroke:12) :c, (stroke:-12) =",
)
def set_stroke(voice: Voice, stroke: tuple[bool, int | None]) -> None:
    voice.strokes_back, ticks = stroke
    if ticks is not None:
        voice.stroke = ticks


def _centre(cursor: Cursor) -> tuple[bool, int | None]:
    """Whether the value is a change, and the value: None for `reset`."""
    return cursor.sees("+-"), None if cursor.take("reset") else arguments.in_range(cursor, _KEY)


@command(
    "(chordcenter:)",
    Value("key, ±semitones or reset", _centre),
    help="Move the home that named chords stay near.",
    example=":c, (chordcenter:+12) :f,",
)
def move_home(voice: Voice, centre: tuple[bool, int | None]) -> None:
    is_change, value = centre
    voicing = voice.voicing
    if value is None:
        voicing.home = voicing.first_home
    else:
        home = MIDDLE_C if voicing.home is None else voicing.home
        voicing.home = clamp(home + value if is_change else value, 0, 127)
