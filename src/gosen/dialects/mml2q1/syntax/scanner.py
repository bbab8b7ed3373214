"""The text between and within events: blanks, comments and names, and where a mistake is shown.

Blanks may stand between the parts of an event, but are only passed when a part follows them. So the
cursor always rests just after the last part read, and an event's origin covers no trailing blank.
"""

from collections.abc import Callable
from typing import Final

from gosen.source.characters import describe
from gosen.source.cursor import Cursor
from gosen.source.index import COMMENT, Index
from gosen.source.messages import Fault, Message
from gosen.source.traced import TracedText

_NEVER_IN_NAMES: Final = " ;,={}$@"
_EXCERPT: Final = 30  # characters of generated text shown on either side of a mistake


class Scanner(Cursor):
    """`generation` is 0 for the song's text, 1 for text that it generates, and so on."""

    def __init__(
        self,
        source: TracedText,
        index: Index | None,
        on_error: Callable[[Fault], None],
        generation: int,
    ) -> None:
        super().__init__(source)
        self._on_error = on_error
        self.generation = generation
        self.index = None if generation else index
        self.event_start = 0
        self._looked_from = -1
        self._following = ""

    def event_origin(self) -> int:
        return self.origin(self.event_start)

    def following(self) -> str:
        """The next character that is no blank, or "" at the end."""
        if self._looked_from != self.at:  # a note asks for each of its many optional parts
            at = self._past_blanks(self.at)
            self._looked_from = self.at
            self._following = self.code[at] if at < self.end else ""
        return self._following

    def skip_blanks(self) -> int:
        """Go to the next part, and return its position."""
        self.at = self._past_blanks(self.at)
        return self.at

    def accept(self, character: str) -> bool:
        """Pass the character if it is the next part."""
        if self.following() != character:
            return False
        self.at = self.skip_blanks() + 1
        return True

    def require(self, character: str, purpose: Message) -> None:
        if not self.accept(character):
            raise self.expected(
                Message("'{character}' {purpose}", character=character, purpose=purpose)
            )

    def skip_comments(self) -> str:
        """Go to where the next event or track starts, and return its first character."""
        while self.skip_blanks() < self.end:
            start = self.event_start = self.at
            character = self.code[start]
            if character == ";" or (character == "/" and self.peek(1) == "/"):
                self.at = self.line_end()
            elif character == "/" and self.take("/*"):
                close = self.code.find("*/", self.at)
                if close < 0:
                    raise self.fault(start, Message("'/*' is never closed"))
                self.at = close + 2
            else:
                return character
            if self.index is not None:
                self.index.token(self.origin(start), COMMENT, length=self.at - start)
        return ""

    def line_end(self) -> int:
        end = self.code.find("\n", self.at)
        return self.end if end < 0 else end

    def name(self, what: Message) -> str:
        """Read a name as it is written, so that full-width letters stay full-width."""
        start = self._past_blanks(self.at)
        end = self._past_name(start)
        if end == start:
            raise self.expected(what)
        self.at = end
        return self.text[start:end]

    def sees_track(self) -> bool:
        """Whether `$0={` or `@name={` comes next, which no event can be mistaken for."""
        at = self._past_blanks(self.at)
        if at == self.end or self.code[at] not in "$@":
            return False
        at = self._past_blanks(self._past_name(self._past_blanks(at + 1)))
        if self.code[at : at + 1] != "=":
            return False
        at = self._past_blanks(at + 1)
        return self.code[at : at + 1] == "{"

    def fault(self, start: int, message: Message) -> Fault:
        return self.fault_between(start, self.at, message)

    def fault_between(self, start: int, end: int, message: Message) -> Fault:
        """A mistake is reported on the line where its event starts, with a note if that is not
        where it stands. Generated text stands nowhere, so the note quotes it."""
        origin = self.source.origin(start, end)
        if self.generation:
            excerpt = self.text[max(0, start - _EXCERPT) : start + _EXCERPT].replace("\n", " ")
            return Fault(
                origin,
                message,
                [(origin, Message("in the generated MML, near: {excerpt}", excerpt=excerpt))],
            )
        if self.code.find("\n", self.event_start, start) >= 0:
            return Fault(
                self.event_origin(), message, [(origin, Message("the mistake is found here"))]
            )
        return Fault(origin, message)

    def expected(self, what: Message) -> Fault:
        at = self._past_blanks(self.at)
        found = describe(self.text[at : at + 1])
        if at == self.end:
            at = self.event_start
        return self.fault_between(
            at, at + 1, Message("expected {what}, but found {found}", what=what, found=found)
        )

    def complain(self, message: Message) -> None:
        """Report a mistake in the event just read, after which reading can go on."""
        self.report(self.fault(self.event_start, message))

    def report(self, fault: Fault) -> None:
        if self.generation:
            raise fault  # generated text tends to repeat its mistakes, all in the same place
        self._on_error(fault)

    def _past_blanks(self, at: int) -> int:
        while at < self.end and _is_blank(ord(self.code[at])):
            at += 1
        return at

    def _past_name(self, at: int) -> int:
        while at < self.end and self.code[at] not in _NEVER_IN_NAMES:
            written = self.text[at]
            if written.isascii() and not written.isalnum() and written != "_":
                break
            at += 1
        return at


def _is_blank(code: int) -> bool:
    return code == 32 or 9 <= code <= 13
