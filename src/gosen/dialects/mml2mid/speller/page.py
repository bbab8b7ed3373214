"""The whole text: directives, drum macros, and then each staff as a track with its subtracks.

A subtrack's line starts where the main track's line above it starts, so a subtrack needs lines
only where it has something to say.
"""

from collections.abc import Callable, Iterator
from string import ascii_uppercase

from gosen.dialects.mml2mid.speller.drums import drum_kit
from gosen.dialects.mml2mid.speller.messages import MessageSpeller, fits_a_string, legible
from gosen.dialects.mml2mid.speller.notes import GRAMMAR, Style, VoiceSpeller
from gosen.dialects.mml2mid.speller.strings import quoted
from gosen.notation.keys import Key
from gosen.notation.sheet import Capacity, Sheet, Staff, Step
from gosen.notation.spelling.page import bar_numbers, commented, joined, with_comment, wrapped
from gosen.notation.spelling.pitches import ACCIDENTALS
from gosen.notation.spelling.staves import steps_of
from gosen.notation.spelling.words import words_by_line
from gosen.score import midi
from gosen.source.messages import Message

CAPACITY = Capacity(
    staves=len(ascii_uppercase), voices_a_staff=10, voices=62, is_heading=fits_a_string
)


def spell(sheet: Sheet, warn: Callable[[Message], None]) -> str:
    return joined(_Page(sheet, warn).blocks())


class _Page:
    def __init__(self, sheet: Sheet, warn: Callable[[Message], None]) -> None:
        self._sheet = sheet
        self._warn = warn
        self._style = Style.of(sheet.resolution, sheet.key)
        self._kit = drum_kit(
            tone
            for staff in sheet.staves
            for number in range(len(staff.voices))
            if _uses_kit(staff, number)
            for step in steps_of(staff, number)
            for tone in step.tones
        )

    def blocks(self) -> Iterator[list[str]]:
        yield list(self._directives())
        yield [drum.definition() for drum in self._kit.values()]
        for letter, staff in zip(ascii_uppercase, self._sheet.staves, strict=False):
            yield [f"; {commented(staff.title)}", *self._staff(letter, staff)]

    def _directives(self) -> Iterator[str]:
        sheet = self._sheet
        for name, text in (("title", sheet.title), ("copyright", sheet.copyright)):
            if text is not None:
                meaning = legible(text, sheet.text_encoding)
                yield f"#{name} {quoted(text)}" + (f"  ; {commented(meaning)}" if meaning else "")
        yield f"#timebase {sheet.resolution}"

    def _staff(self, letter: str, staff: Staff) -> Iterator[str]:
        voices = [iter(self._voice(staff, number)) for number in range(len(staff.voices))]
        after_subtrack = False
        for line in staff.lines:
            if after_subtrack:
                yield ""
            for number in line.music:
                # A backslash carries a line on, so that a subtrack starts with its first row.
                track = f"{number or ' '}{letter}"
                *rows, last = wrapped(track, next(voices[number]), "    ", carry_on=" \\")
                yield from rows
                numbered = line.first_bar and not number
                yield with_comment(last, f"; {bar_numbers(line)}") if numbered else last
            after_subtrack = len(line.music) > 1

    def _voice(self, staff: Staff, number: int) -> list[list[str]]:
        """The words of each of a voice's lines."""
        voice = staff.voices[number]
        messages = MessageSpeller(voice, self._sheet.text_encoding, self._warn)
        kit = self._kit if _uses_kit(staff, number) else None
        own_lines = [line for line in staff.lines if number in line.music]
        script = VoiceSpeller(self._style, messages, kit).script(own_lines, number)
        lines = words_by_line(script, GRAMMAR)
        # A track's name is given with its channel, so that need not be given twice.
        is_named = any(word.startswith(f'{messages.select_channel}"') for word in lines[0][:1])
        opening = [
            lines[0].pop(0) if is_named else messages.select_channel,
            *messages.select_port(),
        ]
        if kit is None and any(_keys(step) for step in steps_of(staff, number)):
            opening += _key_signature(self._sheet.key)
        lines[0][:0] = opening
        return lines


def _keys(step: Step) -> list[int]:
    messages = [message.first for message in step.messages if message.kind <= midi.KEY_PRESSURE]
    return [tone.key for tone in step.tones] + messages


def _uses_kit(staff: Staff, number: int) -> bool:
    """`J` fixes the key of a drum, but J0 means no key at all."""
    return staff.voices[number].drums and not any(
        0 in _keys(step) for step in steps_of(staff, number)
    )


def _key_signature(key: Key) -> list[str]:
    letter, sharps = key.tonic
    return [f"{'KI' if key.minor else 'KJ'}{letter}{ACCIDENTALS[sharps]}"]
