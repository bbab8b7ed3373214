"""Reading the values inside a token: numbers, lengths, words and tones.

Each function is given a cursor that ends where its token or its parentheses end.
"""

from collections.abc import Callable

from gosen.dialects.smml.syntax.scanner import BLANKS, LETTERS, end_of_drum
from gosen.dialects.smml.syntax.steps import BEAT, DEGREE, DRUM, KEY, UNIT, Tone
from gosen.dialects.table import Argument, Number
from gosen.score.arithmetic import divide_rounding
from gosen.score.general_midi import SEMITONES
from gosen.source.cursor import Cursor
from gosen.source.limits import MAX_NUMBER
from gosen.source.messages import Fault, Message

_DIGITS = "0123456789"
_DECIMALS = len(str(UNIT)) - 1
_KEY = Number("key", 0, 127)
CHANNEL = Number("channel", 0, 15)


class Value(Argument):
    """An argument that its own function reads."""

    def __init__(
        self, name: str, read: Callable[[Cursor], object], optional: bool = False, names: str = ""
    ) -> None:
        super().__init__(name, optional, names)
        self.read = read


class Ordinal(Number):
    """A number that `@` may introduce, as well as a comma."""


def one_of(*choices: str) -> Value:
    def read(cursor: Cursor) -> str:
        start = cursor.at
        found = word(cursor)
        if found not in choices:
            raise cursor.fault(
                start,
                Message(
                    'expected {choices}, but found "{found}"',
                    choices=" or ".join(choices),
                    found=found,
                ),
            )
        return found

    return Value(" or ".join(choices), read)


def read_arguments(cursor: Cursor, arguments: tuple[Argument, ...]) -> list[object]:
    values: list[object] = []
    for argument in arguments:
        if argument.optional and is_over(cursor):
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


def take(cursor: Cursor, text: str) -> bool:
    cursor.skip(BLANKS)
    return cursor.take(text)


def is_over(cursor: Cursor) -> bool:
    cursor.skip(BLANKS)
    return cursor.at_end()


def is_next(cursor: Cursor, characters: str) -> bool:
    cursor.skip(BLANKS)
    return cursor.sees(characters)


def sees_number(cursor: Cursor) -> bool:
    return is_next(cursor, _DIGITS)


def expected(cursor: Cursor, what: Message) -> Fault:
    """Name what was found instead, even if it lies just past the cursor's end."""
    cursor.end = len(cursor.code)
    return cursor.expected(what)


def unsupported(origin: int, feature: str) -> Fault:
    return Fault(origin, Message("Gosen does not support smml's {feature}", feature=feature))


def word(cursor: Cursor, stops: str = ",") -> str:
    """The text up to the next of `stops`, without the blanks round it."""
    start = cursor.at
    while not (cursor.at_end() or cursor.sees(stops)):
        cursor.at += 1
    found = cursor.code[start : cursor.at].strip()
    if not found:
        raise expected(cursor, Message("a name"))
    return found


def name(cursor: Cursor, stops: str) -> str:
    """A word, without any blanks."""
    return "".join(word(cursor, stops).split())


def whole(cursor: Cursor) -> int:
    cursor.skip(BLANKS)
    start = cursor.at
    digits = _digits(cursor).lstrip("0") or "0"
    if len(digits) > len(str(MAX_NUMBER)) or int(digits) > MAX_NUMBER:
        raise cursor.fault(
            start, Message("this number is larger than the limit of {limit:,}", limit=MAX_NUMBER)
        )
    return int(digits)


def decimal(cursor: Cursor) -> int:
    """A number in millionths."""
    value = whole(cursor) * UNIT
    if cursor.take("."):
        value += int(_digits(cursor)[:_DECIMALS].ljust(_DECIMALS, "0"))
    return value


def sign(cursor: Cursor) -> int:
    return -1 if take(cursor, "-") else 1


def in_range(cursor: Cursor, number: Number) -> int:
    start = cursor.at
    if number.low < 0:
        cursor.take("+")
    value = sign(cursor) * whole(cursor)
    return number.check(value, cursor.origin(start))


def length(cursor: Cursor) -> int:
    """Beats or `*ticks`, in millionths of a tick."""
    return decimal(cursor) if take(cursor, "*") else decimal(cursor) * BEAT


def ticks(cursor: Cursor) -> int:
    return divide_rounding(length(cursor), UNIT)


def semitone(letter: str) -> int:
    """Where a letter lies in the octave from c to b."""
    return (SEMITONES[letter.lower()] + letter.isupper()) % 12


def tone(cursor: Cursor) -> Tone:
    """A key, a drum, or a letter or `:semitones` with any octave signs before it."""
    if sees_number(cursor):
        return Tone(KEY, in_range(cursor, _KEY))
    if cursor.sees("_"):
        return drum(cursor)
    octaves = 0
    while cursor.sees("+-"):
        octaves += -1 if cursor.sees("-") else 1
        cursor.at += 1
        cursor.skip(BLANKS)
    if cursor.take(":"):
        return Tone(DEGREE, 12 * octaves + in_range(cursor, _KEY))
    if cursor.sees("?"):
        raise unsupported(cursor.origin(cursor.at), "random notes")
    if not cursor.sees(LETTERS):
        raise expected(cursor, Message("a note"))
    cursor.at += 1
    return Tone(DEGREE, 12 * octaves + semitone(cursor.code[cursor.at - 1]))


def drum(cursor: Cursor) -> Tone:
    end = end_of_drum(cursor, cursor.at)
    cursor.at += 1
    written = cursor.code[cursor.at : end - 1].strip()
    if not written:
        raise expected(cursor, Message("the name of a drum"))
    found = Tone(DRUM, in_range(cursor, _KEY)) if is_number(written) else Tone(DRUM, 0, written)
    cursor.at = end
    return found


def is_number(text: str) -> bool:
    return text.isascii() and text.isdigit()


def _digits(cursor: Cursor) -> str:
    if not sees_number(cursor):
        raise expected(cursor, Message("a number"))
    start = cursor.at
    written = cursor.take_while(_DIGITS + BLANKS).rstrip()
    cursor.at = start + len(written)
    return "".join(written.split())
