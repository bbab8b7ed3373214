"""The whole text: each staff as a real track, after the macro tracks that it calls.

MML2Q1 has no loops, so bars that are repeated become a macro, and so does a line that comes again.
`/9` goes to the start of bar 9. That is how a track passes over silence, and how it goes back for
the further voices of a line.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from gosen.dialects.mml2q1.speller.messages import note_name
from gosen.dialects.mml2q1.speller.notes import spell_track
from gosen.dialects.mml2q1.voice import WHOLE
from gosen.notation.sheet import EndRepeat, Line, Sheet, Sign, Staff, Step
from gosen.notation.spelling.drums import drum_name
from gosen.notation.spelling.page import (
    commented,
    heading_comment,
    joined,
    line_comment,
    with_comment,
    wrapped,
)
from gosen.notation.spelling.phrasing import Mark, unrolled
from gosen.notation.spelling.pitches import pitches_in
from gosen.notation.spelling.staves import is_silent, start_of, steps_of, ticks_of
from gosen.notation.spelling.words import Break
from gosen.score import midi
from gosen.source.messages import Message

# How many tones and messages a macro must save
_WORTH_A_REPEAT = 6
_WORTH_A_LINE = 20

_Music = tuple[tuple[Step | Mark, ...], ...]
"""The voices of some bars, which start together."""


class _Passage(NamedTuple):
    music: _Music
    start: int
    end: int
    comment: str = ""


def spell(sheet: Sheet, warn: Callable[[Message], None]) -> str:
    heading = ["// gosen: mml2q1"]
    for meta_type in (midi.TRACK_NAME, midi.COPYRIGHT):
        if words := heading_comment(sheet, meta_type, warn):
            heading.append(f"// {words}")
    names: Counter[str] = Counter()
    return joined([heading, *[_StaffSpeller(sheet, staff, names).rows() for staff in sheet.staves]])


class _Track:
    """The symbols of a real track or a macro track, and where they have got to."""

    def __init__(self) -> None:
        self.symbols: list[Step | Mark] = []
        self.comments: list[str] = []  # by line
        self.has_several_voices = False  # on its last line
        self.tick = 0
        self._bar_top = 0
        self._bar_length = WHOLE

    def go_to(self, tick: int, bar_length: int, anyway: bool = False) -> None:
        """A macro call leaves the bar's top behind, so that too is a reason to go."""
        bars, odd = divmod(tick, bar_length)
        if (
            tick == self.tick == self._bar_top
            and not anyway
            and (tick or bar_length == self._bar_length)
        ):
            return
        if odd:
            self.symbols.append(f"*{tick}")
        else:
            length = "" if bar_length == self._bar_length else f"{bar_length},"
            self.symbols.append(f"/{length}{bars + 1}")
            self._bar_length = bar_length
        self.tick = self._bar_top = tick

    def play(self, step: Step) -> None:
        self.symbols.append(step)
        self.tick += step.length

    def end_bar(self) -> None:
        """`?` checks the bar's length, and `|` sets another."""
        length, self._bar_top = self.tick - self._bar_top, self.tick
        self.symbols.append(Sign.BAR_LINE if length == self._bar_length else f"|{length}")
        self._bar_length = length

    def call(self, name: str, times: int, length: int) -> None:
        self.symbols.append(f"@{name},{times};" if times > 1 else f"@{name};")
        self.tick += times * length

    def end_line(self, comment: str) -> None:
        self.symbols.append(Break.LINE)
        self.comments.append(comment)


