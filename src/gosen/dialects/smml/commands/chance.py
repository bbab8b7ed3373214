"""Random notes, the scale that they come from, and other things left to chance."""

from gosen.dialects.smml import drawing, sounds
from gosen.dialects.smml.commands import chords
from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import is_over, one_of, take
from gosen.dialects.smml.syntax.scanner import LETTERS, Scanner
from gosen.dialects.smml.syntax.steps import DEGREE, DRUM, KEY, Tone
from gosen.dialects.smml.table import LENGTH, TABLE, Value
from gosen.dialects.smml.voice import Voice
from gosen.dialects.table import Clamped, Number
from gosen.source.messages import Message, suggestion

command = TABLE.topic("chance")

_MAJOR = (0, 2, 4, 5, 7, 9, 11)
_MODES = {  # the degree of the major scale that each starts on
    "ionian": 0,
    "dorian": 1,
    "phrygian": 2,
    "lydian": 3,
    "mixolydian": 4,
    "aeolian": 5,
    "aeorian": 5,
    "locrian": 6,
}
_NAMES = "cCdDefFgGaAb"
_SEMITONES = Number("semitones", -127, 127)
_KEY = Number("key", 0, 127)
_ALL_KEYS = [Tone(KEY, key) for key in range(128)]
_TONE_COST = 20  # in steps


@command("?", LENGTH, help="A random note of the scale, or any key.", example="(s:c,e,g) ? ?2")
def draw_note(voice: Voice) -> None:
    drawing.play_drawn(voice, 0)


@command(
    "O",
    LENGTH,
    help="The same, moved down by octaves until it is not above the last. `o` goes up.",
    example="(s:c,e,g) o o O O",
)
def draw_downward(voice: Voice) -> None:
    drawing.play_drawn(voice, -1)


@command("M", LENGTH, help="The same as `m`.", example="(s:am) M")
@command("m", LENGTH, help="Three random notes together.", example="(s:am) m2")
def draw_three(voice: Voice) -> None:
    chords.play_together(voice, [drawing.ANY_KEY])


def _choices(cursor: Scanner) -> list[Tone]:
    tones = [arguments.tone(cursor)]
    if tones[0].kind == KEY and take(cursor, "-"):
        low, high = sorted((tones[0].number, arguments.in_range(cursor, _KEY)))
        return _ALL_KEYS[low : high + 1]
    while take(cursor, ",") and not is_over(cursor):
        tones.append(arguments.tone(cursor))
    return tones


@command(
    "(?:)",
    Value("notes or a range", _choices),
    LENGTH,
    help="One of these letters and keys, or a key from a range.",
    example="(?:c,e,72) (?:50-60)2",
)
def draw_from(voice: Voice, choices: list[Tone]) -> None:
    tone = drawing.pick(voice, choices)
    is_letter = tone.kind == DEGREE and tone.word and 0 <= tone.number < 12
    (sounds.letter if is_letter else sounds.single)(voice, tone)


def _scale(cursor: Scanner) -> list[Tone] | int:
    """The tones, or the semitones by which to move the present ones."""
    text = "".join(cursor.code[cursor.at : cursor.end].split())
    if not text:
        return []
    if _is_distance(text):
        return arguments.in_range(cursor, _SEMITONES)
    if text[0] in LETTERS and text[1:2] == "-" and text[2:].isalpha():
        return _mode(cursor, text[0], text[2:])
    name = text.removeprefix(":")
    if name[:1] in tuple(LETTERS) and "," not in name.partition("(")[0].rstrip(","):
        cursor.take(":")
        chord = chords.read_name(cursor)
        take(cursor, ",")
        return [_moved(chord.root, interval) for interval in chord.intervals]
    tones = [_pitch(cursor)]
    while take(cursor, ",") and not is_over(cursor):
        is_distance = _is_distance(cursor.code[cursor.at : cursor.at + 2])
        distance = arguments.in_range(cursor, _SEMITONES) if is_distance else None
        tones.append(_pitch(cursor) if distance is None else _moved(tones[0], distance))
    return tones


def _is_distance(text: str) -> bool:
    return text[0] in "+-" and text[1:2].isdigit()


def _pitch(cursor: Scanner) -> Tone:
    start, tone = cursor.at, arguments.tone(cursor)
    if tone.kind == DRUM:
        raise cursor.fault(start, Message("a scale holds letters and keys; (?:) can draw drums"))
    return tone


def _mode(cursor: Scanner, root: str, mode: str) -> list[Tone]:
    start, cursor.at = cursor.at, cursor.end
    if mode not in _MODES:
        hint = suggestion(mode, _MODES) or Message(
            "; choose from {choices}", choices=", ".join(_MODES)
        )
        raise cursor.fault(start, Message('there is no mode "{mode}"{hint}', mode=mode, hint=hint))
    first, tonic = arguments.letter_tone(root).number, _MAJOR[_MODES[mode]]
    numbers = sorted(first + (degree - tonic) % 12 for degree in _MAJOR)
    return [Tone(DEGREE, number, _NAMES[number % 12]) for number in numbers]


def _moved(tone: Tone, semitones: int) -> Tone:
    """It keeps its letter, so that a key signature alters it as it does the first."""
    return Tone(tone.kind, tone.number + semitones, tone.word)


@command("(s:)", Value("scale", _scale), help="The same as `(scale:)`.", example="(s:g7) ? ?")
@command(
    "(scale:)",
    Value("scale", _scale),
    help="Set the scale that random notes come from.",
    example="(scale:d-dorian) /2:????/",
)
def set_scale(voice: Voice, scale: list[Tone] | int) -> None:
    if isinstance(scale, int):
        if not voice.scale:
            voice.warn("ignored", Message("this track has no scale to move"))
        voice.spend(_TONE_COST * len(voice.scale))
        scale = [_moved(tone, scale) for tone in voice.scale]
    voice.scale = scale


@command(
    "(broken:)",
    one_of("on", "off"),
    help="Whether each letter jumps to a random octave, within two of the present one.",
    example="(broken:on) c d e (broken:off)",
)
def break_octaves(voice: Voice, switch: str) -> None:
    voice.unbroken_base = voice.base if switch == "on" else None


@command(
    "(vFuzzy:)",
    Clamped("spread", 0, 127),
    help="Lower each velocity by a random amount, less than this.",
    example="(vFuzzy:20) c c c",
)
def set_spread(voice: Voice, spread: int) -> None:
    voice.velocity_spread = spread
