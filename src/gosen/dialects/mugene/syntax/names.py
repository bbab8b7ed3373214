"""Names, and finding the longest known one at a place.

Names need no separators: `cde` is three notes until a song defines a macro of that name.
"""

from gosen.source.cursor import CharacterSet
from gosen.system.typing import Final, final

MAX_NAME: Final = 255
EVERY_NAME: Final = 1 << 40
_UNKNOWN: Final = EVERY_NAME + 1
_NEVER: Final = ' \t\f\v\n0123456789*$,"{}\\'
_NOT_FIRST: Final = _NEVER + "+-^?#.%"
_NOT_LATER: Final = CharacterSet(_NEVER + ":/%()")
_SIGNS: Final = "+-="
_ASCII: Final = 128
_NOT_ESCAPED: Final = " \t\f\v<>"


def name_at(code: str, start: int) -> str:
    """The whole run of name characters at `start`, which may be empty."""
    if start >= len(code) or code[start] in _NOT_FIRST:
        return ""
    end = _NOT_LATER.find(code, start + 1)
    while is_escape(code, end):
        end = _NOT_LATER.find(code, end + 2)
    return code[start:end]


def is_escape(code: str, at: int) -> bool:
    """Whether a backslash here makes the next character part of a name."""
    return at + 1 < len(code) and code[at] == "\\" and code[at + 1] not in _NOT_ESCAPED


@final
class _Family:
    """The names that begin with one character."""

    def __init__(self) -> None:
        self.rank = _UNKNOWN  # of that character alone
        self.lengths: dict[str, list[int]] = {}  # of the others, by second character, longest first


@final
class Names:
    """A name's rank says when it became known: a macro's body knows no name of a later macro."""

    def __init__(self, names: list[str]) -> None:
        self._ranks: dict[str, int] = {}
        self._families: dict[str, _Family] = {}
        self._starts_word = [False] * _ASCII  # by character code
        for name in names:
            self.add(name)

    def __contains__(self, name: str) -> bool:
        return name in self._ranks

    def add(self, name: str, rank: int = 0) -> None:
        known_from = self._ranks.get(name)
        if known_from is not None and known_from <= rank:
            return
        self._ranks[name] = rank
        family = self._families.get(name[0])
        if family is None:
            family = self._families[name[0]] = _Family()
        if len(name) == 1:
            family.rank = rank
            return
        first = ord(name[0])
        if not self.may_start_word(first) and name[1:].strip(_SIGNS):
            self._starts_word[first] = True
        lengths = family.lengths.get(name[1])
        if lengths is None:
            family.lengths[name[1]] = [len(name)]
        elif len(name) not in lengths:
            lengths.append(len(name))
            lengths.sort(reverse=True)

    def may_start_word(self, character: int) -> bool:
        """False if every name that starts with this character has at most signs after it."""
        return character >= _ASCII or self._starts_word[character]

    def longest(self, code: str, start: int, rank: int = EVERY_NAME) -> str:
        """The longest name at `start` that is known at `rank`, or ""."""
        first = code[start]
        family = self._families.get(first)
        if family is None:
            return ""
        lengths = family.lengths.get(code[start + 1]) if start + 1 < len(code) else None
        if lengths is not None:
            for length in lengths:
                name = code[start : start + length]
                known_from = self._ranks.get(name)
                if known_from is not None and known_from <= rank:
                    return name
        return first if family.rank <= rank else ""