class _StaffSpeller:
    def __init__(self, sheet: Sheet, staff: Staff, names: Counter[str]) -> None:
        self._staff = staff
        self._timeline = sheet.timeline
        self._pitches = [name.upper().replace("+", "#") for name in pitches_in(sheet.key)]
        self._names = names  # how many macros have each stem
        self._macros: dict[_Music, str] = {}
        self._macro_rows: list[str] = []

    def rows(self) -> list[str]:
        staff = self._staff
        passages = [self._passage(line) for line in staff.lines]
        passes = Counter(passage.music for passage in passages)
        track = _Track()
        for music, together in groupby(passages, lambda passage: passage.music):
            run = list(together)
            if (passes[music] - 1) * sum(map(_own_size, music)) >= _WORTH_A_LINE:
                self._call(track, 0, run[0], len(run))
                track.end_line(run[0].comment)
            else:
                for passage in run:
                    self._write(track, 0, passage)
        body = self._rows(f"${staff.voices[0].channel or 0}", track)
        return [f"// {commented(staff.title)}", *self._legend(), *self._macro_rows, *body]

    def _passage(self, line: Line) -> _Passage:
        music = tuple(
            tuple(unrolled(symbols, _is_too_small))
            for symbols in line.music.values()
            if not is_silent(symbols)
        )
        start = start_of(line, self._timeline)
        comment = line_comment(line, self._staff) if line.first_bar else ""
        return _Passage(music, start, start + ticks_of(line.music[0]), comment)

    def _write(self, track: _Track, origin: int, passage: _Passage) -> None:
        """The track's time counts from the tick `origin` of the song."""
        for number, symbols in enumerate(passage.music):
            # No tie may pass from one voice to another.
            is_new_voice = len(passage.music) > 1 or track.has_several_voices
            self._go_to(track, origin, passage.start, anyway=is_new_voice and passage.end > 0)
            self._write_voice(track, origin, symbols)
            track.end_line("" if number else passage.comment)
        track.has_several_voices = len(passage.music) > 1

    def _write_voice(self, track: _Track, origin: int, symbols: Sequence[Step | Mark]) -> None:
        tick = origin + track.tick
        is_at_bar_line = False
        for symbol in _with_repeats_closed(symbols):
            if isinstance(symbol, _Repeat):
                length = ticks_of(symbol.body)
                if _size(symbol.body):
                    passage = _Passage(((*symbol.body, Sign.BAR_LINE),), tick, tick + length)
                    self._call(track, origin, passage, symbol.times)
                else:
                    track.symbols.append(Break.WORD)  # which no tie passes
                tick += symbol.times * length
            elif isinstance(symbol, Step):
                if is_at_bar_line:
                    self._go_to(track, origin, tick)
                track.play(symbol)
                tick += symbol.length
            elif self._timeline.position(tick)[1:] == (1, 0):  # the last bar may be short
                track.end_bar()
            is_at_bar_line = not isinstance(symbol, Step)

    def _go_to(self, track: _Track, origin: int, tick: int, anyway: bool = False) -> None:
        track.go_to(tick - origin, self._timeline.bar_length(tick), anyway)

    def _call(self, track: _Track, origin: int, passage: _Passage, times: int) -> None:
        if passage.start - origin != track.tick:
            self._go_to(track, origin, passage.start)
        track.call(self._macro(passage), times, passage.end - passage.start)

    def _macro(self, passage: _Passage) -> str:
        """Its name. It is defined when it is first needed."""
        if passage.music not in self._macros:
            track = _Track()
            self._write(track, passage.start, passage._replace(comment=""))
            if track.tick != passage.end - passage.start:  # a macro lasts until where it stops
                track.symbols.pop()
                self._go_to(track, passage.start, passage.end)
                track.symbols.append(Break.LINE)
            stem = _stem(self._staff.title)
            self._names[stem] += 1
            name = self._macros[passage.music] = f"{stem}{self._names[stem]}"
            self._macro_rows += self._rows(f"@{name}", track)
        return self._macros[passage.music]

    def _rows(self, label: str, track: _Track) -> list[str]:
        lines = spell_track(track.symbols, self._staff.voices[0], self._pitches)
        if len(lines) <= 1 and not any(track.comments):
            return wrapped(f"{label}={{", [*(lines[0] if lines else []), "}"], "   ")
        rows = [f"{label}={{"]
        for words, comment in zip(lines, track.comments, strict=True):
            *full, last = wrapped(" ", words, "   ")
            rows += [*full, with_comment(last, f"// {comment}") if comment else last]
        return [*rows, "}"]

    def _legend(self) -> Iterator[str]:
        """MML2Q1 has no names for drums."""
        staff = self._staff
        if staff.voices[0].drums:
            steps = (
                step for number in range(len(staff.voices)) for step in steps_of(staff, number)
            )
            for key in sorted({tone.key for step in steps for tone in step.tones}):
                yield f"//   {note_name(key, self._pitches):<6} {drum_name(key)}"


class _Repeat(NamedTuple):
    body: tuple[Step | Mark, ...]
    times: int


def _with_repeats_closed(symbols: Sequence[Step | Mark]) -> Iterator[Step | Mark | _Repeat]:
    """Each outermost repeat as one item, which takes the place of its last bar line too."""
    depth = start = 0
    for at, symbol in enumerate(symbols):
        if symbol is Sign.START_REPEAT:
            start = start if depth else at
            depth += 1
        elif isinstance(symbol, EndRepeat):
            depth -= 1
            if not depth:
                yield _Repeat(tuple(symbols[start + 1 : at]), symbol.times)
        elif not (depth or (at and isinstance(symbols[at - 1], EndRepeat))):
            yield symbol


def _is_too_small(body: list[Step | Mark], end: EndRepeat) -> bool:
    """Figures within a bar are written out. A silence is not, since it needs no macro."""
    return not end.of_bars or 0 < (end.times - 1) * _size(body) < _WORTH_A_REPEAT


def _size(symbols: Iterable[object]) -> int:
    return sum(len(each.tones) + len(each.messages) for each in symbols if isinstance(each, Step))


def _own_size(symbols: Sequence[Step | Mark]) -> int:
    """Without what is in macros anyway."""
    return _size(_with_repeats_closed(symbols))


def _stem(title: str) -> str:
    """The last word of the staff's title that can be part of a name."""
    words = "".join(each if each.isalpha() else " " for each in title.partition("(")[0]).split()
    if words[-2:] in (["right", "hand"], ["left", "hand"]):
        words.pop()
    return words[-1].lower()[:8] if words else "part"
