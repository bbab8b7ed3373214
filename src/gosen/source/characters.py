"""Characters that stand in for ASCII, and how to name and measure a character.

Japanese keyboards and word processors put full-width letters, curly quotes and yen signs where a
compiler wants ASCII. Folding maps each to its ASCII twin, one for one, so that positions in the
folded text are positions in the original, from which strings take their contents.
"""

from gosen.source.messages import Message
from gosen.system.typing import Final

_FULL_WIDTH_OFFSET: Final = 0xFEE0
_TWINS: Final = {
    **{code + _FULL_WIDTH_OFFSET: code for code in range(0x21, 0x7F)},
    **dict.fromkeys((0xA0, 0x2007, 0x2009, 0x200B, 0x202F, 0x3000, 0xFEFF), ord(" ")),
    **dict.fromkeys((0x201C, 0x201D, 0x201E), ord('"')),
    **dict.fromkeys((0x2018, 0x2019), ord("'")),
    **dict.fromkeys((0xA5, 0xFFE5), ord("\\")),
    **dict.fromkeys((0x203E, 0x301C, 0xFFE3), ord("~")),
    0x2212: ord("-"),
}


def fold(text: str) -> str:
    """The text with each stand-in replaced by its ASCII twin."""
    return text if text.isascii() else text.translate(_TWINS)


def closing_quotes(opening: str) -> str:
    """What may end a string that began with `opening`.

    Curly quotes are ordinary text inside an ASCII-quoted string.
    """
    return '"' if opening == '"' else '"\u201c\u201d\uff02'


def describe(character: str) -> Message | str:
    """A character as a message shows it: `'n'`, or with its Unicode name if it may deceive."""
    if not character:
        return Message("the end")
    if character == "\n":
        return Message("the end of the line")
    if " " <= character <= "~":
        return f'"{character}"' if character == "'" else f"'{character}'"
    code = ord(character)
    if 0xDC80 <= code <= 0xDCFF:
        return Message("the undecodable byte {code:02X}", code=code - 56320)
    import unicodedata

    name = f"U+{code:04X} {unicodedata.name(character, '')}".rstrip()
    return f"'{character}' ({name})" if character.isprintable() else name


def printable(text: str) -> str:
    """The text with whatever could command a terminal replaced, one character for one."""
    if text.isprintable():
        return text
    return "".join([c if c.isprintable() or c in "\t\xa0\u3000" else "\ufffd" for c in text])


def display_width(text: str) -> int:
    """How many terminal cells the text takes."""
    if text.isascii():
        return len(text)
    import unicodedata

    return sum(
        2 if unicodedata.east_asian_width(character) in "WF" else 1
        for character in text
        if not unicodedata.combining(character)
    )
