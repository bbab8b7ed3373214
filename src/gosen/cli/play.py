"""`gosen play`: compile a song and play it, through the synthesizer or on a MIDI port."""

from collections.abc import Callable, Sequence
from contextlib import closing

from gosen import pipeline
from gosen.cli import arguments, console, listening, watch
from gosen.cli.parser import Parsed, Parser
from gosen.dialects.context import Outcome
from gosen.score.overview import clock_time
from gosen.score.score import Score
from gosen.sound import ports, speakers, stream
from gosen.source.diagnostics import CompileError
from gosen.source.messages import Message
from gosen.system.stopping import allow_stop


def run(words: list[str]) -> int:
    parsed = _parser().parse(words)
    listening.check_options(parsed)
    allow_stop()
    options = arguments.source_options(parsed)
    if not parsed.watch:
        return _play_outcome(parsed, pipeline.compile_file(parsed.file, options))
    for inputs, outcome in watch.compilations([parsed.file], options):
        status = _play_outcome(parsed, outcome, superseded=inputs.changed)
        if not inputs.changed():
            watch.announce(
                Message("{path} was not played", path=parsed.file)
                if status
                else Message("played {path}", path=parsed.file)
            )
    return console.SUCCESS


def play_score(
    score: Score,
    soundfont: str | None = None,
    port_names: Sequence[str] = (),
    first_bar: int = 1,
    superseded: Callable[[], bool] | None = None,
    general_midi: bool = False,
) -> int:
    """Play to the end or until `superseded`, and return the exit status.

    `first_bar` is the number that the progress line gives to the score's first bar.
    """
    timeline, length = score.timeline(), score.seconds

    def listener(seconds: float) -> bool:
        seconds = min(seconds, length)
        tick = min(timeline.tick(seconds), max(0, score.end - 1))
        bar = first_bar - 1 + timeline.position(tick)[0]
        time = f"{clock_time(seconds)} / {clock_time(length)}"
        console.progress(Message("bar {bar}  {time}", bar=bar, time=time))
        return not (superseded and superseded())

    def play() -> None:
        if port_names:
            if (used := len(ports.used_by(score))) > len(port_names):
                console.say(
                    Message(
                        "the song uses {count} ports; give --port for each to keep them apart",
                        count=used,
                    )
                )
            ports.play(score, port_names, listener)
            return
        shown = list(score.report.diagnostics)
        with closing(stream.whole(score, soundfont, general_midi)) as parts:
            console.show(found for found in score.report.diagnostics if found not in shown)
            speakers.play(parts, listener)

    try:
        try:
            pipeline.guard_score(score, play)
        finally:
            console.progress("")
    except CompileError as error:
        console.show(error.diagnostics)
        return console.BAD_INPUT
    return console.SUCCESS


def _play_outcome(
    parsed: Parsed,
    outcome: Outcome,
    superseded: Callable[[], bool] | None = None,
) -> int:
    console.show_remarks(outcome.context.report)
    try:
        score = outcome.result()
        console.show(outcome.diagnostics)
        score = listening.excerpt(parsed, score)
    except CompileError as error:
        console.show(error.diagnostics)
        return console.BAD_INPUT
    first_bar = parsed.first_bar or 1
    return play_score(
        score, parsed.soundfont, parsed.ports, first_bar, superseded, parsed.general_midi
    )


def _parser() -> Parser:
    parser = Parser("gosen play", Message("Play a song."))
    parser.add_argument("file", metavar="FILE", help=arguments.FILE_HELP)
    parser.add_argument(
        "--port",
        dest="ports",
        action="append",
        default=[],
        metavar="NAME",
        help=Message(
            "send to the MIDI port with this in its name; repeat for a song with several ports"
        ),
    )
    parser.add_argument("--watch", action="store_true", help=Message("play again on every save"))
    listening.add_soundfont_option(parser)
    listening.add_excerpt_options(parser)
    arguments.add_source_options(parser)
    return parser
