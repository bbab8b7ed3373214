"""The text between and within events: blanks, comments and names, and where a mistake is shown.

Blanks may stand between the parts of an event, but are only passed when a part follows them. So the
cursor always rests just after the last part read, and an event's origin covers no trailing blank.
"""

from gosen.source.characters import describe
from gosen.source.cursor import Cursor
from gosen.source.index import COMMENT, Index
from gosen.source.limits import MAX_NUMBER
from gosen.source.messages import Fault, Message
from gosen.source.traced import TracedText
from gosen.system.typing import Callable, Final

_NEVER_IN_NAMES: Final = " ;,={}$@"
_IS_BLANK: Final = bytes([byte in b" \t\n\v\f\r" for byte in range(128)])
_ZERO: Final = 48
_NINE: Final = 57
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
        self._ascii = self.code.encode("ascii", "replace") + b"\0"  # quicker to look through
        self._looked_from = -1
        self._following = ""
        self._following_at = 0

    def event_origin(self) -> int:
        return self.source.origin(self.event_start, self.at)

    def following(self) -> str:
        """The next character that is no blank, or "" at the end."""
        if self._looked_from != self.at:  # an event asks for each of its many optional parts
            at = self._looked_from = self.at
            while _IS_BLANK[self._ascii[at]]:
                at += 1
            self._following_at = at
            self._following = self.code[at] if at < self.end else ""
        return self._following

    def pass_following(self) -> None:
        """Pass the character that `following` has just given."""
        self.at = self._following_at + 1

    def skip_blanks(self) -> int:
        """Go to the next part, and return its position."""
        self.at = self._past_blanks(self.at)
        return self.at

    def accept(self, character: str) -> bool:
        """Pass the character if it is the next part."""
        if self.following() != character:
            return False
        self.pass_following()
        return True

    def decimal(self, start: int) -> int:
        """Pass the digits at `start` and return their value; -1 if it is missing or too large."""
        at = start
        value = 0
        while _ZERO <= (digit := self._ascii[at]) <= _NINE:
            value = 10 * value + digit - _ZERO
            if value > MAX_NUMBER:
                return -1
            at += 1
        if at == start:
            return -1
        self.at = at
        return value

    def require(self, character: str, purpose: Message) -> None:
        if not self.accept(character):
            raise self.expected(
                Message("'{character}' {purpose}", character=character, purpose=purpose)
            )

    def skip_comments(self) -> str:
        """Go to where the next event or track starts, and return its first character."""
        while character := self.following():
            start = self.event_start = self.at = self._following_at
            if character not in (";", "/"):
                return character
            if character == ";" or self.peek(1) == "/":
                self.at = self.line_end()
            elif self.take("/*"):
                close = self.code.find("*/", self.at)
                if close < 0:
                    raise self.fault(start, Message("'/*' is never closed"))
                self.at = close + 2
            else:
                return character
            if self.index is not None:
                self.index.token(self.origin(start), COMMENT, length=self.at - start)
        self.at = self.end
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
        while _IS_BLANK[self._ascii[at]]:
            at += 1
        return at

    def _past_name(self, at: int) -> int:
        while at < self.end:
            written = self.text[at]
            if written.isascii():
                if not written.isalnum() and written != "_":
                    break
            elif self.code[at] in _NEVER_IN_NAMES:
                break
            at += 1
        return at
