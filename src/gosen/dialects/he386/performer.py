"""Reads a part's MML, command by command, once its macros and repeats have been expanded."""

from gosen.dialects.habits import MUSIC_SIGN
from gosen.dialects.he386.commands import controllers, dynamics, routing  # noqa: F401 - their rows
from gosen.dialects.he386.commands.notes import named_note
from gosen.dialects.he386.options import EVERYTHING
from gosen.dialects.he386.song import Line
from gosen.dialects.he386.table import TABLE, Action
from gosen.source import index
from gosen.source.characters import describe
from gosen.source.messages import Fault, Message
from gosen.system.typing import Final

_TOKEN_KINDS: Final = {"c": index.NOTE, "n": index.NOTE, "r": index.REST}
_ACCIDENTAL: Final = Message("; a note takes one accidental, before the length, as in e-4")
_NUMBER_HINTS: Final = {
    **dict.fromkeys("^&", Message("; a tie names the note again, as in c4&c8")),
    " ": Message("; a length or a repeat's count must touch its note or bracket"),
}
_HINTS: Final = {
    "+": _ACCIDENTAL,
    "-": _ACCIDENTAL,
    **dict.fromkeys("♯♭", Message("; {hint}", hint=MUSIC_SIGN)),
    "|": Message("; there are no bar lines, so write a blank"),
    "p": Message("; the pan is set with %c, %l or %r"),
    ".": Message("; a control line must start at the very beginning of its line"),
    "#": Message("; a # line must start at the very beginning of its line"),
    "/": Message("; within a line, a comment starts with /*"),
    "?": Message("; a control change is written ?0/controller,value"),
}


def _by_first_character() -> list[list[tuple[str, Action]]]:
    """By ASCII code, the names that a character may start, longest first, and their actions."""
    rows: list[list[tuple[str, Action]]] = [[] for _ in range(128)]
    for name in sorted(TABLE.rows, key=len, reverse=True):
        action = TABLE.rows[name].action
        if action is not None and name[0] not in ".#":
            rows[ord(name[0])].append((name, action))
    return rows


_ROWS: Final = _by_first_character()
_FIRST_NOTE: Final = ord("a")
_LAST_NOTE: Final = ord("g")


def play(line: Line, number: int) -> None:
    """Let the part of this number play what is left of the line, in the current block."""
    song, cursor = line.song, line.cursor
    voice = song.turn_to(number)
    if song.options.level >= EVERYTHING and line.begin():
        place = f"part {number}, track {voice.track}, step {voice.tick}"
        song.context.report.remark(f"    {place}: {cursor.text[cursor.at : cursor.end]}")
    noted = song.context.index
    while line.begin():
        name = ""
        try:
            if _FIRST_NOTE <= line.ascii[cursor.at] <= _LAST_NOTE:
                name = "c"
                cursor.at += 1
                named_note(line)
            else:
                name, action = _command(line)
                action(line)
        finally:
            if noted is not None and name:
                _note_command(line, name, noted)
    song.block_end = max(song.block_end, voice.tick)


def _command(line: Line) -> tuple[str, Action]:
    cursor = line.cursor
    first = ord(cursor.code[cursor.at])
    if first < len(_ROWS):
        for name, action in _ROWS[first]:
            if len(name) == 1:
                cursor.at += 1
                return name, action
            if cursor.take(name):
                return name, action
    raise _no_command(line, chr(first))


def _no_command(line: Line, first: str) -> Fault:
    cursor = line.cursor
    before = cursor.code[max(cursor.at - 1, 0) : cursor.at]
    if first.isdecimal():
        cursor.at += 1
        cursor.skip("0123456789")
        hint = _NUMBER_HINTS.get(before, "")
        return line.fault(Message("this number belongs to no command{hint}", hint=hint))
    if first == "%" and "a" <= cursor.peek(1) <= "z":
        cursor.at += 2
        return line.fault(
            Message("'{text}' is not a command", text=cursor.text[line.start : cursor.at])
        )
    follows_note = before != "" and before in "0123456789.+-#"
    return line.fault(
        Message(
            "{character} is not a command{hint}",
            character=describe(cursor.text[cursor.at]),
            hint=_ACCIDENTAL if first == "#" and follows_note else _HINTS.get(first, ""),
        )
    )


def _note_command(line: Line, name: str, noted: index.Index) -> None:
    origin, voice = line.origin(), line.song.voice
    noted.token(origin, _TOKEN_KINDS.get(name, index.COMMAND), name)
    noted.reach(origin, str(voice.track), voice.tick)
    line.song.mention_track(voice.track, line.song.context.sources.outermost(origin), False)
