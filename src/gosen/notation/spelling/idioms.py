"""Commands that send several messages at once, such as a bank with its program."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from gosen.notation.sheet import Sending
from gosen.score import midi
from gosen.score.general_midi import GS_RESET

GS_HEAD = GS_RESET[:4]
PROGRAM = -1  # stands among the controllers for a program change


class Idiom(NamedTuple):
    """`template` is filled with the values of the `controllers`, if it `takes` them."""

    controllers: tuple[int, ...]
    template: str
    takes: Callable[[tuple[int, ...]], bool] = lambda values: True


def words_for(
    messages: Sequence[Sending], idioms: Sequence[Idiom], single: Callable[[Sending], list[str]]
) -> Iterator[str]:
    """One tick's messages, by the first idiom that fits, or else one by one."""
    controllers, values = zip(*map(_controller_and_value, messages), strict=True)
    at = 0
    while at < len(messages):
        for idiom in idioms:
            end = at + len(idiom.controllers)
            if controllers[at:end] == idiom.controllers and idiom.takes(values[at:end]):
                yield idiom.template.format(*values[at:end])
                break
        else:
            end = at + 1
            yield from single(messages[at])
        at = end


def bend_of(message: Sending) -> int:
    """From -8192 to 8191."""
    return (message.second << 7 | message.first) - midi.BEND_CENTRE


def gs_setting(exclusive: bytes) -> bytes:
    """The address and data of a Roland GS message whose checksum is right; or else nothing."""
    body = exclusive[len(GS_HEAD) : -2]
    is_gs = exclusive == GS_HEAD + body + bytes([midi.roland_checksum(body), midi.ESCAPE])
    return body if is_gs else b""


def _controller_and_value(message: Sending) -> tuple[int | None, int]:
    if message.kind == midi.PROGRAM:
        return PROGRAM, message.first
    return message.first if message.kind == midi.CONTROL else None, message.second
