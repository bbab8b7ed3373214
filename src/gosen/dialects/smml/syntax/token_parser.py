"""From one token to the step that it means."""

from gosen.dialects.smml.syntax import arguments, scanner, steps
from gosen.dialects.smml.syntax.arguments import expected, is_over
from gosen.dialects.smml.syntax.scanner import LETTERS, SHORTHAND, SIGNS, Scanner
from gosen.dialects.smml.syntax.steps import Chord, Step
from gosen.dialects.smml.table import DURATIONS, Action, all_rows, is_sound, row_named
from gosen.dialects.table import Command
from gosen.score.arithmetic import divide_rounding
from gosen.source.messages import Fault, Message, suggestion
from gosen.system.typing import Final

_ROLES: Final = {"r": steps.REST, "~": steps.TIE, "w": steps.TIE, "=": steps.AGAIN}
_BROKEN: Final = ("(expre:)", "(expression:)", "(i:)", "(setInt:)", "(setFloat:)")


def read_step(cursor: Scanner, start: int, end: int) -> Step:
    is_stray = scanner.is_stray(cursor, start)
    cursor.at, cursor.end = start, end
    try:
        step = _stray(cursor) if is_stray else _step(cursor)
        if step.role <= steps.STRAY:
            _read_length(cursor, step)
        if not is_over(cursor):
            raise _not_whole(cursor, step)
        return step
    finally:
        cursor.end = len(cursor.code)


def _stray(cursor: Scanner) -> Step:
    character = cursor.peek()
    if not cursor.sees_digit():
        cursor.at += 1
    if "*" in cursor.code[cursor.at - 1 : cursor.end]:
        cursor.at = cursor.end  # only a plain number is a weight
    return Step(steps.STRAY, "", character)


def _step(cursor: Scanner) -> Step:
    start, first = cursor.at, cursor.peek()
    if first == "(":
        return _parenthesized(cursor)
    if cursor.code[start : cursor.end] in SIGNS:
        cursor.at = cursor.end
        return Step(steps.SIGN, cursor.code[start : cursor.end], cursor.text[start : cursor.end])
    cursor.at += 1
    if first in LETTERS:
        step = Step(steps.LETTER, "c", first)
        step.tone = arguments.letter_tone(first)
        return step
    step = _read_row(cursor, _row(cursor, first, start))
    step.text = cursor.code[start : cursor.at]
    if first == ":" and not isinstance(step.values[0], Chord):
        step.echo = Step(steps.SOUND, first, "=")  # the stack's chord again, without moving on
        step.echo.action, step.echo.values = step.action, [0]
    return step


def _read_row(cursor: Scanner, row: Command[Action]) -> Step:
    role = _ROLES.get(row.name, steps.SOUND if is_sound(row) else steps.COMMAND)
    step = Step(role, row.name, "")
    step.action = row.action
    step.values = arguments.read_arguments(cursor, row.arguments)
    if row.name in DURATIONS:
        step.ticks = DURATIONS[row.name](*step.values)
    return step


def _read_length(cursor: Scanner, step: Step) -> None:
    if is_over(cursor):
        step.ticks = steps.UNSTATED if step.role == steps.AGAIN else steps.BEAT
    else:
        step.weight = arguments.length(cursor)
        step.ticks = divide_rounding(step.weight, steps.UNIT)


def _parenthesized(cursor: Scanner) -> Step:
    start, token_end = cursor.at, cursor.end
    end = cursor.code.rindex(")", start, token_end)
    written, inside = scanner.head_of_command(cursor.code, start)
    name = cursor.last_command if written == SHORTHAND else written
    if not name:
        message = Message("(:) repeats the name of the last command, and this track has had none")
        raise Fault(cursor.source.origin(start, inside), message)
    cursor.at, cursor.end = inside, end
    step = _read_row(cursor, _row(cursor, name, start + 1))
    if not is_over(cursor):
        raise expected(cursor, Message("')'"))
    is_skipped = "^" in cursor.code[start:inside] or name == "(C:)"
    step.lends_name = name.endswith(":)") and not is_skipped
    if written == SHORTHAND:
        step.shorthand_at = start
        step.text = name[:-1] + cursor.text[inside : end + 1]
    else:
        step.text = cursor.text[start : end + 1]
    cursor.at, cursor.end = end + 1, token_end
    return step


def _row(cursor: Scanner, name: str, at: int) -> Command[Action]:
    row = row_named(name)
    if row is not None:
        return row
    word = name[1:-2]
    at = cursor.code.index(word, at)
    origin = cursor.source.origin(at, at + len(word))
    if name in _BROKEN:
        raise arguments.broken(origin, name)
    known = [other[1:-2] for other in all_rows().rows if other.endswith(":)")]
    raise Fault(
        origin,
        Message('there is no command "{word}"{hint}', word=word, hint=suggestion(word, known)),
    )


def _not_whole(cursor: Scanner, step: Step) -> Fault:
    if step.name not in ("+", "-"):
        return expected(cursor, Message("a whole number"))
    message = Message(
        "'+' and '-' move by whole octaves; a sharp or a flat stands before its note, as in (+)f0.5"
    )
    return cursor.fault(cursor.at, message)
