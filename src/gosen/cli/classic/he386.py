"""`he386 SOURCE`: the original had a menu instead of a command line, and these are its settings."""

from gosen import pipeline
from gosen.cli import arguments, console
from gosen.cli.classic import shared
from gosen.cli.parser import Parsed, Parser
from gosen.dialects.context import Options
from gosen.dialects.he386 import compile_song
from gosen.dialects.he386.options import EVERYTHING, ClassicOptions
from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.source.messages import Message


def run(words: list[str]) -> int:
    parsed = _parser().parse(words)
    output = parsed.output or console.beside(parsed.source, "eup")
    format_name = shared.format_for(output, "eup")
    score = _compile(parsed)
    data = shared.render(score, format_name, WriteOptions())
    inputs = score.report.sources.resolver.read_paths
    console.write_output(output, data, inputs, text=format_name == "svg")
    if parsed.play:
        from gosen.cli.play import play_score

        return play_score(score)
    return console.SUCCESS


def _compile(parsed: Parsed) -> Score:
    options = Options(
        "he386",
        parsed.encoding,
        include_dirs=tuple(parsed.include_dirs),
        seed=parsed.seed,
        max_events=parsed.max_events,
    )
    menu = ClassicOptions(parsed.level, parsed.list_macros, parsed.velocity_error, parsed.optimize)
    context = pipeline.new_context(arguments.with_warning_options(options, parsed))
    file = pipeline.add_input(context, parsed.source)
    try:
        score = pipeline.compile_song(context, lambda: compile_song(context, file, menu))
    finally:
        console.show_remarks(context.report)
    score.dialect = options.dialect
    return score


def _parser() -> Parser:
    parser = Parser("he386", Message("Compile HE386 MML to an EUP file for the FM TOWNS."))
    add = parser.add_argument
    add("source", metavar="SOURCE", help=Message("the MML text; - is standard input"))
    add(
        "-o",
        "--output",
        metavar="OUT",
        help=Message("an extension such as .mid picks another format (default: SOURCE as .eup)"),
    )
    add(
        "-l",
        "--level",
        type=int,
        choices=range(EVERYTHING + 1),
        default=0,
        metavar="N",
        help=Message(
            "also print: 1 comment lines, 2 control lines, 3 every line, 4 the expanded MML"
        ),
    )
    add(
        "-m",
        "--list-macros",
        action="store_true",
        help=Message("list the macros, even after an error"),
    )
    add(
        "--velocity-error",
        action="store_true",
        help=Message(
            "refuse a relative velocity that leaves its range, instead of holding it there"
        ),
    )
    add(
        "--optimize",
        "--optimise",
        action="store_true",
        default=True,
        help=Message(
            "drop tempos, programs, bends, volumes and pans that change nothing (the default)"
        ),
    )
    add(
        "--no-optimize",
        "--no-optimise",
        dest="optimize",
        action="store_false",
        help=Message("keep them"),
    )
    add("-p", "--play", action="store_true", help=Message("play the song after compiling it"))
    arguments.add_include_option(add)
    arguments.add_compiler_options(add)
    return parser
