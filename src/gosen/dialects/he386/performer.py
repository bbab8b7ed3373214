"""Reads a part's MML, command by command, once its macros and repeats have been expanded."""

from typing import Final

from gosen.dialects.he386.commands import controllers, dynamics, notes, routing  # noqa: F401 - their rows
from gosen.dialects.he386.options import EVERYTHING
from gosen.dialects.he386.song import Line
from gosen.dialects.he386.table import TABLE, Action
from gosen.dialects.table import Command
from gosen.source import index
from gosen.source.characters import describe
from gosen.source.messages import Fault, Message

_TOKEN_KINDS: Final = {"c": index.NOTE, "n": index.NOTE, "r": index.REST}
_ACCIDENTAL: Final = Message("; a note takes one accidental, before the length, as in e-4")
_NUMBER_HINTS: Final = {
    **dict.fromkeys("^&", Message("; a tie names the note again, as in c4&c8")),
    " ": Message("; a length or a repeat's count must touch its note or bracket"),
}
_HINTS: Final = {
    "+": _ACCIDENTAL,
    "-": _ACCIDENTAL,
    "|": Message("; there are no bar lines, so write a blank"),
    "p": Message("; the pan is set with %c, %l or %r"),
    ".": Message("; a control line must start at the very beginning of its line"),
    "#": Message("; a # line must start at the very beginning of its line"),
    "/": Message("; within a line, a comment starts with /*"),
    "?": Message("; a control change is written ?0/controller,value"),
}


def _by_first_character() -> dict[str, list[Command[Action]]]:
    """The rows that each character may start, longest name first."""
    rows: dict[str, list[Command[Action]]] = {letter: [TABLE.rows["c"]] for letter in "abdefg"}
    for name in sorted(TABLE.rows, key=len, reverse=True):
        if name[0] not in ".#$(":
            rows.setdefault(name[0], []).append(TABLE.rows[name])
    return rows


_ROWS: Final = _by_first_character()


def play(line: Line, number: int) -> None:
    """Let the part of this number play what is left of the line, in the current block."""
    song, cursor = line.song, line.cursor
    voice = song.turn_to(number)
    if song.options.level >= EVERYTHING and line.begin():
        place = f"part {number}, track {voice.track}, step {voice.tick}"
        song.context.report.remark(f"    {place}: {cursor.text[cursor.at : cursor.end]}")
    noted = song.context.index
    while line.begin():
        row = _command(line)
        assert row.action is not None
        try:
            row.action(line)
        finally:
            if noted is not None:
                _note_command(line, row, noted)
    song.block_end = max(song.block_end, voice.tick)


def _command(line: Line) -> Command[Action]:
    cursor = line.cursor
    first = cursor.code[cursor.at]
    if first in _ROWS:
        for row in _ROWS[first]:
            if len(row.name) == 1:
                cursor.at += 1
                return row
            if cursor.take(row.name):
                return row
    raise _no_command(line, first)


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


def _note_command(line: Line, row: Command[Action], noted: index.Index) -> None:
    origin, voice = line.origin(), line.song.voice
    noted.token(origin, _TOKEN_KINDS.get(row.name, index.COMMAND), row.name)
    noted.reach(origin, str(voice.track), voice.tick)
    line.song.mention_track(voice.track, line.song.context.sources.outermost(origin), False)
