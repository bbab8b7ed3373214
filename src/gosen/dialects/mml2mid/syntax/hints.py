"""What to say about text that is no command, which is most often a habit from another dialect."""

from gosen.dialects.habits import MUSIC_SIGN
from gosen.dialects.mml2mid.syntax.parser import Entry
from gosen.source.characters import describe
from gosen.source.messages import Message
from gosen.system.typing import Final

_HINTS: Final = {
    "#": Message("a sharp is written '+'"),
    **dict.fromkeys("♯♭", MUSIC_SIGN),
    "h": Message("it is a note only under #german"),
    "&": Message("it must come straight after a note or rest"),
    ",": Message("the command before it takes no more arguments"),
    '"': Message("a text belongs after C, WT, WI, WL, WM or WC"),
    "*": Message("it is a natural after a note, and transposes only under #bc525"),
    ".": Message("a dot belongs after a note, a rest or a length"),
    "+": Message("an accidental comes straight after its note, before the length"),
    **dict.fromkeys("BF", Message("notes are written in small letters")),
    "L": Message("the default length is set with a small letter, as in l8"),
    "O": Message("the octave is set with a small letter, as in o4"),
    "R": Message("a rest is a small 'r'"),
    "T": Message("the tempo is set with a small letter, as in t120"),
    **dict.fromkeys("{}'", Message("a chord is written c0e0g4, and a triplet c12d12e12")),
}


def unknown_command(entry: Entry, written: str, character: str, before: str) -> Message:
    """`entry` is the start of a name, if one was read. If not, `written` is the source's own form
    of the `character`, which touches the one `before` it."""
    if entry.name:
        names = ", ".join(sorted([_offered(longer) for longer in entry.longer.values()]))
        if entry.name in _HINTS:
            return Message(
                "'{name}' is not a command by itself; write one of {names} ({hint})",
                name=entry.name,
                hint=_HINTS[entry.name],
                names=names,
            )
        return Message(
            "'{name}' is not a command by itself; write one of {names}",
            name=entry.name,
            names=names,
        )
    shown, hint = describe(written), _HINTS.get(character) or _HINTS.get(written)
    if character.isdigit():
        is_tie = before == "&"
        hint = Message("a tie is written c4^8") if is_tie else Message("it belongs to no command")
    if hint is None:
        return Message("{shown} is not a command", shown=shown)
    return Message("{shown} is not a command: {hint}", shown=shown, hint=hint)


def _offered(entry: Entry) -> str:
    return entry.name if entry.action is not None else f"{entry.name}..."
