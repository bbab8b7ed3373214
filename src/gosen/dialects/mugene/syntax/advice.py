"""What to write instead of text that cannot be read. Loaded only once a song has a mistake."""

import re

from gosen.dialects.habits import MUSIC_SIGN
from gosen.dialects.mugene.syntax.lines import Line
from gosen.source.messages import Fault, Message

_NOTE = r"[a-g][-+=]?"
_LENGTH = r"%?[0-9]+\.*"
_NO_VALUE = r"(?!\s*[-0-9.%${^#])"

_ACCIDENTAL = Message("a sharp, flat or natural stands before the length, as in f+4, e-4 or c=4")
_COMMENT = Message("a comment starts with //")
_DOUBLE = Message("there are no double sharps or flats; write the note that sounds")
_TIE = Message("a tie is '^' and a length without the note, as in c4^8")
_CHORD = Message("a chord is written c0e0g4, and a triplet c12d12e12")

# What stands before the operation that failed, how that begins, and the advice.
_HABITS = [
    ("", r";|[^/\s]*\s*/\*", _COMMENT),
    ("", rf"[a-g]{_LENGTH}[-+]{_NO_VALUE}", _ACCIDENTAL),
    (rf"[a-g]{_LENGTH}", "[#=♯♭]", _ACCIDENTAL),
    ("[a-g]", "[♯♭]", MUSIC_SIGN),
    (r"[a-g]\+", r"\+", _DOUBLE),
    ("", rf"[a-g]--{_NO_VALUE}", _DOUBLE),
    ("", rf"(?:{_NOTE}|r)[0-9.%^\s]*\^\s*[a-gr]", _TIE),
    (rf"{_NOTE}[0-9.]*\s*", "~", _TIE),
    ("", r"'[a-g]|(?:[a-gr][-+=]?|[<>|])?\s*\{\s*[a-gr<>]", _CHORD),
    (r"\[\s*", "[0-9]", Message("a loop's count stands after it, as in [cde]4")),
    (r"[0-9]\.", "[0-9]", Message("numbers have no decimal point; write 120.5 as 241/2")),
    ("v", r"\+[0-9]", Message("the velocity is raised with ')' and lowered with '(', as in )10")),
    ("o", r"\+", Message("the octave is raised with '>' and lowered with '<'")),
    (r"^\s+", r"[0-9][0-9,.-]*\s+\S", Message("a track's number must stand in column one")),
    (r"[A-Z0-9lovq@]\s*", "=", Message("values follow a command without '=', as in o5 or CC7,100")),
    ("", r"\$\w", Message("'$' reads a variable; a macro is called by its name alone")),
]

_SMALL_LETTERS = {
    "T": Message("; the tempo is set with a small t, as in t120"),
    "L": Message("; the length is set with a small l, as in l8"),
    "O": Message("; the octave is set with a small o, as in o5"),
    "R": Message("; a rest is a small r"),
    "p": Message("; the pan is set with a capital P, as in P64"),
    "k": Message("; the velocity is set with v, and the transposition with a capital K"),
    "C": Message("; notes are small letters, and the channel is set with CH"),
    ";": Message("; a comment starts with //"),
}

_TITLE = Message('; write #meta title "My song"')
_BASE_COUNT = Message("; #basecount sets the steps in a whole note")
_DIRECTIVES = {
    "#": Message("; a comment starts with //"),
    "#title": _TITLE,
    "#name": _TITLE,
    "#copyright": Message('; write #meta copyright "My name"'),
    **dict.fromkeys(
        ["#text", "#composer", "#author", "#artist"], Message('; write #meta text "by me"')
    ),
    **dict.fromkeys(["#tempo", "#bpm"], Message("; set the tempo in a track, as in: 0 t120")),
    **dict.fromkeys(["#timebase", "#resolution", "#division", "#ppq"], _BASE_COUNT),
}


def for_operation(fault: Fault, line: Line, start: int) -> Fault:
    """The fault of the operation at `start`, reworded if it looks like a known habit."""
    before = line.code[max(0, start - 80) : start]
    for behind, ahead, advice in _HABITS:
        if re.match(ahead, line.code[start : start + 80]) and re.search(f"{behind}$", before):
            return Fault(fault.origin, advice)
    return fault


def for_name(name: str) -> Message | str:
    """A hint to follow the news that there is no such command."""
    if not name or (len(name) > 1 and name[0] != ";" and name.strip("ABCDEFG+-<>")):
        return ""
    if name[0] in "ADFG" or (name[0] == "C" and len(name) > 1):
        return Message("; notes are small letters")
    return _SMALL_LETTERS.get(name[0], "")


def for_directive(name: str) -> Message | str:
    return _DIRECTIVES.get(name.lower(), "")
