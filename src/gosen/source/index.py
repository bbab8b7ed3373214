"""What a front end noticed while reading, kept for editors and the studio.

Colour, hover, definitions and inlay hints all come from here, so no tool needs a parser of its
own. An index is only made on request; an ordinary build has none and pays nothing.
"""

from gosen.source.file import SourceFile
from gosen.source.origins import address_of, width_of, within
from gosen.source.sources import Sources
from gosen.system.typing import Final

# Kinds of token and of symbol
COMMENT: Final = "comment"
STRING: Final = "string"
DIRECTIVE: Final = "directive"
TRACK: Final = "track"
NOTE: Final = "note"
REST: Final = "rest"
COMMAND: Final = "command"
LOOP: Final = "loop"
MACRO: Final = "macro"
VARIABLE: Final = "variable"
MARKER: Final = "marker"


class Token:
    """`command` is the name of its row in the dialect's command table, if it has one."""

    def __init__(self, address: int, length: int, kind: str, command: str) -> None:
        self.address = address
        self.length = length
        self.kind = kind
        self.command = command


class Symbol:
    """A track, macro, variable or marker. `name` is spelt as it would be used."""

    def __init__(self, kind: str, name: str, origin: int, definition: str) -> None:
        self.kind = kind
        self.name = name
        self.origin = origin
        self.definition = definition


class Index:
    """Each table is keyed by address, so text that is read many times is listed once.

    Tokens may nest, as a string does within its command: the one that starts later is on top.
    """

    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self.tokens: dict[int, Token] = {}
        self.symbols: dict[int, Symbol] = {}
        self.references: dict[int, Symbol] = {}
        self.includes: dict[int, tuple[int, str]] = {}
        self.ticks: dict[int, dict[str, int]] = {}

    def token(self, origin: int, kind: str, command: str = "", length: int = 0) -> None:
        """Give `length` for what may be longer than an origin's 255 characters."""
        address = address_of(origin)
        if address not in self.tokens:
            self.tokens[address] = Token(address, length or width_of(origin), kind, command)

    def define(self, kind: str, name: str, origin: int, definition: str = "") -> Symbol:
        """`origin` covers the name. A track is defined where it is first named."""
        symbol = Symbol(kind, name, within(origin, 0), definition)
        self.token(origin, kind)
        return self.symbols.setdefault(address_of(origin), symbol)

    def refer(self, origin: int, symbol: Symbol) -> None:
        self.token(origin, symbol.kind)
        self.references[address_of(origin)] = symbol

    def include(self, origin: int, path: str) -> None:
        self.includes[address_of(origin)] = (width_of(origin), path)

    def reach(self, origin: int, track: str, tick: int) -> None:
        """After the text at `origin`, `track` stands at `tick`. A loop's last pass counts.

        Call it at least for the last thing on each line of music, and for each closing bracket.
        """
        address = address_of(self._sources.outermost(origin))
        self.ticks.setdefault(address, {})[track] = tick

    def spans(self, file: SourceFile) -> list[Token]:
        """The file's tokens as they are coloured: in order, and cut so that none overlap.

        A token that names no command takes that of the token around it.
        """
        end_of_file = file.base + len(file.text)
        spans: list[Token] = []
        around: list[Token] = []
        at = file.base
        for address in [*sorted(a for a in self.tokens if at <= a < end_of_file), end_of_file]:
            while around and at < address:
                top = around[-1]
                stop = min(top.address + top.length, address)
                if stop > at:
                    spans.append(Token(at, stop - at, top.kind, top.command))
                    at = stop
                else:
                    around.pop()
            while around and around[-1].address + around[-1].length <= address:
                around.pop()
            at = address
            if address < end_of_file:
                token = self.tokens[address]
                command = token.command or (around[-1].command if around else "")
                around.append(Token(address, token.length, token.kind, command))
        return spans
