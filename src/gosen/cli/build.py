"""`gosen build`: compile each input and write it in the format that the output's name asks for."""

import os

from gosen import formats, pipeline
from gosen.cli import arguments, batch, console, listening
from gosen.cli.parser import Parsed, Parser
from gosen.dialects.context import Options, Outcome
from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.source.diagnostics import CompileError, Diagnostic
from gosen.source.messages import Message


class Built:
    """What there is to say about one input."""

    def __init__(self, remarks: list[str], diagnostics: list[Diagnostic], failed: bool) -> None:
        self.remarks = remarks
        self.diagnostics = diagnostics
        self.failed = failed

    def show(self) -> None:
        for line in self.remarks:
            console.say(line)
        console.show(self.diagnostics)


def run(words: list[str]) -> int:
    parsed = _parser().parse(words)
    _check_outputs(parsed)
    listening.check_options(parsed)
    if parsed.output and not _names_a_file(parsed.output):
        os.makedirs(parsed.output, exist_ok=True)
    if parsed.watch:
        return _build_on_each_save(parsed)
    failures = 0
    for built in batch.each(build, parsed, parsed.files):
        built.show()
        failures += built.failed
    if failures and len(parsed.files) > 1:
        console.say(
            Message(
                "gosen build: {failures} of {count} files failed",
                failures=failures,
                count=len(parsed.files),
            )
        )
    return console.BAD_INPUT if failures else console.SUCCESS


def build(parsed: Parsed, path: str) -> Built:
    return _finish(parsed, path, pipeline.compile_file(path, _options(parsed)))


def _options(parsed: Parsed) -> Options:
    return arguments.source_options(parsed).replace(as_written=_format(parsed) == "musicxml")


def _build_on_each_save(parsed: Parsed) -> int:
    from gosen.cli import watch
    from gosen.system.stopping import allow_stop

    allow_stop()
    for inputs, outcome in watch.compilations(parsed.files, _options(parsed)):
        built = _finish(parsed, inputs.path, outcome)
        built.show()
        if built.failed:
            watch.announce(Message("{path} was not built", path=inputs.path))
        else:
            watch.announce(Message("wrote {output}", output=_output(parsed, inputs.path)))
    return console.SUCCESS


def _finish(parsed: Parsed, path: str, outcome: Outcome) -> Built:
    report = outcome.context.report
    if outcome.score is None:
        return Built(report.remarks, outcome.diagnostics, failed=True)
    try:
        _write(parsed, listening.excerpt(parsed, outcome.score), _output(parsed, path))
    except CompileError as error:
        return Built(report.remarks, [*report.diagnostics, *error.diagnostics], failed=True)
    return Built(report.remarks, report.diagnostics, failed=False)


def _write(parsed: Parsed, score: Score, output: str) -> None:
    format_name = _format(parsed)
    if format_name in formats.AUDIO:
        from gosen.cli import recording

        recording.write(parsed, score, output, format_name)
    else:
        data = pipeline.render(score, format_name, WriteOptions(parsed.smf_format))
        inputs = score.report.sources.resolver.read_paths
        console.write_output(output, data, inputs, text=format_name in ("svg", "musicxml"))


def _parser() -> Parser:
    parser = Parser("gosen build", Message("Compile songs, or convert them between formats."))
    parser.add_argument("files", nargs="+", metavar="FILE", help=arguments.FILE_HELP)
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help=Message(
            "a file, whose extension picks the format; a folder; or - (default: FILE as .mid)"
        ),
    )
    parser.add_argument(
        "--format",
        choices=formats.WRITABLE,
        metavar="FORMAT",
        help=Message(
            "{names}, where OUT has no extension to say so", names=", ".join(formats.WRITABLE)
        ),
    )
    parser.add_argument(
        "--smf-format",
        type=int,
        choices=(0, 1),
        help=Message("of a MIDI file: one track, or several"),
    )
    parser.add_argument("--watch", action="store_true", help=Message("build again on every save"))
    listening.add_soundfont_option(parser)
    listening.add_excerpt_options(parser)
    arguments.add_source_options(parser)
    return parser


def _names_a_file(output: str | None) -> bool:
    return output is not None and not output.endswith(("/", os.sep)) and not os.path.isdir(output)


def _format(parsed: Parsed) -> str:
    if parsed.format:
        return str(parsed.format)
    extension = os.path.splitext(parsed.output)[1] if _names_a_file(parsed.output) else ""
    format_name = formats.format_named(extension or "mid")
    if format_name is None:
        known = ", ".join(f".{name}" for name in formats.WRITABLE)
        raise console.UsageError(
            Message(
                "cannot write {extension} files; choose from {known}",
                extension=extension,
                known=known,
            )
        )
    return format_name


def _output(parsed: Parsed, path: str) -> str:
    if _names_a_file(parsed.output):
        return str(parsed.output)
    if path == "-":
        return "-"
    beside = console.beside(path, _format(parsed))
    return os.path.join(parsed.output, os.path.basename(beside)) if parsed.output else beside


def _place(path: str) -> str:
    return os.path.normcase(os.path.abspath(path))


def _check_outputs(parsed: Parsed) -> None:
    """Refuse a call in which one input's output would destroy another input, or its output."""
    _format(parsed)
    if len(parsed.files) == 1:
        return
    if _names_a_file(parsed.output):
        raise console.UsageError(Message("with several inputs, -o must name a folder"))
    inputs = {_place(path): path for path in parsed.files}
    writers: dict[str, str] = {}
    for path in inputs.values():
        output = _output(parsed, path)
        place = _place(output)
        other = writers.setdefault(place, path)
        if other != path:
            raise console.UsageError(
                Message(
                    "{other} and {path} would both be written to {output}",
                    other=other,
                    path=path,
                    output=output,
                )
            )
        if inputs.get(place, path) != path:
            raise console.UsageError(
                Message(
                    "building {path} would overwrite the input {output}", path=path, output=output
                )
            )
