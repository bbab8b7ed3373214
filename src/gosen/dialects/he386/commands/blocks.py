"""Parts and blocks. MML lines go to the parts in turn, and one line for each makes a block."""

from gosen.dialects.he386 import performer
from gosen.dialects.he386.song import BUILT_IN_VOICES, Line, Song
from gosen.dialects.he386.syntax.arguments import TRACK
from gosen.dialects.he386.table import TABLE
from gosen.dialects.table import Argument, Number
from gosen.score.euphony import header
from gosen.source import index
from gosen.source.messages import Fault, Message
from gosen.source.traced import TracedText
from gosen.system.typing import Final

command: Final = TABLE.topic("blocks")

_PART_COUNT: Final = Number("number of parts", 1, 128)
_PART: Final = Number("part", 0, 127)
_MIDI_CHANNELS: Final = 16
# Text outside ASCII, or a word that is not made of notes and rests alone
_PROSE: Final = r"(?s).*?([^\0-~]|[h-qs-z][a-z]|[a-z][h-qs-z](?![-+#%,0-9]))"


def deal(song: Song, source: TracedText) -> None:
    """Give each piece of an MML line, as its semicolons divide it, to the next part."""
    line = Line(song, song.macros.expand(source))
    cursor = line.cursor
    while cursor.at < len(cursor.code):
        cursor.end = cursor.code.index(";", cursor.at)
        start = cursor.at
        try:
            performer.play(line, song.next_part)
        except Fault as fault:
            import re

            is_comment = start and re.match(_PROSE, cursor.code[start : cursor.end])
            song.context.report.error(_no_comment(fault) if is_comment else fault)
        song.next_part += 1
        if song.next_part == song.part_count:
            song.close_block()
        cursor.at = cursor.end + 1


def _no_comment(fault: Fault) -> Fault:
    message = Message(
        "{message} (';' starts the next part's MML; a comment starts with /*)",
        message=fault.message,
    )
    return Fault(fault.origin, message, fault.notes)


@command(
    ".partmax",
    _PART_COUNT,
    help="Set how many lines make a block; it starts as 14.",
    example=".partmax 2",
)
def set_part_count(line: Line) -> None:
    line.song.part_count = line.argument(_PART_COUNT)
    line.song.close_block()


@command(
    ".mmltype",
    Argument("FB386, M_PRO or MIDI"),
    help="`MIDI` gives 16 parts on port A; the others give 14 on the built-in voices.",
    example=".mmltype MIDI",
)
def set_type(line: Line) -> None:
    song = line.song
    is_midi = line.choice(("fb386", "m_pro", "midi")) == "midi"
    song.part_count = _MIDI_CHANNELS if is_midi else BUILT_IN_VOICES
    port = header.MIDI_A if is_midi else header.INTERNAL
    song.header.put(header.PORTS, bytes([port] * _MIDI_CHANNELS))
    song.close_block()


@command(
    ".part",
    _PART,
    TRACK,
    help="Let a part play on another track. Several may share one, for chords.",
    example=".part 1 0",
)
def set_part_track(line: Line) -> None:
    part = line.argument(_PART)
    line.song.part_tracks[part] = line.track()


@command(".next", help="End the block; its remaining parts rest.", example="c\n.next\nd")
def next_block(line: Line) -> None:
    line.song.close_block()


@command(
    ".nulline",
    Argument("skip or rest"),
    help="Whether an empty line is skipped, or rests its part as it does at first.",
    example=".nulline skip",
)
def set_empty_lines(line: Line) -> None:
    line.song.skips_empty_lines = line.choice(("skip", "rest")) == "skip"


@command(
    ".subpart",
    Argument("macro"),
    _PART,
    help="Name the macro that holds a part's music for `.playsub`.",
    example=".subpart BASS 1",
)
def set_part_macro(line: Line) -> None:
    name = line.name(Message("a macro's name"))
    line.note_token(index.MACRO)
    line.song.part_macro_origins[name] = line.origin()
    song, part = line.song, line.argument(_PART)
    if part in song.part_macros:
        song.displaced_macros[song.part_macros[part]] = part
    song.displaced_macros.pop(name, None)
    song.part_macros[part] = name


@command(
    ".playsub",
    help="Play those macros as one block, and undefine them. A part without one rests.",
    example=".subpart BASS 1\n#define BASS o2 c g\n.playsub",
)
def play_part_macros(line: Line) -> None:
    song = line.song
    defined = song.macros.defined
    song.close_block()
    for part, name in sorted(song.part_macros.items()):
        if name in defined:
            call = TracedText()
            call.append_generated(defined[name].spelling, line.name_origin)
            try:
                performer.play(Line(song, song.macros.expand(call)), part)
            except Fault as fault:
                song.context.report.error(fault)
    for name in song.part_macros.values():
        defined.pop(name, None)
    song.close_block()


def check_part_macros(song: Song) -> None:
    """`.playsub` undefines what it plays, so those that are left at the end were never played."""
    defined, report = song.macros.defined, song.context.report
    for name in song.part_macros.values():
        if name in defined:
            message = Message(
                "{macro} is never played; write .playsub below it", macro=defined[name].spelling
            )
            report.warn("never-played", defined[name].origin, message)
        elif name not in song.macros.ever_defined:
            message = Message("this macro is never defined, so its part rests; check its spelling")
            report.warn("never-played", song.part_macro_origins[name], message)
    for name, part in song.displaced_macros.items():
        if name in defined and name not in song.part_macros.values():
            message = Message(
                "{macro} is never played, as a later .subpart gives part {part} to another macro;"
                " give each a part of its own",
                macro=defined[name].spelling,
                part=part,
            )
            report.warn("never-played", defined[name].origin, message)


@command(".end", help="Stop compiling; the rest is not read.", example="c\n.end")
def end(line: Line) -> None:
    line.song.lines.stop()
