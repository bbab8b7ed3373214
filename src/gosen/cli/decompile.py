"""`gosen decompile`: write any song as text in any dialect."""

import os

from gosen import dialects, formats, pipeline
from gosen.cli import arguments, console
from gosen.cli.parser import BadValue, Parsed, Parser
from gosen.notation.quantization import FINEST_GRID, Movement, quantized
from gosen.score.score import Score
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE


def run(words: list[str]) -> int:
    parsed = _parser().parse(words)
    outcome = pipeline.compile_file(parsed.file, arguments.source_options(parsed))
    report = outcome.context.report
    console.show_remarks(report)
    score = outcome.result()
    if formats.format_of(parsed.output):
        message = Message(
            '"{output}" gets MML text, despite its extension; gosen build writes that format',
            output=parsed.output,
        )
        report.warn("ignored", NOWHERE, message)
    try:
        text = pipeline.decompile(_prepared(score, parsed), parsed.into or _named_by(parsed.output))
    finally:
        console.show(report.diagnostics)
    console.write_output(
        parsed.output, text.encode(), report.sources.resolver.read_paths, text=True
    )
    return console.SUCCESS


def _named_by(output: str) -> str:
    """The dialect that has the file's extension for its own, or else the first."""
    extension = os.path.splitext(output)[1].lower()
    owners = (name for name in dialects.NAMES if dialects.named(name).extension == extension)
    return next(owners, dialects.NAMES[0])


def _prepared(score: Score, parsed: Parsed) -> Score:
    if parsed.tidy:
        tidied = pipeline.tidy(score, parsed.quantize)
        for sentence in tidied.account():
            _tell(score, sentence)
        return tidied.score
    if parsed.quantize:
        score, movements = quantized(score, parsed.quantize)
        _tell(score, _describe(movements, score))
    return score


def _tell(score: Score, message: Message) -> None:
    console.say(Message("{subject}: {message}", subject=score.report.name, message=message))


def _parser() -> Parser:
    parser = Parser("gosen decompile", Message("Write any song as text in any dialect."))
    parser.add_argument("file", metavar="FILE", help=arguments.FILE_HELP)
    parser.add_argument(
        "-o",
        "--output",
        default="-",
        metavar="OUT",
        help=Message("the MML file (default: standard output)"),
    )
    parser.add_argument(
        "--into",
        type=str.lower,
        choices=dialects.NAMES,
        metavar="DIALECT",
        help=Message(
            "{names} (default: mml2mid, unless OUT ends in .mugene or .smml)",
            names=", ".join(dialects.NAMES),
        ),
    )
    parser.add_argument(
        "--quantize",
        type=_grid,
        metavar="N",
        help=Message(
            "snap notes to a note value: 16 is sixteenths, and triplets where they fit better"
        ),
    )
    parser.add_argument(
        "--tidy",
        action="store_true",
        help=Message("write the music and not the performance: plain rhythms, dynamics and tempos"),
    )
    arguments.add_source_options(parser)
    return parser


def _grid(word: str) -> int:
    if word not in map(str, range(1, FINEST_GRID + 1)):
        raise BadValue(
            Message('"{word}" is not a note value from 1 to {limit}', word=word, limit=FINEST_GRID)
        )
    return int(word)


def _describe(movements: list[Movement], score: Score) -> Message:
    moved = [movement for movement in movements if movement.start]
    summary = Message(
        "quantizing moved {moved} of {count} notes", moved=len(moved), count=len(movements)
    )
    if moved:
        farthest = max(moved, key=lambda movement: movement.start)
        summary = Message(
            "{summary}, by {ticks:.1f} ticks ({ms:.0f} ms) on average and at most by"
            " {most} ({most_ms:.0f} ms) in bar {bar}",
            summary=summary,
            ticks=sum(movement.start for movement in moved) / len(moved),
            ms=1000 * sum(movement.seconds for movement in moved) / len(moved),
            most=farthest.start,
            most_ms=1000 * farthest.seconds,
            bar=score.timeline().position(farthest.tick)[0],
        )
    if ends := [movement.end for movement in movements if movement.end]:
        summary = Message(
            "{summary}; it moved the ends of {count}, at most by {most} ticks",
            summary=summary,
            count=len(ends),
            most=max(ends),
        )
    return summary
