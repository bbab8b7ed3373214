"""Reading one voice out of a staff."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from gosen.notation.sheet import EndRepeat, Line, Sheet, Sign, Staff, Step, Symbol, Tone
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


def ticks_of(symbols: Iterable[object]) -> int:
    """How long they last. Their repeats must be closed."""
    return [0, *_ticks_after(symbols)][-1]


def rests_after(music: Sequence[Sequence[Symbol]], staff: Staff, timeline: Timeline) -> list[int]:
    """For each line of a voice's music, the ticks for which it must wait for the next line."""
    ticks = _ticks_after(symbol for symbols in music for symbol in (*symbols, None))
    rests = []
    waited = 0
    for symbols, following in zip(music[:-1], staff.lines[1:], strict=False):
        *_, played = islice(ticks, len(symbols) + 1)
        rests.append(start_of(following, timeline) - played - waited)
        waited += rests[-1]
    return [*rests, 0]


def _ticks_after(symbols: Iterable[object]) -> Iterator[int]:
    tick = 0
    starts = []
    for symbol in symbols:
        if isinstance(symbol, Step):
            tick += symbol.length
        elif symbol is Sign.START_REPEAT:
            starts.append(tick)
        elif isinstance(symbol, EndRepeat):
            tick += (symbol.times - 1) * (tick - starts.pop())
        yield tick
