"""Text that is valid, but more likely a habit from another dialect."""

from gosen.dialects.mugene.syntax.lines import Line
from gosen.dialects.mugene.syntax.macros import Macros
from gosen.dialects.mugene.syntax.scanner import Scanner
from gosen.dialects.mugene.syntax.tracks import Label, starts_track_list
from gosen.source.cursor import BLANKS
from gosen.source.messages import Message
from gosen.system.typing import Final

SUSPECTS: Final = frozenset(["(", "&"])
LETTERS: Final = frozenset("cdefgab")
NOT_A_TIE: Final = Message("'&' is not a tie, and silences the next note; tie with '^', as in c4^8")
_MUSIC: Final = "cdefgabr+-<>[]()|"
_IN_A_PHRASE: Final = "cdefgabr+-=<>0123456789.^| \t"
_SETTINGS: Final = ("t", "o", "l", "v", "@", "CH", "TEMPO", "BEAT")
_LEVELS: Final = ("V", "E", "P", "M", "H")
_MOST_USUAL_TRACKS: Final = 32


def after_name(name: str, scanner: Scanner) -> Message | None:
    """`scanner` has just passed the name of an operation."""
    line, at = scanner.line, scanner.at
    if line is not scanner.passed_line:
        if line.code[0] in BLANKS and _is_track_number(line, at):
            return Message(
                "the number on the next line belongs to this command; "
                "a track's number must stand in column one"
            )
    elif name in LETTERS and scanner.next == "#":
        return Message(
            "'#' begins a hexadecimal length here; a sharp is written {letter}+", letter=name
        )
    elif name == "&" and _is_tie(line.code, scanner.passed - 1, scanner.next):
        return NOT_A_TIE
    elif name == "(" and _is_counted_phrase(line.code, at):
        return Message("'(' and ')' change the velocity; a loop is written [cde]4")
    return None


def _is_tie(code: str, ampersand: int, following: str) -> bool:
    """Whether a rest follows, or the same letter again. Between other notes it is an arpeggio."""
    before = code[max(0, ampersand - 32) : ampersand].rstrip("+-=0123456789.^% ")
    return following == "r" or (following in LETTERS and before.endswith(following))


def _is_track_number(line: Line, at: int) -> bool:
    end = line.word_end(at)
    return end < len(line.code) and line.code[at:end].replace(",", "").isdigit()


def _is_counted_phrase(code: str, start: int) -> bool:
    """Whether notes, and then `)` with a small number, start here."""
    end = start
    while end < len(code) and code[end] in _IN_A_PHRASE:
        end += 1
    count = code[end + 1 : end + 3]
    return (
        code[end : end + 1] == ")"
        and "2" <= count[:1] <= "8"
        and not count[1:].isdigit()
        and not code[start].isdigit()
        # As a change of velocity, `)` stands before its note, not after the last.
        and (code[end - 1] not in BLANKS or code[start - 1] in BLANKS)
        and len([letter for letter in code[start:end] if letter in LETTERS]) > 1
    )


def in_column_one(label: Label, macros: Macros, blocks: set[str]) -> Message | None:
    """`blocks` are the names that the song clearly means as blocks."""
    name, line = label.name, label.line
    if name.startswith((";", "/*")):
        return Message("this names a block, and the rest is played; a comment starts with //")
    is_block = name in blocks or (name in LETTERS and not blocks.isdisjoint(LETTERS))
    if (is_block and name not in _SETTINGS) or not _is_music(label, macros):
        return None
    if starts_track_list(line, line.skip_blanks(len(name))):
        return Message(
            'in column one, this is a block "{name}" and a track; indent it if it should be played',
            name=name,
        )
    return Message("a word in column one names a block; indent it if it should be played")


def _is_music(label: Label, macros: Macros) -> bool:
    name, line = label.name, label.line
    if name in _SETTINGS or (len(name) > 1 and not name.strip(_MUSIC)):
        return True
    macro = macros.latest.get(name)
    is_numbered = starts_track_list(line, len(name))
    following = line.code[line.start : line.word_end(line.start)]
    if name in LETTERS:  # blocks may well be a, b, c
        if is_numbered:
            return not following.startswith("CH")
        return following.rstrip("+-0123456789.") in LETTERS
    if macro is None or not macro.line.is_library:
        return name in _MUSIC or (macro is not None and len(name) > 1 and not is_numbered)
    if name in _LEVELS:
        number = line.code[1 : line.start].strip()
        return is_numbered and number.isdigit() and int(number) > _MOST_USUAL_TRACKS
    if len(name) == 1 and name.isupper():
        return name == "Q" and is_numbered
    return name != "CHORUS"  # more often a part of the song than the GS effect
