"""Lists that stand before the notes and give one entry to each of them.

An entry means what it meant where the list stands, whatever is set before its note comes.
"""

from collections.abc import Callable
from typing import TypeVar

from gosen.dialects.smml.commands import messages
from gosen.dialects.smml.commands.expression import GATE, VELOCITY
from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import Value, expected, is_next, is_over, take
from gosen.dialects.smml.syntax.steps import BEAT, DRUM, KEY, UNIT, UNSTATED, Tone
from gosen.dialects.smml.table import LENGTH, TABLE
from gosen.dialects.smml.voice import FULL_GATE, Glide, Voice
from gosen.score.arithmetic import clamp
from gosen.source.cursor import Cursor
from gosen.source.messages import Message

Entry = TypeVar("Entry")

command = TABLE.topic("lists")

_CHANGES = {"-": -10, "o": 0, "+": 10}  # of the velocity


def _list_of(name: str, read_entry: Callable[[Cursor], object], default: object) -> Value:
    def read(cursor: Cursor) -> list[object]:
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


def _entry(cursor: Cursor, read: Callable[[Cursor], Entry]) -> Entry:
    """Here alone a blank ends a number, so the reader is shown no more than the number."""
    start, end = cursor.at, cursor.end
    if cursor.take_while("*.0123456789"):
        cursor.end = cursor.at
    cursor.at = start
    entry = read(cursor)
    cursor.end = end
    return entry


def _velocity(cursor: Cursor) -> int | str:
    for sign in _CHANGES:
        if cursor.take(sign):
            return sign
    return arguments.in_range(cursor, VELOCITY)


def _gate(cursor: Cursor) -> int | str:
    return "-" if cursor.take("-") else arguments.in_range(cursor, GATE)


def _glide(cursor: Cursor) -> Glide | None:
    start = cursor.at
    if cursor.take("(expre"):
        raise arguments.unsupported(cursor.origin(start), "experimental commands")
    if not (cursor.take("(") and take(cursor, "bend") and take(cursor, ":")):
        raise expected(cursor, Message("(bend:...) or o"))
    bends = [messages.read_bend(cursor)]
    while take(cursor, ",") and not is_next(cursor, ")"):
        bends.append(messages.read_bend(cursor))
    if not take(cursor, ")"):
        raise expected(cursor, Message("',' or ')'"))
    if len(bends) == 1:
        return Glide(BEAT, bends)
    if bends[0].amount < 0:
        raise cursor.fault(
            start, Message("the first of several values is the ticks between the others")
        )
    return Glide(bends[0].amount // UNIT, bends[1:])


@command(
    "(V:)",
    _list_of("velocities", _velocity, "o"),
    help="A velocity for each following note. `-` and `+` are 10 less and more.",
    example="(V:50,o,110) c d e",
)
def list_velocities(voice: Voice, entries: list[int | str]) -> None:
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
    defaults = {"o": voice.gate, "-": voice.gate // 2}
    voice.gates = [
        entry * FULL_GATE // 100 if isinstance(entry, int) else defaults[entry]
        for entry in _backwards(voice, entries)
    ]


command.add(
    "(L:)",
    _list_of("lengths", arguments.ticks, UNSTATED),
    help="A length for each following sound, in place of its own and its ties.",
    example="(L:2 0.5 *120) c d e",
)


@command(
    "(N:)",
    _list_of("notes", arguments.tone, None),
    help="A pitch for each following sound: a letter in the current octave, a key or a drum.",
    example="(N:c +d 46) o o o",
)
def list_names(voice: Voice, entries: list[Tone | None]) -> None:
    voice.names = [
        tone if tone is None or tone.kind == DRUM else Tone(KEY, voice.key_of(tone))
        for tone in _backwards(voice, entries)
    ]


command.add("o", LENGTH, help="A note that takes its pitch from `(N:)`.", example="(N:c e) o2 o")


@command(
    "(A:)",
    _list_of("bends", _glide, None),
    help="Bends for each following note: `(bend:V)`, or `(bend:TICKS,V1,V2...)` to send them that "
    "far apart. The bend returns to 0 when the note ends.",
    example="(A:o (bend:60,-4000,-2000,0)) c d",
)
def list_glides(voice: Voice, entries: list[Glide | None]) -> None:
    voice.glides = _backwards(voice, entries)


def _backwards(voice: Voice, entries: list[Entry]) -> list[Entry]:
    voice.spend(len(entries))
    return entries[::-1]
