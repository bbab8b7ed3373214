"""Slips that read the same in several dialects, and what is said about them."""

from gosen.source.messages import Message
from gosen.system.typing import Final

LETTER_FLAT: Final = Message("this 'b' is the note B; a flat is written '-', as in E-")
MUSIC_SIGN: Final = Message("a sharp is written '+' and a flat '-', as in f+4 and e-4")


def is_letter_flat(text: str, at: int) -> bool:
    """Whether the note at `at` is the small b of a name such as Eb."""
    return at > 0 and text[at] == "b" and text[at - 1] in "ABDEG"


def oversized_change(change: int, span: int) -> Message:
    return Message(
        "a change of {change} is larger than the whole range; write at most {span}",
        change=change,
        span=span,
    )
