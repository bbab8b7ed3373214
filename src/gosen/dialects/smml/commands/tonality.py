"""Key signatures, and stepping through the letters with `n` and `N`."""

from gosen.dialects.smml import sounds
from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import expected, one_of, take
from gosen.dialects.smml.syntax.scanner import LETTERS, Scanner
from gosen.dialects.smml.table import LENGTH, TABLE, Value
from gosen.dialects.smml.voice import Voice
from gosen.dialects.table import Number
from gosen.score.midi import SEMITONES
from gosen.source.messages import Fault, Message

command = TABLE.topic("tonality")

_CYCLE = "abcdefg"
_SHARPS = "fcgdaeb"
_COUNT = Number("number of sharps or flats", -7, 7)
_STEP = Number("semitones", 0, 127)
_ARABIC = (0, 1, 4, 5, 7, 8, 10)
_LARGEST_MOVE = 2
_DIRECTIONS = {"up": 1, "down": -1, "random": 0}


def _signature(cursor: Scanner) -> dict[str, int]:
    """By how many semitones each small letter moves."""
    if not cursor.sees(LETTERS):
        if not cursor.sees("+-0123456789"):
            raise expected(cursor, Message("a key, such as d, gm or +2"))
        return _of_count(arguments.in_range(cursor, _COUNT))
    start, root = cursor.at, arguments.letter(cursor)
    if take(cursor, "arabic"):
        return _of_steps(cursor, start, root.word, list(_ARABIC))
    if cursor.sees(","):
        distances = []
        while take(cursor, ","):
            distances.append(arguments.in_range(cursor, _STEP))
        if len(distances) != len(_CYCLE):
            message = Message("a scale of your own has seven steps, as in c,0,2,3,5,7,8,11")
            raise cursor.fault(start, message)
        return _of_steps(cursor, start, root.word, distances)
    major = root.number + (3 if cursor.take("m") else 0)
    if not arguments.is_over(cursor):
        raise expected(cursor, Message("a key, such as d, gm or +2"))
    return _of_count((major * 7 + 6) % 12 - 6)  # its place in the circle of fifths


def _of_count(sharps: int) -> dict[str, int]:
    return (
        dict.fromkeys(_SHARPS[:sharps], 1) if sharps >= 0 else dict.fromkeys(_SHARPS[sharps:], -1)
    )


def _of_steps(cursor: Scanner, start: int, root: str, distances: list[int]) -> dict[str, int]:
    signature = {}
    for number, distance in enumerate(distances):
        letter = _after(root, number)
        natural = (SEMITONES[letter] - SEMITONES[root.lower()]) % 12
        move = root.isupper() + distance - natural
        if abs(move) <= _LARGEST_MOVE:
            signature[letter] = move
        else:
            message = Message(
                "{letter} would move by more than two semitones, so it stays", letter=letter
            )
            cursor.warn("ignored", start, cursor.at, message)
    return signature


def _after(letter: str, count: int) -> str:
    return _CYCLE[(_CYCLE.index(letter.lower()) + count) % len(_CYCLE)]


@command(
    "(tonality:)",
    Value("key", _signature),
    help="Set the key signature, which alters the small letters from here on.",
    example="(tonality:d) d e f g (0)f",
)
def set_signature(voice: Voice, signature: dict[str, int]) -> None:
    voice.signature = signature


@command("n", LENGTH, help="The letter after the melody's last one.", example="c n n n2")
def next_letter(voice: Voice) -> None:
    _step(voice, voice.direction or voice.song.context.dice.roll(0, 1) * 2 - 1)


@command("N", LENGTH, help="The letter before it.", example="g N N =")
def previous_letter(voice: Voice) -> None:
    _step(voice, -1)


def _step(voice: Voice, count: int) -> None:
    if not voice.last_letter:
        raise Fault(voice.origin, Message("there is no letter before this one to step from"))
    sounds.letter(voice, arguments.letter_tone(_after(voice.last_letter, count)))


@command(
    "(nType:)", one_of(*_DIRECTIONS), help="Set which way `n` steps.", example="g (nType:down) n n"
)
def set_direction(voice: Voice, direction: str) -> None:
    voice.direction = _DIRECTIONS[direction]
