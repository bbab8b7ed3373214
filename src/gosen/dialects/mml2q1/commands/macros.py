"""Calling a macro track, and playing the MML that an expression generates."""

from gosen.dialects.mml2q1.output.parts import OWN_CHANNELS, Call
from gosen.dialects.mml2q1.performer import read_to_end
from gosen.dialects.mml2q1.syntax.arguments import Reader
from gosen.dialects.mml2q1.table import TABLE, Amount
from gosen.dialects.mml2q1.voice import Voice
from gosen.dialects.table import Argument
from gosen.source.messages import LimitReached, Message, suggestion
from gosen.source.traced import TracedText
from gosen.system.typing import Final

command: Final = TABLE.topic("macros")

_NAME: Final = Argument("name")
_COUNT: Final = Amount("count", 0, optional=True)
_EXPRESSION: Final = Argument("expression")
_MACRO_NAME: Final = Message("a macro's name")
_TO_END_CALL: Final = Message("to end the macro call")
_NO_PROGRAM: Final = Message("'@' plays a macro track; an instrument is chosen with S, as in S73")
_MAX_GENERATIONS: Final = 64
_STEPS_A_GENERATION: Final = 20
_STEPS_A_CHARACTER: Final = 2


@command(
    "@",
    _NAME,
    _COUNT,
    help="Play a macro track on this channel. Ends with `;`.",
    example="@riff={ L8 CEGE }\n$1={ @riff,4; }",
)
def call_macro(voice: Voice, reader: Reader) -> None:
    _call(voice, reader, voice.channel)


@command(
    "@#",
    _NAME,
    _COUNT,
    help="Play a macro track on its own channels. Ends with `;`.",
    example="@beat={ H9 O1 CD }\n$0={ @#beat,2; }",
)
def call_macro_on_its_channels(voice: Voice, reader: Reader) -> None:
    _call(voice, reader, OWN_CHANNELS)


def _call(voice: Voice, reader: Reader, channel: int) -> None:
    name = reader.name(_MACRO_NAME)
    name_origin = reader.origin(reader.at - len(name))
    count = reader.number(_COUNT) if reader.accept(",") else 1
    if name.isdigit() and f"@{name}" not in reader.song.macros:
        raise reader.fault(reader.event_start, _NO_PROGRAM)
    reader.require(";", _TO_END_CALL)
    macros = reader.song.macros
    macro = macros.get(f"@{name}")
    if macro is None:
        if not reader.song.has_gaps:
            hint = suggestion(f"@{name}", macros)
            reader.complain(
                Message("no macro @{name} is defined before this{hint}", name=name, hint=hint)
            )
        return
    if reader.index is not None and macro.symbol is not None:
        reader.index.refer(name_origin, macro.symbol)
    call = Call(macro, count, voice.tick, channel, reader.event_origin())
    voice.end_tie()
    voice.move_to(voice.tick + count * macro.length, call.origin)
    if call.events:
        voice.part.add_call(call)
        if voice.transposition and channel != OWN_CHANNELS:
            message = Message(
                "N{semitones} does not reach into a macro track;"
                " write N in the macro, or keep its music in a string and play it with @[ ]",
                semitones=voice.transposition,
            )
            reader.warn("ignored", message)


@command(
    "@(",
    _EXPRESSION,
    help="Play the string that the expression yields, with fresh settings. Ends with `)`.",
    example='@(REPEAT("C16", 8))',
)
def generate_track(voice: Voice, reader: Reader) -> None:
    inner = voice.inner()
    voice.end_tie()
    _play_generated(inner, reader, ")")
    inner.finish()
    voice.tick = inner.tick


@command(
    "@[",
    _EXPRESSION,
    help="Play the string that the expression yields, as if written here. Ends with `]`.",
    example='@[FOR(?i, 1, 4, "C8," + STR(?i * 30))]',
)
def generate_in_place(voice: Voice, reader: Reader) -> None:
    _play_generated(voice, reader, "]")


def _play_generated(voice: Voice, reader: Reader, closer: str) -> None:
    song = reader.song
    text = song.calculator().string(reader, reader.event_start, closer, reader.host_values())
    origin = reader.event_origin()
    if reader.generation == _MAX_GENERATIONS:
        message = Message(
            "generated MML is nested deeper than the limit of {limit}", limit=_MAX_GENERATIONS
        )
        raise LimitReached(origin, message)
    song.context.budget.spend(_STEPS_A_GENERATION + _STEPS_A_CHARACTER * len(text), origin)
    source = TracedText()
    source.append_generated(text, origin)
    generated = Reader(source, song, reader.generation + 1)
    song.listing.begin_generated(generated)
    read_to_end(voice, generated)
    song.listing.end_generated()
