"""The whole text: control lines, drum macros, and then a block for every few bars.

A block has a line for each part, in turn. With many parts that is too much to count, so there the
lines are named macros, of which `.playsub` plays those that are defined.
"""

from collections.abc import Callable, Iterator
from functools import partial

from gosen.dialects.he386.speller.drums import drum_kit
from gosen.dialects.he386.speller.messages import message_words
from gosen.dialects.he386.speller.notes import Style, level, spell_part
from gosen.dialects.he386.speller.wiring import Wiring
from gosen.notation.sheet import Sheet, Staff, Step
from gosen.notation.spelling.drums import drum_name
from gosen.notation.spelling.page import (
    apart,
    commented,
    heading_comment,
    joined,
    line_comment,
    title_of,
)
from gosen.notation.spelling.phrasing import Mark
from gosen.notation.spelling.pitches import pitches_in
from gosen.notation.spelling.staves import (
    drum_tones,
    is_silent,
    rests_after,
    steps_of,
    voice_titles,
)
from gosen.notation.spelling.words import Break
from gosen.score import midi
from gosen.score.euphony import header
from gosen.source.characters import display_width
from gosen.source.messages import Message

_MOST_PARTS_IN_TURN = 16
_LONGEST_MACRO = 256
_LONGEST_NAME = 16
_LONGEST_LABEL = 24
_FULL_WIDTH = str.maketrans("$()", "＄（）")


def spell(sheet: Sheet, warn: Callable[[Message], None]) -> str:
    heading = ["/ gosen: he386", *_heading(sheet, warn), ".nulline skip"]
    return joined(
        [heading, *[row for staff in sheet.staves for row in _Page(sheet, staff, warn).blocks()]]
    )


def _heading(sheet: Sheet, warn: Callable[[Message], None]) -> Iterator[str]:
    if title := title_of(sheet, _as_text, warn):
        yield f".title {title}"
    if notice := heading_comment(sheet, midi.COPYRIGHT, warn):
        yield f"/ {notice}"


def _as_text(title: str) -> str:
    """A control line's macros and repeats are expanded, and `/*` starts a comment in it."""
    return apart(title.translate(_FULL_WIDTH), ["/*"])


def _label(title: str) -> str:
    """It is the end of a long title that tells one part from the next."""
    if len(title) > _LONGEST_LABEL:
        end = title[2 - _LONGEST_LABEL :]
        title = "..." + (end.partition(" ")[2].lstrip("/ ") if " " in end[:-8] else end[1:])
    return commented(title)


class _Page:
    def __init__(self, sheet: Sheet, staff: Staff, warn: Callable[[Message], None]) -> None:
        self._warn = warn
        self._sheet = sheet
        self._staff = staff
        self._wiring = Wiring(sheet, staff)
        self._pitches = pitches_in(sheet.key)
        self._kit = drum_kit(drum_tones(sheet))
        self._titles = voice_titles(staff)
        self._parts = range(len(staff.voices))

    def blocks(self) -> Iterator[list[str]]:
        lines = self._lines()
        is_named = len(self._parts) > _MOST_PARTS_IN_TURN and all(
            len(text) <= _LONGEST_MACRO for line in lines for text in line.values()
        )
        named = sorted({part for line in lines for part in line}) if is_named else []
        yield list(self._control_lines(named))
        yield list(self._drum_macros())
        rows = self._named_rows if is_named else self._rows_in_turn
        for line, texts in zip(self._staff.lines, lines, strict=True):
            if texts:
                comment = line_comment(line, self._staff) if line.first_bar else "set-up"
                yield [f"/ {comment}", *rows(texts)]

    def _control_lines(self, named: list[int]) -> Iterator[str]:
        yield from self._wiring.control_lines(self._warn)
        yield f".partmax {len(self._parts)}"
        for part, track in enumerate(self._wiring.tracks):
            if track != part % header.TRACKS:
                yield f"{f'.part {part} {track}':<13}/* {commented(self._titles[part])} */"
        yield from (f".subpart {self._macro(part)} {part}" for part in named)
        steps = (step for part in self._parts for step in steps_of(self._staff, part))
        if any(message.kind == midi.NOTE_ON for step in steps for message in step.messages):
            yield ".z_cmd on"

    def _drum_macros(self) -> Iterator[str]:
        for key, drum in self._kit.items():
            body = f"v{level(drum.velocity)} o{key // 12 - 1}{self._pitches[key % 12]}"
            yield f"#define {drum.macro} {body:<12}/* {drum_name(key)} */"

    def _lines(self) -> list[dict[int, str]]:
        """For each block, the text of the parts that it needs. One of them must last to its end."""
        staff = self._staff
        lines: list[dict[int, str]] = [{} for _ in staff.lines]
        is_filled = [False] * len(lines)
        for part in reversed(self._parts):
            music = [line.music.get(part, []) for line in staff.lines]
            rests = rests_after(music, staff, self._sheet.timeline)
            needed = [
                place
                for place, own in enumerate(music)
                if not place or (own and not (is_filled[place] and is_silent(own)))
            ]
            symbols: list[Step | Mark] = self._opening(part)
            for place in needed:
                symbols += [*music[place], Break.LINE]
                is_filled[place] |= not rests[place] and place < len(lines) - 1
            for place, words in zip(needed, spell_part(symbols, self._style(part)), strict=True):
                if words:
                    lines[place][part] = " ".join(words).strip()
        return lines

    def _opening(self, part: int) -> list[Step | Mark]:
        channel = self._staff.voices[part].channel
        return [f"%h{channel}"] if self._wiring.is_omni(part) and channel is not None else []

    def _style(self, part: int) -> Style:
        voice = self._staff.voices[part]
        spell_messages = partial(message_words, voice=voice, track=self._wiring.tracks[part])
        return Style(self._pitches, self._kit if voice.drums else {}, spell_messages)

    def _rows_in_turn(self, texts: dict[int, str]) -> Iterator[str]:
        """A comment that started its line would take the whole of it."""
        labels = [_label(title) for title in self._titles]
        width = max(map(display_width, labels))
        for part, label in enumerate(labels[: max(texts) + 1]):
            padding = " " * (width - display_width(label))
            yield f" /* {label}{padding} */ {texts.get(part, '')}".rstrip()
        if max(texts) < len(labels) - 1:
            yield ".next"

    def _named_rows(self, texts: dict[int, str]) -> Iterator[str]:
        for part in sorted(texts):
            yield f"#define {self._macro(part):<{_LONGEST_NAME}} {texts[part]}"
        yield ".playsub"

    def _macro(self, part: int) -> str:
        title = self._staff.voices[part].title.upper()
        words = "".join(
            each if each.isascii() and each.isalnum() else " " for each in title
        ).split()
        return "_".join([f"P{part}", *words])[:_LONGEST_NAME].rstrip("_")
