"""The events between a pair of brackets: each is looked up in the table and acts at once."""

from gosen.dialects.habits import MUSIC_SIGN
from gosen.dialects.mml2q1.output.parts import Macro
from gosen.dialects.mml2q1.syntax.arguments import SEMITONES, Reader
from gosen.dialects.mml2q1.table import NOTE_ROW, TABLE, Action
from gosen.dialects.mml2q1.voice import Voice
from gosen.dialects.table import Command
from gosen.source.characters import describe
from gosen.source.index import COMMAND, MACRO, NOTE, REST, Index
from gosen.source.messages import Message
from gosen.system.typing import Final

_ROWS: Final = TABLE.rows
_SECOND_CHARACTERS: Final = frozenset("#!([")
_CLOSERS: Final = {"{": "}", "(": ")", "[": "]"}
_TOKEN_KINDS: Final = {NOTE_ROW: NOTE, "R": REST, "@": MACRO, "@#": MACRO}
_ALLOWED_IN_CHORDS: Final = frozenset([NOTE_ROW, *"<>HJKMNOPQSTVXYZ", "K#", "P#", "Q#", "T#"])
_HINTS: Final = {
    **dict.fromkeys("♯♭", MUSIC_SIGN),
    "&": Message("a tie comes after a note's length and before its velocity"),
    "%": Message("a length in ticks follows a note, a rest or '['"),
    ",": Message("the event before it takes no further number"),
    **dict.fromkeys("#+-", Message("a note takes one accidental, before the length, as in E-4")),
    **dict.fromkeys(
        ".'", Message("a note length takes one of . .. ' '' and a length in ticks takes none")
    ),
    **dict.fromkeys(")]}", Message("it closes nothing")),
}
_NUMBER_HINTS: Final = {  # by what comes before the number
    "]": Message("[ ] is a chord, with its length first: [2 CEG]; repeat a macro with @name,2;"),
    ")": Message("( ) is no loop; make the music a macro track, and repeat it with @name,2;"),
    **dict.fromkeys("^&", Message("a tie is written with '&' and the note again: D4& D8")),
}


def read_brackets(voice: Voice, reader: Reader, opening: int) -> None:
    """Play the events up to the bracket that closes the one at `opening`, and pass it."""
    bracket = reader.code[opening]
    closer = _CLOSERS[bracket]
    _index_bracket(reader, opening, bracket)
    _read_until(voice, reader, closer)
    if not reader.take(closer):
        raise reader.fault_between(
            opening, opening + 1, Message("'{bracket}' is never closed", bracket=bracket)
        )
    reader.event_start = reader.at - 1
    _index_bracket(reader, reader.event_start, bracket)


def read_to_end(voice: Voice, reader: Reader) -> None:
    """Play all of a generated text."""
    _read_until(voice, reader, "")
    if not reader.at_end():
        raise reader.expected(Message("an event"))


def _read_until(voice: Voice, reader: Reader, closer: str) -> None:
    """Stops early at what can only be outside: an outer bracket, the next track or the end."""
    outer = reader.voice
    reader.voice = voice
    note_row = _ROWS[NOTE_ROW]
    try:
        while character := reader.skip_comments():
            if character in SEMITONES:
                _play(voice, reader, note_row)
            elif _is_outside(voice, reader, character, closer):
                return
            elif (row := _longest_row(reader, character)) is not None:
                _play(voice, reader, row)
            else:
                _skip_unknown(reader)
    finally:
        reader.voice = outer


def _is_outside(voice: Voice, reader: Reader, character: str, closer: str) -> bool:
    if character == "$" or character == "@":
        return reader.sees_track()
    return character == closer or character == "}" or (character == ")" and voice.depth > 0)


def _longest_row(reader: Reader, character: str) -> Command[Action] | None:
    """Pass the name of the event that starts with this character, if any does."""
    row = _ROWS.get(character) or _ROWS.get(character.upper())
    if row is None or character == "$" or not character.isascii():
        return None
    reader.at += 1
    second = reader.following()
    if second in _SECOND_CHARACTERS and row.name + second in _ROWS:
        reader.pass_following()
        return _ROWS[row.name + second]
    return row


def _play(voice: Voice, reader: Reader, row: Command[Action]) -> None:
    if voice.chord is not None and row.name not in _ALLOWED_IN_CHORDS:
        raise reader.fault(
            reader.event_start, Message("'{name}' cannot stand in a chord", name=row.name)
        )
    action = row.action
    assert action is not None
    action(voice, reader)
    if reader.index is not None:
        _index_event(reader.index, voice, reader, row.name)


def _skip_unknown(reader: Reader) -> None:
    """Report what is no event, and go on after the word that it starts."""
    character = reader.code[reader.at]
    message = Message("{character} is not an event", character=describe(reader.text[reader.at]))
    hint = _HINTS.get(character)
    if character.isdigit():
        hint = _NUMBER_HINTS.get(reader.code[: reader.at].rstrip()[-1:])
    reader.at += 1
    reader.complain(Message("{message}: {hints}", message=message, hints=hint) if hint else message)
    while not (reader.at_end() or reader.sees(" \t\n()[]}=@/")):
        reader.at += 1


def _index_event(index: Index, voice: Voice, reader: Reader, name: str) -> None:
    origin = reader.event_origin()
    index.token(origin, _TOKEN_KINDS.get(name, COMMAND), name, reader.at - reader.event_start)
    if not isinstance(voice.part, Macro):
        index.reach(origin, voice.track.name, voice.tick)


def _index_bracket(reader: Reader, at: int, bracket: str) -> None:
    if reader.index is not None and bracket in _ROWS:
        reader.index.token(reader.source.origin(at, at + 1), COMMAND, bracket)
