"""Putting a song's own text safely into strings."""

from gosen.source.characters import fold

_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def quoted(data: bytes) -> str:
    """A string of exactly these bytes. The page is UTF-8, so any other text needs escapes."""
    try:
        characters = [_escaped(character, "utf-8") for character in data.decode()]
    except UnicodeDecodeError:
        characters = [_escaped(chr(byte), "latin-1") for byte in data]
    return f'"{"".join(characters)}"'


def _escaped(character: str, encoding: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    visible = character.isprintable() or character == "\u3000"
    # A yen sign or a curly quote could be taken for a backslash or for the end of the string.
    if visible and (character.isascii() or encoding == "utf-8") and fold(character) not in '"\\':
        return character
    return "".join(f"\\x{byte:02x}" for byte in character.encode(encoding))
