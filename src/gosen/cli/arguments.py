"""The options that gosen's commands share."""

from gosen import dialects
from gosen.cli.parser import AddArgument, BadValue, Parsed, Parser
from gosen.dialects.context import Options
from gosen.source.decoding import UnknownEncoding, codec_name
from gosen.source.limits import MAX_EVENTS, MAX_NUMBER
from gosen.source.messages import Message, suggestion

FILE_HELP = Message("MML in any dialect, or a .mid, .eup or .q1 file; - is standard input")


def add_source_options(parser: Parser) -> None:
    add = parser.group(Message("reading the song"))
    add(
        "-d",
        "--dialect",
        type=str.lower,
        choices=dialects.NAMES,
        metavar="DIALECT",
        help=Message("{names} (default: detected)", names=", ".join(dialects.NAMES)),
    )
    add(
        "--text-encoding",
        type=encoding,
        default="utf-8",
        metavar="E",
        help=Message("of titles and lyrics in the output (default: UTF-8)"),
    )
    add_include_option(add)
    add_compiler_options(add)
    add_quirks_option(add)


def add_include_option(add: AddArgument) -> None:
    text = Message("also look for included files here")
    add("-I", dest="include_dirs", action="append", default=[], metavar="DIR", help=text)


def add_compiler_options(add: AddArgument) -> None:
    add("--encoding", type=encoding, metavar="E", help=Message("of the source (default: detected)"))
    add(
        "--seed",
        type=int,
        default=0,
        metavar="N",
        help=Message("another take of whatever is random"),
    )
    text = Message("stop a song that makes more (default: {limit})", limit=MAX_EVENTS)
    add("--max-events", type=positive, default=MAX_EVENTS, metavar="N", help=text)
    add_warning_options(add)


def add_warning_options(add: AddArgument) -> None:
    add(
        "--no-warn",
        dest="silenced",
        type=warning_name,
        action="append",
        default=[],
        metavar="NAME",
        help=Message("do not give the warning of this name; may be repeated"),
    )
    add(
        "--strict",
        action="store_true",
        help=Message("fail and write nothing if there is any warning"),
    )
    add("--confine", action="store_true", help=Message("read no file outside the song's folders"))


def add_quirks_option(add: AddArgument) -> None:
    add("--quirks", action="store_true", help=Message("keep the slips of the original smml"))


def source_options(parsed: Parsed) -> Options:
    options = Options(
        dialect=parsed.dialect,
        encoding=parsed.encoding,
        text_encoding=parsed.text_encoding,
        include_dirs=tuple(parsed.include_dirs),
        seed=parsed.seed,
        max_events=parsed.max_events,
        quirks=parsed.quirks,
    )
    return with_warning_options(options, parsed)


def with_warning_options(options: Options, parsed: Parsed) -> Options:
    return options.replace(
        silenced=tuple(parsed.silenced), strict=parsed.strict, confine=parsed.confine
    )


def warning_name(word: str) -> str:
    from gosen.source.warning_kinds import KINDS

    if word not in KINDS:
        hint = suggestion(word, KINDS)
        raise BadValue(Message('there is no warning called "{word}"{hint}', word=word, hint=hint))
    return word


def encoding(word: str) -> str:
    try:
        return codec_name(word)
    except UnknownEncoding as error:
        raise BadValue(error.message) from None


def positive(word: str) -> int:
    if not (word.isascii() and word.isdigit() and len(word) < 11 and 0 < int(word) <= MAX_NUMBER):
        raise BadValue(
            Message('"{word}" is not a number from 1 to {limit}', word=word, limit=MAX_NUMBER)
        )
    return int(word)
