"""Chords: in braces, and by name.

A named chord is folded into the octave above its bass. The bass creeps upward from chord to chord,
as little as it can, and is brought back whenever it strays an octave from its home.
"""

from gosen.dialects.smml import sounds
from gosen.dialects.smml.syntax import arguments, steps
from gosen.dialects.smml.syntax.arguments import expected, is_next, take
from gosen.dialects.smml.syntax.scanner import LETTERS, Scanner
from gosen.dialects.smml.syntax.steps import Chord, Tone
from gosen.dialects.smml.table import LENGTH, TABLE, Value
from gosen.dialects.smml.voice import MIDDLE_C, Voice
from gosen.dialects.table import Number
from gosen.score.arithmetic import clamp
from gosen.source.messages import Fault, Message, suggestion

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


def _notes(cursor: Scanner) -> list[Tone]:
    tones = [arguments.tone(cursor)]
    while take(cursor, ",") and not (is_next(cursor, "}") or arguments.is_over(cursor)):
        tones.append(arguments.tone(cursor))
    return tones


def _braces(cursor: Scanner) -> list[Tone]:
    tones = _notes(cursor)
    if not take(cursor, "}"):
        raise expected(cursor, Message("',' or '}}'"))
    return tones


@command("(C:)", Value("notes", _notes), LENGTH, help="The same as braces.", example="(C:c,e,g)2")
@command(
    "(chord:)", Value("notes", _notes), LENGTH, help="The same as braces.", example="(chord:c,e,g)2"
)
@command(
    "{",
    Value("notes", _braces, names="drum"),
    LENGTH,
    help="Notes that sound together: letters, keys, drums, `:7` for 7 semitones above `c`, or `?` "
    "for three random notes.",
    example="{c,e,+c}2 {36,_snare!}",
)
def play_together(voice: Voice, tones: list[Tone]) -> None:
    for tone in tones:
        if tone.kind == steps.ANY:
            from gosen.dialects.smml.drawing import draw_chord

            tones = draw_chord(voice, tones)
            break
    sounds.chord(voice, tones)


def _name_or_next(cursor: Scanner) -> Chord | int:
    """A number says how far to move on in the stack."""
    chord = 1 if take(cursor, "N") else read_name(cursor)
    if not take(cursor, ","):
        raise expected(cursor, Message("a comma"))
    return chord


@command(
    ":",
    Value("name", _name_or_next),
    LENGTH,
    help="A chord by its name, which ends with a comma. `:N,` is the next one of the stack.",
    example=":c,2 :Fm7, :g7(-9),",
)
def play_named(voice: Voice, chord: Chord | int) -> None:
    if isinstance(chord, int):
        voicing = voice.voicing
        if not voicing.stack:
            raise Fault(voice.origin, Message(":N, needs a stack of chords, as in (cStack:c,f,g)"))
        voicing.place = max(voicing.place + chord, 0) % len(voicing.stack)
        chord = voicing.stack[voicing.place]
    sounds.chord(voice, _voice_chord(voice, chord))


def _names(cursor: Scanner) -> list[Chord]:
    take(cursor, ":")
    chords = [read_name(cursor)]
    while take(cursor, ",") and not arguments.is_over(cursor):
        cursor.take(":")
        chords.append(read_name(cursor))
    return chords


@command(
    "(cStack:)",
    Value("names", _names),
    help="Set the chords that `:N,` goes through, round and round.",
    example="(cStack:am,dm,e7) [:N, =]3",
)
def set_stack(voice: Voice, chords: list[Chord]) -> None:
    voice.voicing.stack, voice.voicing.place = chords, -1


def read_name(cursor: Scanner) -> Chord:
    if not is_next(cursor, LETTERS):
        raise expected(cursor, Message("the letter of a chord's root"))
    start, root = cursor.at, cursor.peek()
    cursor.at += 1
    is_plain = arguments.is_over(cursor) or cursor.sees("(,")
    kind = "" if is_plain else arguments.name(cursor, "(,")
    if kind not in _TYPES:
        hint = suggestion(root + kind, [root + known for known in _TYPES])
        if kind[0] in "#b":
            hint = Message(
                "; a sharp root is a capital, and a flat the capital of the letter below"
            )
        raise cursor.fault(
            start,
            Message('there is no chord "{root}{kind}"{hint}', root=root, kind=kind, hint=hint),
        )
    intervals = list(_TYPES[kind])
    if cursor.take("("):
        _add_tension(cursor, intervals)
        while take(cursor, ","):
            _add_tension(cursor, intervals)
        if not take(cursor, ")"):
            raise expected(cursor, Message("',' or ')'"))
    name = "".join(cursor.code[start : cursor.at].split())
    return Chord(name, arguments.letter_tone(root), sorted(intervals))


def _add_tension(cursor: Scanner, intervals: list[int]) -> None:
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


def _voice_chord(voice: Voice, chord: Chord) -> list[Tone]:
    """The keys of a named chord, from its bass upward."""
    voice.spend(2 * len(chord.intervals) + 2)
    voicing = voice.voicing
    root = voice.key_of(chord.root)
    if voicing.home is None:
        voicing.home = voicing.first_home = root
    name = f"{chord.name} {voice.degree_of(chord.root)}"
    is_repeated = name == voicing.name
    if not is_repeated:
        keys = [root + interval for interval in chord.intervals]
        bass = _next_bass(keys, voicing.keys[0]) if voicing.keys else root
        voicing.name, voicing.root = name, root
        voicing.keys = sorted([bass + (key - bass) % 12 for key in keys])
    elif (root - voicing.root) % 12:
        message = Message("the same chord again keeps its keys, so (key:) does not move it")
        voice.warn("ignored", message)
    if is_repeated or abs(voicing.keys[0] - voicing.home) >= 12:
        voicing.keys = _inverted_toward(voicing.home, voicing.keys)
    return [Tone(steps.KEY, key) for key in voicing.keys]


def _next_bass(keys: list[int], last_bass: int) -> int:
    rise, above = min([((key - last_bass) % 12, key) for key in keys])
    fall, below = min([((last_bass - key) % 12, key) for key in keys])
    return last_bass - fall if rise == fall and above < below else last_bass + rise


def _inverted_toward(home: int, keys: list[int]) -> list[int]:
    from collections import deque  # slow to load, and few songs come here

    chord = deque(keys)
    while chord[0] > home + _NEAR_HOME:
        chord.appendleft(chord.pop() - 12)
    while chord[0] < home - _NEAR_HOME:
        chord.append(chord.popleft() + 12)
    return list(chord)


def _stroke(cursor: Scanner) -> tuple[bool, int | None]:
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


def _centre(cursor: Scanner) -> tuple[bool, int | None]:
    """Whether the value is a change, and the value: None for `reset`."""
    if cursor.code[cursor.at : cursor.end].strip() in ("+", "-"):
        return True, -_NEAR_HOME if take(cursor, "+") else -arguments.sign(cursor) * _NEAR_HOME
    return cursor.sees("+-"), None if cursor.take("reset") else arguments.in_range(cursor, _KEY)


@command(
    "(chordcenter:)",
    Value("key, ±semitones or reset", _centre),
    help="Move the home that named chords stay near. A bare `+` is -6, and a bare `-` is +6.",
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
