"""What Gosen says, and the exceptions that carry it. `Reporter` makes diagnostics of those."""

from gosen.system.typing import Iterable, Mapping, Sequence


class Phrase(str):
    """English words, such as an argument's name, that pass for a plain text until translated."""

    __slots__ = ()


class Message:
    """An English template and its arguments, which are put together only when it is shown.

    The template is for `str.format`, and is always a literal, so that it can be extracted and
    translated. An argument is a number, a text that no translation changes, a `Phrase`, or another
    message. `str` gives the English, and `translated` the user's language.
    """

    def __init__(self, template: str, /, **arguments: "Message | str | float") -> None:
        self.template = template
        self.arguments = arguments

    def __str__(self) -> str:
        return self.template.format_map(self.arguments)

    def shape(self) -> str:
        """What messages of one cause have in common: their templates, without the plain values."""
        inner = [part.shape() for part in self.arguments.values() if isinstance(part, Message)]
        return "\n".join([self.template, *inner])

    def __repr__(self) -> str:
        return f"<Message {self}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.template, *self.arguments.values()))


class MessageError(Exception):
    """A failure that has no place in a song."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class Problem(Exception):
    """Something wrong at an origin. `notes` are further (origin, message) pairs."""

    def __init__(
        self, origin: int, message: Message, notes: Sequence[tuple[int, Message]] = ()
    ) -> None:
        super().__init__(message)
        self.origin = origin
        self.message = message
        self.notes = notes


class Fault(Problem):
    """A mistake in a song. A front end may report it and carry on where that is safe."""


class LimitReached(Problem):
    """A song passed a limit. It is no `Fault`, so that error recovery never swallows it."""


def translated(text: Message | str) -> str:
    """In the user's language. What the catalogue lacks stays English."""
    if not isinstance(text, Message | Phrase):
        return text
    from gosen.system import language

    if (chosen := language.current()) == language.ENGLISH:
        return str(text)
    from gosen.source import catalogue

    return _worded(text, catalogue.load(chosen))


def _worded(text: Message | Phrase, words: Mapping[str, str]) -> str:
    if isinstance(text, Phrase):
        return words.get(text, text)
    arguments = {
        name: _worded(value, words) if isinstance(value, Message | Phrase) else value
        for name, value in text.arguments.items()
    }
    return words.get(text.template, text.template).format_map(arguments)


def listed(items: Sequence[Message | str]) -> Message | str:
    """A few messages, at least one, with commas between them."""
    first, *rest = items
    return Message("{first}, {rest}", first=first, rest=listed(rest)) if rest else first


def suggestion(word: str, known: Iterable[str]) -> Message | str:
    """`; did you mean "piano"?` for the nearest of the known words, or nothing."""
    import difflib

    spellings = {name.lower(): name for name in known}
    nearest = difflib.get_close_matches(word.lower()[:80], list(spellings), n=1)
    return Message('; did you mean "{word}"?', word=spellings[nearest[0]]) if nearest else ""


def needs_extra(purpose: Message, extra: str) -> Message:
    return Message(
        '{purpose} needs the {extra} extra; in Gosen\'s folder, run: pip install ".[{extra}]"',
        purpose=purpose,
        extra=extra,
    )
