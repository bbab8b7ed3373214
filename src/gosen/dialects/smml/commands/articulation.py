"""Shaping one note: its own level of expression, its gate gap, and registers."""

from gosen.dialects.smml import sounds
from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.scanner import LETTERS, Scanner
from gosen.dialects.smml.syntax.steps import Tone
from gosen.dialects.smml.table import LENGTH, TABLE, Value
from gosen.dialects.smml.voice import FULL_LEVEL, Voice
from gosen.dialects.table import Clamped
from gosen.score.arithmetic import clamp
from gosen.source.messages import Fault, Message

command = TABLE.topic("articulation")

LEVEL = Clamped("level", 0, FULL_LEVEL)
LETTER = Value("letter", arguments.letter)
_CHANGE = Clamped("change of level", -FULL_LEVEL, FULL_LEVEL)
_REGISTER = Value("register", arguments.whole)
_STACCATO = "staccato"

Level = tuple[bool, int]
"""Whether the value is a change, and the value."""


def _level(cursor: Scanner) -> Level:
    if cursor.sees(LETTERS):
        message = Message("expected a level from 0 to 127; a chord is written {{c,e,g}}")
        raise cursor.fault(cursor.at, message)
    is_change = cursor.sees("+")
    return is_change, arguments.in_range(cursor, _CHANGE if is_change else LEVEL)


LEVEL_OR_CHANGE = Value("level (0 to 127, +n or +-n)", _level)


def resolved(level: Level, last: int) -> int:
    is_change, value = level
    return clamp(last + value, 0, FULL_LEVEL) if is_change else value


@command(
    "(c,)",
    LETTER,
    LEVEL_OR_CHANGE,
    LENGTH,
    help="Any letter, with a level of its own. The former level returns after it.",
    example="(d,80) e (f,+-27)2",
)
def play_at_level(voice: Voice, letter: Tone, level: Level) -> None:
    former = voice.level
    voice.send_level(voice.start(), resolved(level, former))
    sounds.letter(voice, letter)
    voice.send_level(voice.finish(), former)


@command(
    "(lg:)",
    Value("length", arguments.ticks),
    help="Give the next single note the gate gap of a note of this length. A shorter note sounds "
    "in full.",
    example="(g:50) c4 (lg:1) d4",
)
def borrow_gap(voice: Voice, length: int) -> None:
    voice.await_sound("(lg:)")
    voice.gap_length = length


@command(
    '(set":)',
    _REGISTER,
    Value(_STACCATO, arguments.word),
    help="Fill a register.",
    example='(set":1,staccato) "1c d',
)
def fill_register(voice: Voice, register: int, word: str) -> None:
    if word != _STACCATO:
        message = Message('"{word}" does nothing; a register knows only staccato', word=word)
        voice.warn("ignored", message)
    voice.registers[register] = word


@command(
    '"',
    _REGISTER,
    help="Apply a register to the next single note: staccato is gate 10, unless `(G:)` gives one.",
    example='(set":1,staccato) "1c d',
)
def apply_register(voice: Voice, register: int) -> None:
    if register not in voice.registers:
        message = Message(
            'register {register} is empty; fill it with (set":{register},staccato)',
            register=register,
        )
        raise Fault(voice.origin, message)
    voice.waiting['"'] = voice.origin
    voice.is_staccato = voice.is_staccato or voice.registers[register] == _STACCATO
