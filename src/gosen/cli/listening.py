"""The options that `build`, `play` and `studio` share: what to hear of a song, and through what."""

from gosen import pipeline
from gosen.cli.arguments import positive
from gosen.cli.console import UsageError
from gosen.cli.parser import BadValue, Parsed, Parser
from gosen.score.score import Score
from gosen.source.messages import Message


def add_soundfont_option(parser: Parser) -> None:
    parser.add_argument(
        "--soundfont",
        metavar="FONT",
        help=Message(
            "the instruments: .sf2, .sf3 or .dls (default: $GOSEN_SOUNDFONT, or Gosen's own)"
        ),
    )
    parser.add_argument(
        "--general-midi",
        action="store_true",
        help=Message("play an FM TOWNS song on those instruments, instead of on its own banks"),
    )


def add_excerpt_options(parser: Parser) -> None:
    add = parser.group(Message("taking an excerpt"))
    add("--from", dest="first_bar", type=positive, metavar="BAR", help=Message("start at this bar"))
    add("--to", dest="last_bar", type=positive, metavar="BAR", help=Message("end with this bar"))
    for option, text in (
        ("--solo", Message("keep only the notes of this track, or of several: A,B")),
        ("--mute", Message("leave out the notes of this track, or of several: A,B")),
    ):
        add(option, action="append", default=[], metavar="TRACK", help=text)
    add(
        "--transpose",
        type=_semitones,
        default=0,
        metavar="N",
        help=Message("semitones; spares drums"),
    )


def check_options(parsed: Parsed) -> None:
    if parsed.first_bar and parsed.last_bar and parsed.last_bar < parsed.first_bar:
        raise UsageError(
            Message(
                "--to {last_bar} is before --from {first_bar}",
                last_bar=parsed.last_bar,
                first_bar=parsed.first_bar,
            )
        )


def excerpt(parsed: Parsed, score: Score) -> Score:
    """The part of the score that the options ask for. Raises CompileError."""
    wishes = (parsed.first_bar, parsed.last_bar, parsed.solo, parsed.mute, parsed.transpose)
    if not any(wishes):
        return score
    from gosen.score.excerpt import excerpt

    return pipeline.guard_score(score, lambda: excerpt(score, *wishes))


def _semitones(word: str) -> int:
    digits = word[1:] if word.startswith(("+", "-")) else word
    if not (digits.isascii() and digits.isdigit() and len(digits) < 4 and int(digits) < 128):
        raise BadValue(Message('"{word}" is not a number from -127 to 127', word=word))
    return int(word)
