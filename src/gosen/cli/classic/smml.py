"""`smml`: the original program's command line."""

import os
import sys

from gosen import pipeline
from gosen.cli import arguments, console
from gosen.cli.classic import shared
from gosen.cli.parser import BadValue, Parsed, Parser, one_file
from gosen.dialects.context import Context, Options
from gosen.dialects.smml import command_table
from gosen.dialects.smml.ensemble import perform
from gosen.dialects.smml.options import ClassicOptions
from gosen.dialects.smml.syntax.arrangement import arrange, spell_out
from gosen.formats.options import WriteOptions
from gosen.score import midi
from gosen.source.characters import fold
from gosen.source.file import SourceFile
from gosen.source.messages import Message

_TEXT_NAME = "<text>"
_VALUED = ("-d", "-C", "-p")  # their values may well begin with a minus sign


def run(words: list[str]) -> int:
    parsed = _parser().parse(_with_values_attached(words))
    if parsed.syntax:
        print(_syntax_summary())
        return console.SUCCESS
    if (parsed.input is None) == (parsed.text is None):
        raise console.UsageError(
            Message("give the song with either -i FILE or -d TEXT; see smml --help")
        )
    parsed.input = parsed.input and one_file(parsed.input)
    output = None if parsed.dry_run else _output(parsed)
    options = Options(
        "smml",
        parsed.encoding,
        text_encoding=None,
        seed=parsed.seed,
        max_events=parsed.max_events,
        quirks=parsed.quirks,
    )
    context = pipeline.new_context(arguments.with_warning_options(options, parsed))
    classic = _classic_options(parsed)
    file, report = _source(context, parsed), context.report
    arrangement = pipeline.guard(report, lambda: arrange(context, file, classic))
    score = pipeline.compile_song(context, lambda: perform(context, arrangement, classic))
    data = shared.render(score, shared.format_for(output or "", "mid"), WriteOptions())
    inputs = context.sources.resolver.read_paths
    if parsed.expanded is not None:
        text = spell_out(arrangement).encode("utf-8", "surrogateescape")
        console.write_output(parsed.expanded, text, inputs, text=True)
    if output is not None:
        console.write_output(output, data, inputs)
    return console.SUCCESS


def _parser() -> Parser:
    parser = Parser("smml", Message("Compile smml to a MIDI file."))
    add = parser.add_argument
    add("-i", dest="input", metavar="FILE", help=Message("the source file; - is standard input"))
    add("-d", dest="text", metavar="TEXT", help=Message("the source itself"))
    add(
        "-o",
        dest="output",
        metavar="FILE",
        help=Message("the MIDI file (default: the source's, as .mid)"),
    )
    add(
        "-e",
        dest="expanded",
        metavar="FILE",
        help=Message("also write the source, all written out"),
    )
    add("-n", dest="dry_run", action="store_true", help=Message("write no MIDI file"))
    add("-s", dest="syntax", action="store_true", help=Message("print a summary of the syntax"))
    add(
        "-t",
        dest="bpm",
        type=_tempo,
        metavar="BPM",
        help=Message("the opening tempo (default: 120)"),
    )
    add(
        "-O", dest="nearest", action="store_false", help=Message("start each track with (near:off)")
    )
    add(
        "-C",
        dest="comment",
        type=_mark,
        default=";;",
        metavar="MARK",
        help=Message("the comment mark"),
    )
    add(
        "-p",
        dest="page",
        type=_mark,
        default="///",
        metavar="MARK",
        help=Message("the page separator"),
    )
    add("-I", dest="mends", action="store_false", help=Message("keep Roland checksums as written"))
    add(
        "-v",
        dest="spread",
        type=_spread,
        default=2,
        metavar="N",
        help=Message("velocity spread (2)"),
    )
    add(
        "-V",
        dest="loosens",
        action="store_false",
        help=Message("no velocity spread and no automatic pan"),
    )
    arguments.add_quirks_option(add)
    arguments.add_compiler_options(add)
    return parser


def _with_values_attached(words: list[str]) -> list[str]:
    """argparse would take the text in `-d -cde` for an option."""
    attached: list[str] = []
    for word in words:
        if attached and attached[-1] in _VALUED:
            attached[-1] += f"={word}"
        else:
            attached.append(word)
    return attached


def _tempo(word: str) -> float:
    slowest = midi.MICROSECONDS_A_MINUTE / midi.SLOWEST_TEMPO
    try:
        if slowest <= float(word) <= midi.MICROSECONDS_A_MINUTE:
            return float(word)
    except ValueError:
        pass
    raise BadValue(Message('"{word}" is not a tempo that MIDI can hold (3.58 and up)', word=word))


def _spread(word: str) -> int:
    return 0 if word == "0" else arguments.positive(word)


def _mark(word: str) -> str:
    if word.split() != [word]:
        raise BadValue(Message("a mark cannot be empty or hold blanks"))
    return fold(word)


def _classic_options(parsed: Parsed) -> ClassicOptions:
    classic = ClassicOptions()
    classic.bpm = parsed.bpm
    classic.nearest = parsed.nearest
    classic.comment_mark = parsed.comment
    classic.page_mark = parsed.page
    classic.mends_checksums = parsed.mends
    classic.loosens = parsed.loosens
    classic.velocity_spread = parsed.spread if parsed.loosens else 0
    return classic


def _source(context: Context, parsed: Parsed) -> SourceFile:
    if parsed.input is not None:
        return pipeline.add_input(context, parsed.input)
    context.report.name = _TEXT_NAME
    return context.sources.add(_TEXT_NAME, os.fsencode(parsed.text))


def _output(parsed: Parsed) -> str:
    if parsed.output is not None:
        return str(parsed.output)
    if parsed.input in (None, "-"):
        raise console.UsageError(Message("name the MIDI file with -o FILE, or write none with -n"))
    return f"{os.path.splitext(parsed.input)[0]}.mid"


def _syntax_summary() -> str:
    topics: dict[str, list[str]] = {}
    for row in command_table().rows.values():
        example = row.example.replace("\n", "; ")
        lines = f"  {row.name:<15}{console.worded(row.help, sys.stdout)}\n{'':19}{example}"
        topics.setdefault(console.worded(row.topic, sys.stdout), []).append(lines)
    return "\n\n".join("\n".join([topic.capitalize(), *rows]) for topic, rows in topics.items())
