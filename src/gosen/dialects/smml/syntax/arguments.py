"""Reading the values inside a token: numbers, lengths, words and tones.

Each function is given a cursor that ends where its token or its parentheses end.
"""

from gosen.dialects.smml.syntax.scanner import BLANKS, LETTERS, Scanner, end_of_digits, end_of_drum
from gosen.dialects.smml.syntax.steps import ANY, BEAT, DEGREE, DRUM, KEY, UNIT, Tone
from gosen.dialects.smml.table import LENGTH, Ordinal, Value
from gosen.dialects.table import Argument, Clamped, Number
from gosen.score.arithmetic import clamp, divide_rounding
from gosen.score.midi import SEMITONES
from gosen.source.limits import MAX_NUMBER
from gosen.source.messages import Fault, Message, Phrase
from gosen.system.typing import Final

_DIGITS: Final = "0123456789"
_DECIMALS: Final = len(str(UNIT)) - 1
_MAX_DIGITS: Final = len(str(MAX_NUMBER))
_KEY: Final = Number("key", 0, 127)
CHANNEL: Final = Number("channel", 0, 15)


def one_of(*choices: str) -> Value:
    name = " or ".join(choices)

    def read(cursor: Scanner) -> str:
        start = cursor.at
        found = word(cursor)
        if found not in choices:
            raise cursor.fault(
                start,
                Message(
                    'expected {choices}, but found "{found}"',
                    choices=Phrase(name),
                    found=found,
                ),
            )
        return found

    return Value(name, read)


def read_arguments(cursor: Scanner, arguments: tuple[Argument, ...]) -> list[object]:
    values: list[object] = []
    for argument in arguments:
        if argument is LENGTH or (argument.optional and is_over(cursor)):
            break
        if values:
            if not is_next(cursor, ",@" if isinstance(argument, Ordinal) else ","):
                raise expected(cursor, Message("a comma and the {name}", name=argument.name))
            cursor.at += 1
        cursor.skip(BLANKS)
        if isinstance(argument, Value):
            values.append(argument.read(cursor))
        elif isinstance(argument, Number):
            values.append(in_range(cursor, argument))
    return values


def take(cursor: Scanner, text: str) -> bool:
    cursor.skip(BLANKS)
    return cursor.take(text)


def is_over(cursor: Scanner) -> bool:
    cursor.skip(BLANKS)
    return cursor.at_end()


def is_next(cursor: Scanner, characters: str) -> bool:
    cursor.skip(BLANKS)
    return cursor.sees(characters)


def sees_number(cursor: Scanner) -> bool:
    return is_next(cursor, _DIGITS)


def expected(cursor: Scanner, what: Message) -> Fault:
    """Name what was found instead, even if it lies just past the cursor's end."""
    cursor.end = len(cursor.code)
    return cursor.expected(what)


def broken(origin: int, name: str) -> Fault:
    message = Message(
        "{name} is an unfinished experiment of smml's, and Gosen refuses it", name=name
    )
    return Fault(origin, message)


def word(cursor: Scanner, stops: str = ",") -> str:
    """The text up to the next of `stops`, without the blanks round it."""
    start = cursor.at
    while not (cursor.at_end() or cursor.sees(stops)):
        cursor.at += 1
    found = cursor.code[start : cursor.at].strip()
    if not found:
        raise expected(cursor, Message("a name"))
    return found


def name(cursor: Scanner, stops: str) -> str:
    """A word, without any blanks."""
    return "".join(word(cursor, stops).split())


def whole(cursor: Scanner) -> int:
    cursor.skip(BLANKS)
    start = cursor.at
    digits = _digits(cursor).lstrip("0") or "0"
    if len(digits) > _MAX_DIGITS or int(digits) > MAX_NUMBER:
        raise cursor.fault(
            start, Message("this number is larger than the limit of {limit:,}", limit=MAX_NUMBER)
        )
    return int(digits)


def decimal(cursor: Scanner) -> int:
    """A number in millionths."""
    value = whole(cursor) * UNIT
    if cursor.take("."):
        value += int(_digits(cursor)[:_DECIMALS].ljust(_DECIMALS, "0"))
    return value


