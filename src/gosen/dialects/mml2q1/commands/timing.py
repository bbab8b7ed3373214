"""Moving about in time: marks, bars and the timing offset."""

from gosen.dialects.mml2q1.song import Mark
from gosen.dialects.mml2q1.syntax.arguments import Reader
from gosen.dialects.mml2q1.table import TABLE, Amount
from gosen.dialects.mml2q1.voice import Voice
from gosen.dialects.table import Argument
from gosen.source.index import MARKER
from gosen.source.messages import Message, suggestion
from gosen.system.typing import Final

command: Final = TABLE.topic("time")

_NAME: Final = Argument("name")
_TICK: Final = Amount("tick", 0, optional=True)
_BAR: Final = Amount("bar", 1)
_BAR_LENGTH: Final = Amount("bar length", 1, optional=True)
_OFFSET: Final = Amount("offset", optional=True)
_LARGEST_COUNT: Final = 16  # a tick as early as this was probably meant as a count
_MARK_NAME: Final = Message("the mark's name")
_AFTER_MARK_NAME: Final = Message("after the mark's name")


@command("^", help="Mark the present time, for this track.", example="^ EF * CD")
def set_mark(voice: Voice, reader: Reader) -> None:
    voice.check_mark()
    voice.mark = voice.tick
    # At the start of a bar it may stand out of habit, and cannot be meant as a tie.
    voice.unused_mark = reader.event_origin() if voice.tick != voice.bar_top else 0


@command("*", _TICK, help="Go to the mark, or to a tick.", example="^ EF * CD *1920 G")
def go_to_mark(voice: Voice, reader: Reader) -> None:
    tick = reader.optional(_TICK, voice.mark)
    if 1 < tick <= _LARGEST_COUNT and tick != voice.mark and tick < voice.tick:
        message = Message(
            "this goes back to tick {tick}, and repeats nothing;"
            " to repeat music, make it a macro track and write @name,{tick};",
            tick=tick,
        )
        reader.warn("lookalike", message)
    voice.unused_mark = 0
    voice.start_bar_at(tick, reader.event_origin())


@command(
    "^#",
    _NAME,
    help="Mark the present time under a name, for all tracks. Ends with `;`.",
    example="C1 ^#verse; D",
)
def set_named_mark(voice: Voice, reader: Reader) -> None:
    name, origin = _read_mark_name(reader)
    symbol = None if reader.index is None else reader.index.define(MARKER, name, origin)
    reader.song.marks[name] = Mark(voice.tick, symbol)


@command(
    "*#",
    _NAME,
    help="Go to a named mark. Ends with `;`.",
    example="$0={ C1 ^#verse; D }\n$1={ *#verse; F }",
)
def go_to_named_mark(voice: Voice, reader: Reader) -> None:
    song = reader.song
    name, origin = _read_mark_name(reader)
    mark = song.marks.get(name)
    if mark is not None:
        voice.start_bar_at(mark.tick, reader.event_origin())
        if reader.index is not None and mark.symbol is not None:
            reader.index.refer(origin, mark.symbol)
    elif not song.has_gaps:
        reader.complain(
            Message(
                'no mark "{name}" is set before this{hint}',
                name=name,
                hint=suggestion(name, song.marks),
            )
        )


def _read_mark_name(reader: Reader) -> tuple[str, int]:
    name = reader.name(_MARK_NAME)
    origin = reader.origin(reader.at - len(name))
    reader.require(";", _AFTER_MARK_NAME)
    return name, origin


@command(
    "/",
    _BAR_LENGTH,
    _BAR,
    help="Go to the start of a bar, as if all bars had this length.",
    example="/3 C /1440,5 D",
)
def go_to_bar(voice: Voice, reader: Reader) -> None:
    numerals = reader.numerals((_BAR, _BAR))
    if len(numerals) == 2:
        voice.bar_length = reader.check(_BAR_LENGTH, numerals[0])
    bar = reader.check(_BAR, numerals[-1])
    if reader.peek() == "/" and reader.peek(1).isdigit():
        message = Message("'/' goes to a bar, and is no time signature; for 3/4, write /1440,1")
        reader.warn("lookalike", message)
    voice.start_bar_at((bar - 1) * voice.bar_length, reader.event_origin())


@command(
    "|",
    _BAR_LENGTH,
    help="Go to the next bar: the start of this one plus the bar length.",
    example="C | D |1440 E",
)
def go_to_next_bar(voice: Voice, reader: Reader) -> None:
    voice.bar_length = reader.optional(_BAR_LENGTH, voice.bar_length)
    ticks = voice.tick - voice.bar_top
    if ticks > voice.bar_length and not reader.song.context.report.error_count:
        message = Message(
            "this bar has {ticks} ticks, but the bar length is {bar_length}, so '|' goes back"
            " over its end; shorten it, or write |{ticks}",
            ticks=ticks,
            bar_length=voice.bar_length,
        )
        reader.warn("bar-length", message)
    voice.start_bar_at(voice.bar_top + voice.bar_length, reader.event_origin())


@command(
    "?",
    help="End a bar here, and check that it has the bar length.",
    example="CDEF ? G1 ?",
)
def check_bar(voice: Voice, reader: Reader) -> None:
    report = reader.song.context.report
    ticks = voice.tick - voice.bar_top
    voice.bar_top = voice.tick
    reader.song.listing.bar(ticks)
    if ticks != voice.bar_length and not report.error_count:
        message = Message(
            "this bar has {ticks} ticks, but the bar length is {bar_length}",
            ticks=ticks,
            bar_length=voice.bar_length,
        )
        report.warn("bar-length", reader.event_origin(), message)


@command(
    "J",
    _OFFSET,
    help="Send what follows this many ticks late, or early if negative (0).",
    example="C J-10 D J E",
)
def set_offset(voice: Voice, reader: Reader) -> None:
    voice.offset = reader.optional(_OFFSET, 0)
