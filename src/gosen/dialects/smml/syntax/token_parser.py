"""From one token to the step that it means."""

from gosen.dialects.smml.commands import (  # noqa: F401 - importing a topic adds its rows to the table
    chords,
    expression,
    instruments,
    lists,
    marks,
    messages,
    pitch,
    raw,
)
from gosen.dialects.smml.syntax import arguments, steps
from gosen.dialects.smml.syntax.arguments import expected, is_over, take, unsupported
from gosen.dialects.smml.syntax.scanner import BLANKS, LETTERS, SIGNS
from gosen.dialects.smml.syntax.steps import Step, Tone
from gosen.dialects.smml.table import TABLE
from gosen.score.arithmetic import divide_rounding
from gosen.source.characters import describe
from gosen.source.cursor import Cursor
from gosen.source.messages import Fault, Message, suggestion

_BARE_SOUNDS = {"r": steps.REST, "~": steps.TIE, "=": steps.AGAIN, "o": steps.PLACEHOLDER}
_SHORT_COMMANDS = "+-<>v^'`"

_UNSUPPORTED_LETTERS = {
    **dict.fromkeys("?mO", "random notes"),
    **dict.fromkeys("nN", "scale notes"),
    "w": "vibrato",
    '"': "registers of modifiers",
}
_UNSUPPORTED_COMMANDS = {
    "": "way of repeating a command as (:x)",
    "?": "random notes",
    "text": "(text:) command",
    "B": "(B:) lists",
    "tonality": "tonality",
    "theremin": "theremin mode",
    **dict.fromkeys(("scale", "s", "nType", "cStack"), "scales"),
    **dict.fromkeys(("swing", "setSwing"), "swing"),
    **dict.fromkeys(("vibrato", "vibratoType"), "vibrato"),
    **dict.fromkeys(
        ("tne", "lg", "broken", "expre", "setInt", "setFloat", "dumpVar", "i"),
        "experimental commands",
    ),
}


def read_step(cursor: Cursor, start: int, end: int) -> Step:
    cursor.at, cursor.end = start, end
    try:
        step = _step(cursor)
        if step.role <= steps.TIE:
            _read_length(cursor, step)
        if not is_over(cursor):
            raise expected(cursor, Message("a whole number"))
        return step
    finally:
        cursor.end = len(cursor.code)


def _step(cursor: Cursor) -> Step:
    start, first = cursor.at, cursor.peek()
    text = cursor.text[start : cursor.end]
    if first == "(":
        return _parenthesized(cursor)
    if first in _SHORT_COMMANDS or cursor.code.startswith("&(", start):
        cursor.at += 1
        step = Step(steps.COMMAND, first, text)
        step.values = arguments.read_arguments(cursor, TABLE.rows[first].arguments)
        return step
    if cursor.code[start : cursor.end] in SIGNS:
        cursor.at = cursor.end
        return Step(steps.SIGN, cursor.code[start : cursor.end], text)
    role, name, tones = _sound(cursor)
    step = Step(role, name, cursor.code[start : cursor.at])
    step.tones = tones
    return step


def _sound(cursor: Cursor) -> tuple[int, str, list[Tone]]:
    """The role, the row and the tones of the sound at the cursor."""
    first = cursor.peek()
    if first == "_":
        return steps.SINGLE, first, [arguments.drum(cursor)]
    cursor.at += 1
    if first in LETTERS:
        return steps.LETTER, "c", [Tone(steps.DEGREE, arguments.semitone(first))]
    if first in _BARE_SOUNDS:
        return _BARE_SOUNDS[first], first, []
    if first == "{":
        return steps.BRACES, first, chords.read_braces(cursor)
    if first == ":":
        return steps.CHORD, first, chords.read_name(cursor)
    raise _stray(cursor, cursor.at - 1)


def _read_length(cursor: Cursor, step: Step) -> None:
    if is_over(cursor):
        step.ticks = steps.UNSTATED if step.role == steps.AGAIN else steps.BEAT
    else:
        step.weight = arguments.length(cursor)
        step.ticks = divide_rounding(step.weight, steps.UNIT)


def _parenthesized(cursor: Cursor) -> Step:
    start, token_end = cursor.at, cursor.end
    end = cursor.code.rindex(")", start, token_end)
    text = cursor.text[start : end + 1]
    cursor.at, cursor.end = start + 1, end
    cursor.skip(BLANKS)
    name = "(+)" if cursor.sees("+-") or cursor.sees_digit() else _command_name(cursor)
    if name == "(x:)":
        step = Step(steps.SINGLE, name, text)
        step.tones = [arguments.tone(cursor)]
    else:
        step = Step(steps.COMMAND, name, text)
        step.values = arguments.read_arguments(cursor, TABLE.rows[name].arguments)
        step.ticks = messages.time_taken(step)
    if not is_over(cursor):
        raise expected(cursor, Message("')'"))
    cursor.at, cursor.end = end + 1, token_end
    return step


def _command_name(cursor: Cursor) -> str:
    start = cursor.at
    while cursor.peek().isalpha() or cursor.sees("?"):
        cursor.at += 1
    word, origin = cursor.code[start : cursor.at], cursor.origin(start)
    if not take(cursor, ":"):
        raise expected(
            cursor, Message("':' after the name of a command") if word else Message("a command")
        )
    if word in _UNSUPPORTED_COMMANDS:
        raise unsupported(origin, _UNSUPPORTED_COMMANDS[word])
    name = f"({word}:)"
    if name not in TABLE.rows:
        known = [row[1:-2] for row in TABLE.rows if row.endswith(":)")]
        raise Fault(
            origin,
            Message('there is no command "{word}"{hint}', word=word, hint=suggestion(word, known)),
        )
    return name


def _stray(cursor: Cursor, at: int) -> Fault:
    character, origin = cursor.code[at], cursor.origin(at)
    if character in _UNSUPPORTED_LETTERS:
        return unsupported(origin, _UNSUPPORTED_LETTERS[character])
    if character in ")}":
        return Fault(origin, Message("'{character}' closes nothing", character=character))
    if character in "*0123456789":
        return Fault(origin, Message("a length must follow a sound, a rest or a tie"))
    if character == "." and cursor.code[at + 1 : at + 2].isdigit():
        return Fault(origin, Message("a number must begin with a digit, as in 0.5"))
    if character == ".":
        return Fault(
            origin, Message("expected one of the signs {choices}", choices=" ".join(SIGNS))
        )
    return Fault(
        origin,
        Message("{character} is not a note or a command", character=describe(cursor.text[at])),
    )