def sign(cursor: Scanner) -> int:
    return -1 if take(cursor, "-") else 1


def in_range(cursor: Scanner, number: Number) -> int:
    start = cursor.at
    if number.low < 0:
        cursor.take("+")
    return checked(cursor, start, number, sign(cursor) * whole(cursor))


def checked(cursor: Scanner, start: int, number: Number, value: int) -> int:
    """A value that was read from `start` on, refused or else held within its range."""
    if not isinstance(number, Clamped):
        return number.check(value, cursor.origin(start))
    held = clamp(value, number.low, number.high)
    if held != value:
        message = Message(
            "{name} {value} is out of range ({low} to {high}), so {held} is used",
            name=number.name,
            value=value,
            low=number.low,
            high=number.high,
            held=held,
        )
        cursor.warn("out-of-range", start, cursor.at, message)
    return held


def signed_decimal(cursor: Scanner) -> int:
    take(cursor, "+")
    return sign(cursor) * decimal(cursor)


def length(cursor: Scanner) -> int:
    """Beats or `*ticks`, in millionths of a tick."""
    return decimal(cursor) if take(cursor, "*") else decimal(cursor) * BEAT


def ticks(cursor: Scanner) -> int:
    return divide_rounding(length(cursor), UNIT)


def letter_tone(letter: str, octaves: int = 0) -> Tone:
    """Every letter lies in the octave from c to b, even `B`."""
    semitone = (SEMITONES[letter.lower()] + letter.isupper()) % 12
    return Tone(DEGREE, 12 * octaves + semitone, letter)


def letter(cursor: Scanner, octaves: int = 0) -> Tone:
    if not is_next(cursor, LETTERS):
        raise expected(cursor, Message("a note"))
    cursor.at += 1
    at, after = cursor.at, cursor.peek(1)
    if cursor.sees("#") or (cursor.sees("+-") and after in BLANKS + ",}"):
        message = Message("a sharp is a capital here, and a flat the capital of the letter below")
        if cursor.sees("#") or not after.isspace():
            raise cursor.fault(at, message)
        cursor.warn("lookalike", at, at + 1, message)
    return letter_tone(cursor.code[at - 1], octaves)


def tone(cursor: Scanner) -> Tone:
    """A key, a drum, `?`, or a letter or `:semitones` with any octave signs before it."""
    if sees_number(cursor):
        return Tone(KEY, in_range(cursor, _KEY))
    if cursor.take("_"):
        return drum(cursor)
    octaves = 0
    while cursor.sees("+-"):
        octaves += -1 if cursor.sees("-") else 1
        cursor.at += 1
        cursor.skip(BLANKS)
    if cursor.take(":"):
        return Tone(DEGREE, 12 * octaves + in_range(cursor, _KEY))
    return Tone(ANY, 0) if cursor.take("?") else letter(cursor, octaves)


def drum(cursor: Scanner) -> Tone:
    """What follows a `_`."""
    start = cursor.at - 1
    end = end_of_drum(cursor, start)
    if end == start:
        raise cursor.fault(start, unended_drum())
    written = cursor.code[cursor.at : end - 1].strip()
    if not written:
        raise expected(cursor, Message("the name of a drum"))
    found = Tone(DRUM, in_range(cursor, _KEY)) if is_number(written) else Tone(DRUM, 0, written)
    cursor.at = end
    return found


def unended_drum() -> Message:
    return Message("a drum ends with '!', as in _snare!")


def is_number(text: str) -> bool:
    return text.isascii() and text.isdigit()


def _digits(cursor: Scanner) -> str:
    if not sees_number(cursor):
        raise expected(cursor, Message("a number"))
    start = cursor.at
    cursor.at = end_of_digits(cursor.code, start, cursor.end)
    written = cursor.code[start : cursor.at]
    digits = "".join(written.split())
    if digits != written:
        message = Message("blanks do not end a number, so this is {digits}", digits=digits[:20])
        cursor.warn("lookalike", start, cursor.at, message)
    return digits
