"""Choosing the instrument, by name or by number."""

from gosen.dialects.smml import sounds
from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.dialects.smml.syntax.steps import DRUM, Tone
from gosen.dialects.smml.table import LENGTH, TABLE, Value
from gosen.dialects.smml.voice import Voice
from gosen.dialects.table import Number
from gosen.score import midi
from gosen.source.messages import Fault, Message

command = TABLE.topic("instruments")

_PROGRAM = Number("program", 0, 127)


def _instrument(cursor: Scanner) -> int | str:
    start = cursor.at
    word = arguments.word(cursor)
    if not arguments.is_number(word):
        return word
    cursor.at = start
    return arguments.whole(cursor)


@command(
    "(p:)",
    Value("name or program", _instrument, names="program"),
    Value("n", arguments.whole, optional=True),
    help="Choose the first or the nth instrument whose name or family contains the word, or a "
    "program from 0. `(p:3,11)` sends program 11 on channel 3, and `(p:?)` draws one by lot.",
    example="(p:flute) c (p:guit,3) d (p:11) e",
)
def choose_instrument(voice: Voice, first: int | str, second: int | None = None) -> None:
    origin = voice.origin
    if first == "?":
        voice.send(midi.PROGRAM, voice.song.context.dice.roll(0, 127))
    elif isinstance(first, str):
        if voice.channel == midi.DRUM_CHANNEL:
            message = Message("this track is on the drum channel, where no instrument has a name")
            voice.warn("wrong-channel", message)
        voice.send(midi.PROGRAM, _nth_match(voice, first, 1 if second is None else second))
    elif second is None:
        voice.send(midi.PROGRAM, _PROGRAM.check(first, origin))
    else:
        channel = arguments.CHANNEL.check(first, origin)
        voice.send(midi.PROGRAM, _PROGRAM.check(second, origin), channel=channel)


def _nth_match(voice: Voice, word: str, nth: int) -> int:
    programs = voice.song.catalogue.programs(word, voice.origin)
    if not 1 <= nth <= len(programs):
        message = Message(
            '"{word}" has no match number {nth} (1 to {count})',
            word=word,
            nth=nth,
            count=len(programs),
        )
        raise Fault(voice.origin, message)
    return programs[nth - 1]


command.add(
    "_",
    Value("name or key", arguments.drum, names="drum"),
    LENGTH,
    help="A drum, which ends with `!`: the first whose name contains the word.",
    example="_k! _snare!0.5 _56!",
    action=sounds.single,
)


def _add_drum_letter(name: str, letter: str) -> None:
    @command(
        name,
        LENGTH,
        help=f"The drum on the key of `{letter}` in the current octave.",
        example=f"-- {name}",
    )
    def play(voice: Voice) -> None:
        sounds.single(voice, Tone(DRUM, voice.base + arguments.letter_tone(letter).number))


_add_drum_letter("t", "c")
_add_drum_letter("s", "D")
_add_drum_letter("u", "F")
