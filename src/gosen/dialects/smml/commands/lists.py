"""Lists that stand before the notes and give one entry to each of them.

An entry means what it meant where the list stands, whatever is set before its note comes.
"""

from itertools import zip_longest

from gosen.dialects.smml.commands.expression import GATE, VELOCITY
from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import expected, is_over, take
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.dialects.smml.syntax.steps import DRUM, KEY, UNSTATED, Tone
from gosen.dialects.smml.table import LENGTH, TABLE, Value
from gosen.dialects.smml.voice import FULL_GATE, Glide, Voice
from gosen.score.arithmetic import clamp
from gosen.source.messages import Message
from gosen.system.typing import Callable, TypeVar

Entry = TypeVar("Entry")

command = TABLE.topic("lists")

_CHANGES = {"-": -10, "o": 0, "+": 10}  # of the velocity


def _list_of(name: str, read_entry: Callable[[Scanner], object], default: object) -> Value:
    def read(cursor: Scanner) -> list[object]:
        entries: list[object] = []
        has_entry = False  # since the last comma
        while not is_over(cursor):
            if cursor.take(","):
                entries += [] if has_entry else [default]
                has_entry = False
            else:
                entries.append(default if cursor.take("o") else _entry(cursor, read_entry))
                has_entry = True
        return entries

    return Value(name, read)


def _entry(cursor: Scanner, read: Callable[[Scanner], Entry]) -> Entry:
    """Here alone a blank ends a number, so the reader is shown no more than the number."""
    start, end = cursor.at, cursor.end
    if cursor.take_while("*.0123456789"):
        cursor.end = cursor.at
    cursor.at = start
    entry = read(cursor)
    cursor.end = end
    return entry


def _takes_sign(cursor: Scanner, sign: str) -> bool:
    if not cursor.take(sign):
        return False
    if cursor.sees_digit():
        message = Message("'{sign}' is an entry by itself, and this number is the next", sign=sign)
        cursor.warn("lookalike", cursor.at - 1, cursor.at + 1, message)
    return True


def _velocity(cursor: Scanner) -> int | str:
    for sign in _CHANGES:
        if _takes_sign(cursor, sign):
            return sign
    return arguments.in_range(cursor, VELOCITY)


def _gate(cursor: Scanner) -> int | str:
    return "-" if _takes_sign(cursor, "-") else arguments.in_range(cursor, GATE)


def _glide(cursor: Scanner) -> Glide | None:
    from gosen.dialects.smml.commands import bends

    start = cursor.at
    if cursor.take("(expre"):
        raise arguments.broken(cursor.origin(start), "(expre:)")
    if not (cursor.take("(") and take(cursor, "bend") and take(cursor, ":")):
        raise expected(cursor, Message("(bend:...) or o"))
    glide = bends.read_glide(cursor, in_list=True)
    if not take(cursor, ")"):
        raise expected(cursor, Message("',' or ')'"))
    return glide


@command(
    "(V:)",
    _list_of("velocities", _velocity, "o"),
    help="A velocity for each following note. `-` and `+` are 10 less and more.",
    example="(V:50,o,110) c d e",
)
def list_velocities(voice: Voice, entries: list[int | str]) -> None:
    voice.await_sound("(V:)")
    if "-" in entries and 0 < voice.velocity <= -_CHANGES["-"]:
        message = Message("at velocity {velocity}, '-' silences its note", velocity=voice.velocity)
        voice.warn("silent-note", message)
    voice.velocities = [
        entry if isinstance(entry, int) else clamp(voice.velocity + _CHANGES[entry], 0, 127)
        for entry in _backwards(voice, entries)
    ]


@command(
    "(G:)",
    _list_of("gates", _gate, "o"),
    help="A gate for each following sound. `-` is half the gate.",
    example="(G:50 o -) c d e",
)
def list_gates(voice: Voice, entries: list[int | str]) -> None:
    voice.await_sound("(G:)")
    defaults = {"o": voice.gate, "-": voice.gate // 2}
    voice.gates = [
        entry * FULL_GATE // 100 if isinstance(entry, int) else defaults[entry]
        for entry in _backwards(voice, entries)
    ]


@command(
    "(L:)",
    _list_of("lengths", arguments.ticks, UNSTATED),
    help="A length for each following sound, in place of its own and its ties.",
    example="(L:2 0.5 *120) c d e",
)
def list_lengths(voice: Voice, _: list[int]) -> None:
    """`timing` has given them out already."""
    voice.await_sound("(L:)")


@command(
    "(N:)",
    _list_of("notes", arguments.tone, None),
    help="A pitch for each following sound: a letter in the current octave, a key, a drum, or "
    "`?` for any key.",
    example="(N:c +d 46) o o o",
)
def list_names(voice: Voice, entries: list[Tone | None]) -> None:
    voice.await_sound("(N:)")
    voice.names = [
        tone if tone is None or tone.kind == DRUM else Tone(KEY, voice.key_of(tone))
        for tone in _backwards(voice, entries)
    ]


def _draw_upward(voice: Voice) -> None:
    from gosen.dialects.smml.drawing import play_drawn

    play_drawn(voice, 1)


command.add(
    "o",
    LENGTH,
    help="A note that takes its pitch from `(N:)`. Without one, a random note, not below the last.",
    example="(N:c e) o2 o",
    action=_draw_upward,
)


@command(
    "(A:)",
    _list_of("bends", _glide, None),
    help="Bends for each following note: `(bend:V)`, or `(bend:TICKS,V1,V2...)` to send them that "
    "far apart. The bend returns to 0 when the note ends. Lists side by side are merged.",
    example="(A:o (bend:60,-4000,-2000,0)) c d",
)
def list_glides(voice: Voice, entries: list[Glide | None]) -> None:
    if voice.last_row == "(A:)":
        pairs = list(zip_longest(voice.glides[::-1], entries))
        if any(earlier and later and earlier is not later for earlier, later in pairs):
            voice.warn(
                "ignored", Message("these bends replace those of the (A:) before, for a note")
            )
        entries = [later or earlier for earlier, later in pairs]
    else:
        voice.await_sound("(A:)")
    voice.glides, voice.glides_origin = _backwards(voice, entries), voice.origin


def _backwards(voice: Voice, entries: list[Entry]) -> list[Entry]:
    voice.spend(len(entries))
    return entries[::-1]
