"""What Gosen adds to all five command lines: warnings with their options, and other formats."""

from gosen import formats, pipeline
from gosen.cli import arguments, console
from gosen.cli.parser import Parsed, Parser
from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.source.messages import Message

HELP = Message("""\
  --no-warn NAME  do not give the warning of this name; may be repeated
  --strict        fail and write nothing if there is any warning
  --confine       read no file outside the song's folders
  --version       name this build of Gosen""")


def take_warning_options(program: str, words: list[str]) -> tuple[Parsed, list[str]]:
    """For a command line with a syntax of its own: these options, and the words that are left."""
    taken, left = [], []
    remaining = iter(words)
    for word in remaining:
        if word == "--":
            left += [word, *remaining]
        elif word == "--no-warn":
            taken += [word, next(remaining, "")]
        elif word.startswith(("--no-warn=", "--no-warn:")):
            taken += ["--no-warn", word[len("--no-warn=") :]]
        elif word in ("--strict", "--confine"):
            taken.append(word)
        else:
            left.append(word)
    parser = Parser(program, "")
    arguments.add_warning_options(parser.add_argument)
    return parser.parse(taken), left


def format_for(output: str, usual: str) -> str:
    """The usual format, whatever the file is called, unless its extension names another."""
    return formats.format_of(output) or usual


def render(score: Score, format_name: str, options: WriteOptions) -> bytes:
    """The output's bytes. The song's warnings are printed, with any that writing adds."""
    try:
        return pipeline.render(score, format_name, options)
    finally:
        console.show(score.report.diagnostics)
