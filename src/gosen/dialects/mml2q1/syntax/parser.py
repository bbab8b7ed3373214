"""The top level of a song, which is a row of real tracks and macro tracks."""

from gosen.dialects.context import Context
from gosen.dialects.mml2q1.commands import controllers, macros, notes, sysex, tempo, timing  # noqa: F401 - their rows
from gosen.dialects.mml2q1.options import ClassicOptions
from gosen.dialects.mml2q1.output.parts import Macro, Part
from gosen.dialects.mml2q1.performer import read_brackets
from gosen.dialects.mml2q1.song import Song
from gosen.dialects.mml2q1.syntax.arguments import Reader
from gosen.dialects.mml2q1.table import TABLE
from gosen.dialects.mml2q1.voice import Voice
from gosen.dialects.table import Number
from gosen.score.score import Score
from gosen.source.file import SourceFile
from gosen.source.index import MACRO, TRACK, Index
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message
from gosen.source.traced import TracedText
from gosen.system.typing import Final

command: Final = TABLE.topic("tracks")

_CHANNEL: Final = Number("channel", 0, 15)

command.add(
    "$",
    _CHANNEL,
    help="A real track. Any number of tracks may share a channel.",
    example="$0={ CDE }",
)
_STEPS_A_TRACK: Final = 100  # even an empty one takes memory
_AFTER_NAME: Final = Message("after the track's name")
_BEFORE_EVENTS: Final = Message("before the track's events")


def read_song(context: Context, file: SourceFile, options: ClassicOptions | None) -> Score:
    options = options or ClassicOptions()
    song = Song(context, options)
    reader = Reader(_joined([file, *options.further_files]), song)
    song.listing.begin(reader)
    try:
        _read_tracks(reader)
    finally:
        song.listing.stop()
    tempo.check_pressure_as_tempo(song)
    return tempo.keep_last_tempos(song.score, context.report)


def _joined(files: list[SourceFile]) -> TracedText:
    source = TracedText(files[0].text, files[0].base)
    for before, file in zip(files, files[1:], strict=False):  # noqa: RUF007 - spares an import
        source.append("\n", before.base + len(before.text))
        source.append(file.text, file.base)
    return source


def _read_tracks(reader: Reader) -> None:
    while not reader.at_end():
        try:
            _read_track(reader)
        except Fault as fault:
            reader.song.error(fault)
            _skip_to_next_track(reader)
    song = reader.song
    if song.macros and not (song.score.tracks or song.has_gaps):
        name, macro = list(song.macros.items())[-1]
        message = Message(
            "no real track plays {name}, so the song is silent; add $0={{ {name}; }}", name=name
        )
        song.context.report.warn("never-played", macro.origin, message)


def _read_track(reader: Reader) -> None:
    if not reader.skip_comments():
        return
    reader.song.context.budget.spend(_STEPS_A_TRACK, reader.event_origin())
    if reader.take("$"):
        _read_real_track(reader)
    elif reader.take("@"):
        _read_macro_track(reader)
    elif reader.song.has_gaps:  # reading may have resumed in the middle of a comment
        _skip_to_next_track(reader)
    elif reader.take("#") or reader.take("."):
        message = Message(
            "there are no directives: a comment starts with //, and the tempo is set in a track,"
            " as in $0={{ M120 }}"
        )
        raise reader.fault(reader.event_start, message)
    else:
        raise reader.expected(Message("a track, such as $0={{ CDE }}"))


def _read_real_track(reader: Reader) -> None:
    context = reader.song.context
    channel = reader.number(_CHANNEL)
    track = reader.song.score.add_track(f"${channel}")
    if reader.index is not None:
        _index_track(reader.index, reader, track.name)
    voice = Voice(Part(track, context.budget, context.report), channel)
    _read_body(voice, reader)
    track.extend_to(voice.tick, reader.event_origin())


def _index_track(index: Index, reader: Reader, name: str) -> None:
    symbols = reader.song.track_symbols
    origin = reader.event_origin()
    index.token(origin, TRACK, "$")
    if name in symbols:
        index.refer(origin, symbols[name])
    else:
        symbols[name] = index.define(TRACK, name, origin)


def _read_macro_track(reader: Reader) -> None:
    song = reader.song
    start = reader.event_start
    name = "@" + reader.name(Message("the macro's name"))
    origin = reader.event_origin()
    macro = Macro(name, origin, song.macro_budget, song.context.report)
    voice = Voice(macro, 0)
    try:
        _read_body(voice, reader)
    finally:  # a macro with a mistake is still defined, so that its calls are no further errors
        macro.finish(voice.tick)
        song.macros[name] = macro
        if reader.index is not None:
            macro.symbol = reader.index.define(MACRO, name, origin, reader.text[start : reader.at])


def _read_body(voice: Voice, reader: Reader) -> None:
    reader.require("=", _AFTER_NAME)
    reader.require("{", _BEFORE_EVENTS)
    read_brackets(voice, reader, reader.at - 1)
    voice.finish()


def _skip_to_next_track(reader: Reader) -> None:
    """Go on at the next line that opens a track."""
    reader.song.has_gaps = True
    while not (reader.at_end() or reader.sees_track()):
        reader.at = reader.line_end()
        reader.skip_blanks()


@command("H", _CHANNEL, help="Send what follows to another channel.", example="C H9 C")
def set_channel(voice: Voice, reader: Reader) -> None:
    voice.end_tie()
    voice.channel = reader.number(_CHANNEL)


@command(
    "(",
    help="An interrupt track, up to `)`: it starts now, with fresh settings, and takes no time.",
    example="(O2 C1) EFGA",
)
def interrupt(voice: Voice, reader: Reader) -> None:
    inner = voice.inner()
    check_nesting(inner.depth, Message("interrupt tracks"), reader.event_origin())
    read_brackets(inner, reader, reader.event_start)
    inner.finish()
