"""Characters that begin nothing. Most are habits from other dialects, so say what to write."""

from gosen.dialects.context import Context
from gosen.dialects.smml.syntax import arguments, scanner
from gosen.dialects.smml.syntax.scanner import LETTERS, SIGNS, Scanner
from gosen.source.characters import describe
from gosen.source.messages import Fault, Message
from gosen.source.origins import address_of

_LOOK_BACK = 200
_COMMENT = Message("a comment starts with ;;")
_HABITS = {
    **dict.fromkeys("lL", Message("there is no default length; /:cd/ puts two notes in a beat")),
    **dict.fromkeys("qQ", Message("the gate is written (g:80)")),
    **dict.fromkeys("kK", Message("a transposition is written (key:2), and a velocity v90")),
    **dict.fromkeys("pP", Message("the pan is written (pan:64)")),
    "T": Message("the tempo is written (tempo:120)"),
    "V": Message("the velocity is written v90, and the volume (cc:7,100)"),
    "@": Message("an instrument is chosen with (p:piano) or (p:0)"),
    "y": Message("a control change is written (cc:7,100)"),
}
_ANY_TIME = {
    "R": Message("a rest is a small r"),
    "&": Message("a tie is written ~, as in c2~2"),
    "|": Message("there are no bar lines, and ||| starts the next track"),
    "\u266f": Message("a sharp is a capital, or (+) before the note"),
    "\u266d": Message("a flat is (-) before the note"),
}


def report(context: Context, cursor: Scanner, at: int) -> None:
    """Warn of the stray at `at` under --quirks, and otherwise raise."""
    origin = cursor.source.origin(at, at + 1)
    character = describe(cursor.text[at])
    if not context.options.quirks:
        problem = _problem(cursor, at, follows_semicolon(context, origin))
        raise Fault(origin, Message("{problem} (--quirks skips it)", problem=problem))
    if cursor.code[at] == "x":
        raise arguments.broken(origin, "x")
    message = Message(
        "{character} begins no note or command, so it is skipped", character=character
    )
    context.report.warn("ignored", origin, message)


def _problem(cursor: Scanner, at: int, is_in_comment: bool) -> Message:
    code, character = cursor.code, describe(cursor.text[at])
    if is_in_comment and code[at].isalpha():
        hint: Message | None = Message("one ; only ends a line, and a comment starts with ;;")
    elif code[at] == "x":
        raise arguments.broken(cursor.source.origin(at, at + 1), "x")
    elif unfinished := _unfinished(code, at):
        return unfinished
    else:
        hint = _habit(code, at)
    if hint is None:
        return Message("{character} is not a note or a command", character=character)
    return Message("{character} is not a note or a command; {hint}", character=character, hint=hint)


def _unfinished(code: str, at: int) -> Message | None:
    """For the characters that do begin something, when the rest of it is there."""
    character, before = code[at], code[max(at - _LOOK_BACK, 0) : at].rstrip()[-1:]
    if character in "*0123456789":
        if before == "^":
            return Message("'^' is an accent; a tie is written ~, as in c2~0.5")
        return Message("a length must follow a sound, a rest or a tie")
    if character == ".":
        return _point(code, at)
    if character == "(":
        return _parenthesis(code, at)
    if code.startswith("_REPEAT_", at):
        return Message("_REPEAT_ belongs inside a repeat, as in [c_REPEAT_]3")
    if character in ")}":
        return Message("'{character}' closes nothing", character=character)
    return {
        "_": arguments.unended_drum(),
        ":": Message("a chord name ends with a comma, as in :cmaj7,"),
        "v": Message("v needs a velocity from 0 to 127, as in v90"),
        '"': Message('a register needs its number, as in "1'),
        ",": Message("a comma swings a weight of one digit in a tuplet, as in /:c2,d1,/"),
    }.get(character)


def _point(code: str, at: int) -> Message:
    if code[at + 1].isdigit():
        return Message("a number must begin with a digit, as in 0.5")
    if code[at - 1] in LETTERS + "r0123456789":
        return Message("there are no dotted notes; lengths are in beats, as in c1.5")
    return Message("expected one of the signs {choices}", choices=" ".join(SIGNS))


def _parenthesis(code: str, at: int) -> Message:
    end = code.find(")", at)
    if end < 0:
        return Message("'{bracket}' is never closed", bracket="(")
    if not code[at + 1 : end].strip(LETTERS + "r "):
        return Message("a repeat is written [cde]2, a chord {{c,e,g}} and a tuplet /:cde/")
    return Message("a command has a colon after its name, as in (v:90)")


def _habit(code: str, at: int) -> Message | None:
    character = code[at]
    if character == "#":
        return _hash(code, at)
    if character in _HABITS and scanner.end_of_length(code, at + 1) > at + 1:
        return _HABITS[character]
    if code.startswith("tempo", max(at - 3, 0)):
        return _HABITS["T"]
    if character in _ANY_TIME:
        return _ANY_TIME[character]
    return None if character.isascii() else _COMMENT


def _hash(code: str, at: int) -> Message:
    if code[at - 1] in LETTERS + "0123456789":
        return _ANY_TIME["\u266f"]
    word = code[at + 1 : at + 6].lower()
    if word == "title":
        return Message("a title is written ;; title NAME")
    return _HABITS["T"] if word == "tempo" else _COMMENT


def follows_semicolon(context: Context, origin: int) -> bool:
    file = context.sources.file_at(origin)
    if file is None:
        return False
    at = address_of(origin) - file.base
    return ";" in file.code[max(at - _LOOK_BACK, 0) : at].rpartition("\n")[2]
