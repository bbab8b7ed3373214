"""Laying out a staff: repeats of all its voices, then lines, then repeats within each voice.

Widths are rough counts of characters, since nothing is spelled yet.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gosen.notation.bars import Bar
from gosen.notation.repeats import Repeat, fold
from gosen.notation.sheet import EndRepeat, Line, Sending, Sign, Step, Symbol
from gosen.score import midi

_BARS_A_LINE = 4
_LINE_WIDTH = 80
_WORTH_A_REPEAT = 8
_WORTH_A_REPEAT_IN_A_BAR = 18

Steps = tuple[Step, ...]


class _Bar(NamedTuple):
    """A bar that has been measured by its widest voice."""

    voices: tuple[Steps, ...]
    bars: int
    width: int


Passage = _Bar | Repeat[_Bar]


def lay_out(bars: list[Bar], long_repeats: bool) -> list[Line]:
    """The opening messages get a line of their own, which also lets the first bar repeat."""
    first = bars[0]
    setup: dict[int, list[Symbol]] = {
        voice: [Step(0, _opening(steps[0], sung=False) if steps else (), (), 0, False, True)]
        for voice, steps in enumerate(first.voices)
    }
    lines = [Line(0, 0, setup)]
    if any(step.length for step in first.voices[0]):
        music = tuple(
            (step._replace(messages=_opening(step, sung=True)), *rest)
            for step, *rest in first.voices
        )
        measured = [
            _Bar(voices, count, max(map(_width, voices)))
            for voices, count in [Bar(music, first.bars), *bars[1:]]
        ]
        passages = fold(measured, lambda bar: bar.width, _WORTH_A_REPEAT)
        lines += _lines(passages if long_repeats else list(_in_short(passages)), 1, None)
    return lines


def _in_short(passages: Sequence[Passage]) -> Iterator[Passage]:
    """The passages, with each repeat written out that is too long for a line."""
    for passage in passages:
        if isinstance(passage, Repeat) and not _fits([passage]):
            yield from list(_in_short(passage.body)) * passage.times
        else:
            yield passage


def _opening(step: Step, sung: bool) -> tuple[Sending, ...]:
    """A first step's lyrics, which stay with their note, or else its other messages."""
    return tuple(
        message
        for message in step.messages
        if sung == (bool(step.tones) and message[:2] == (midi.META, midi.LYRIC))
    )


def _lines(passages: Sequence[Passage], bar: int, repeating: list[int] | None) -> list[Line]:
    """`repeating` are the voices of the repeat around these lines, which none may leave out."""
    lines = []
    for row in _rows(passages):
        first = row[0]
        if isinstance(first, Repeat) and not _fits(row):
            voices = repeating or _voices_in(row)
            inner = _lines(first.body, bar, voices)
            for voice in voices:
                inner[0].music[voice].insert(0, Sign.START_REPEAT)
                inner[-1].music[voice].insert(-1, EndRepeat(first.times))
            lines += inner
        else:
            music = {
                voice: _music(row, voice, may_stop=voice > 0 and not repeating)
                for voice in repeating or _voices_in(row)
            }
            lines.append(Line(bar, bar + _count_bars(row) - 1, music))
        bar += _count_bars(row)
    return lines


def _rows(passages: Sequence[Passage]) -> Iterator[Sequence[Passage]]:
    """As many passages as fit a line, or one that does not."""
    start = 0
    while start < len(passages):
        count = 1
        while start + count < len(passages) and _fits(passages[start : start + count + 1]):
            count += 1
        # Phrases mostly come in twos and fours, and three bars would put the next lines off them.
        if count == 3 == _count_bars(passages[start : start + 3]) and start + 3 < len(passages):
            count -= isinstance(passages[start + 3], _Bar)
        yield passages[start : start + count]
        start += count


def _fits(row: Sequence[Passage]) -> bool:
    bars = list(_written_bars(row))
    return len(bars) <= _BARS_A_LINE and sum([bar.width for bar in bars]) <= _LINE_WIDTH


def _written_bars(passages: Sequence[Passage]) -> Iterator[_Bar]:
    for passage in passages:
        if isinstance(passage, Repeat):
            yield from _written_bars(passage.body)
        else:
            yield passage


def _played_bars(passages: Sequence[Passage]) -> list[_Bar]:
    bars: list[_Bar] = []
    for each in passages:
        bars += _played_bars(each.body) * each.times if isinstance(each, Repeat) else [each]
    return bars


def _count_bars(passages: Sequence[Passage]) -> int:
    return sum(bar.bars for bar in _played_bars(passages))


def _voices_in(passages: Sequence[Passage]) -> list[int]:
    """The first voice, and every other that has something to say."""
    heard = {
        voice
        for bar in _written_bars(passages)
        for voice, steps in enumerate(bar.voices)
        if not _is_silent(steps)
    }
    return sorted(heard | {0})


def _music(row: Sequence[Passage], voice: int, may_stop: bool) -> list[Symbol]:
    """One voice's bars may repeat where the whole staff's do not."""
    bars = [bar.voices[voice] for bar in _played_bars(row)]
    while may_stop and _is_silent(bars[-1]):
        bars.pop()
    return _bar_symbols(fold(bars, _width, _WORTH_A_REPEAT))


def _is_silent(steps: Steps) -> bool:
    return all(step.is_rest for step in steps)


def _bar_symbols(bars: Sequence[Steps | Repeat[Steps]]) -> list[Symbol]:
    """Every bar ends with a bar line, and a repeat ends just before one."""
    symbols: list[Symbol] = []
    for bar in bars:
        if isinstance(bar, Repeat):
            symbols += [Sign.START_REPEAT, *_bar_symbols(bar.body)[:-1], EndRepeat(bar.times)]
        else:
            symbols += _step_symbols(fold(bar, _step_width, _WORTH_A_REPEAT_IN_A_BAR))
        symbols.append(Sign.BAR_LINE)
    return symbols


def _step_symbols(steps: Sequence[Step | Repeat[Step]]) -> list[Symbol]:
    symbols: list[Symbol] = []
    for step in steps:
        if isinstance(step, Repeat):
            end = EndRepeat(step.times, of_bars=False)
            symbols += [Sign.START_REPEAT, *_step_symbols(step.body), end]
        else:
            symbols.append(step)
    return symbols


def _width(steps: Steps) -> int:
    """Each change of length or velocity adds to it."""
    width, length, velocity = 3, -1, -1
    for step in steps:
        width += _step_width(step)
        if step.length != length:
            width += 2 * (length >= 0)
            length = step.length
        for tone in step.tones:
            if tone.velocity != velocity:
                width += 3 * (velocity >= 0)
                velocity = tone.velocity
    return width


def _step_width(step: Step) -> int:
    return (3 * len(step.tones) - 1 if step.tones else 2) + 6 * len(step.messages)
