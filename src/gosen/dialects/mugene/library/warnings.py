"""The library joins its warnings from strings, as a song does. Here they become messages again."""

import re

from gosen.source.messages import Message


def as_message(text: str) -> Message:
    """It reads the same in English. A song's own text is left as it is."""
    if found := re.fullmatch(r"tempo (\S+) is slower than MIDI can go, so 3\.58 is used", text):
        return Message("tempo {tempo} is slower than MIDI can go, so 3.58 is used", tempo=found[1])
    if found := re.fullmatch(
        r"MIDI has no time signature (\S+): its unit is 1, 2, 4, 8 \.\.\. 128", text
    ):
        return Message(
            "MIDI has no time signature {meter}: its unit is 1, 2, 4, 8 ... 128", meter=found[1]
        )
    if found := re.fullmatch(r'"(.*)" should be at step (\S+), but is at (\S+)', text):
        return Message(
            '"{label}" should be at step {wanted}, but is at {step}',
            label=found[1],
            wanted=found[2],
            step=found[3],
        )
    return Message("{text}", text=text)
