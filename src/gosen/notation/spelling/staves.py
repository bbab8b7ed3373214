"""Reading one voice out of a staff."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from gosen.notation.sheet import EndRepeat, Line, Sheet, Sign, Staff, Step, Symbol, Tone
from gosen.notation.spelling.phrasing import Mark
from gosen.score.timeline import Timeline


def steps_of(staff: Staff, voice: int) -> Iterator[Step]:
    """As they are written, so those of a repeat come once."""
    for line in staff.lines:
        yield from (symbol for symbol in line.music.get(voice, ()) if isinstance(symbol, Step))


def drum_tones(sheet: Sheet) -> Iterator[Tone]:
    for staff in sheet.staves:
        for number, voice in enumerate(staff.voices):
            if voice.drums:
                yield from (tone for step in steps_of(staff, number) for tone in step.tones)


def voice_titles(staff: Staff) -> list[str]:
    """The further voices of an instrument are numbered."""
    seen: Counter[str] = Counter()
    titles = []
    for voice in staff.voices:
        seen[voice.title] += 1
        titles.append(voice.title + (f" ({seen[voice.title]})" if seen[voice.title] > 1 else ""))
    return titles


def start_of(line: Line, timeline: Timeline) -> int:
    """The tick at which the line is first played."""
    return timeline.bar_start(line.first_bar) if line.first_bar else 0


def is_silent(symbols: Iterable[Symbol]) -> bool:
    """Whether they are mere rests, which open or close no repeat that goes beyond them."""
    depth = 0
    for symbol in symbols:
        depth += (symbol is Sign.START_REPEAT) - isinstance(symbol, EndRepeat)
        if depth < 0 or (isinstance(symbol, Step) and not symbol.is_rest):
            return False
    return not depth


def lines_played(staff: Staff, voice: int) -> int:
    """How many lines it takes until the voice is silent for good. The first always counts."""
    count = len(staff.lines)
    while count > 1 and is_silent(staff.lines[count - 1].music.get(voice, ())):
        count -= 1
    return count


def ticks_of(symbols: Iterable[Symbol | Mark]) -> int:
    """How long they last. Their repeats must be closed."""
    return _tick_after(symbols, 0, [])


def rests_after(music: Sequence[Sequence[Symbol]], staff: Staff, timeline: Timeline) -> list[int]:
    """For each line of a voice's music, the ticks for which it must wait for the next line."""
    rests = []
    tick = 0
    repeat_starts: list[int] = []
    for symbols, following in zip(music[:-1], staff.lines[1:], strict=False):
        stop = _tick_after(symbols, tick, repeat_starts)
        tick = start_of(following, timeline)
        rests.append(tick - stop)
    return [*rests, 0]


def _tick_after(symbols: Iterable[Symbol | Mark], tick: int, repeat_starts: list[int]) -> int:
    for symbol in symbols:
        if isinstance(symbol, Step):
            tick += symbol.length
        elif symbol is Sign.START_REPEAT:
            repeat_starts.append(tick)
        elif isinstance(symbol, EndRepeat):
            tick += (symbol.times - 1) * (tick - repeat_starts.pop())
    return tick
