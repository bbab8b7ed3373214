"""`mugene`: the original compiler's command line."""

from gosen import pipeline
from gosen.cli import arguments, console
from gosen.cli.classic import shared
from gosen.cli.parser import Parsed, all_files
from gosen.dialects.context import Options
from gosen.dialects.mugene import compile_song, library
from gosen.dialects.mugene.options import ClassicOptions
from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.source.decoding import UnknownEncoding, codec_name
from gosen.source.limits import MAX_EVENTS, MAX_NUMBER
from gosen.source.messages import Message, suggestion

_HELP = Message(
    """\
usage: mugene [OPTIONS] FILE...

Compile the files, in order, as one song, to a MIDI file named after the last of them.

  --output:NAME             write this file instead; - is standard output
  --encoding:NAME           of titles and lyrics in the output, such as shift_jis (default: UTF-8)
  --nodefault               leave out the standard library
  --print-library           print the standard library, to be saved, edited and used in its place
  --disable-running-status  write the status byte of every message
  --use-vsq-metadata        cut long texts into numbered pieces
  --nsx                     the last two options and Shift_JIS, for the NSX-1
  --max-events:N            stop a song that makes more (default: {limit})
  --verbose                 tell what was written
  --help                    show this text

{shared}

For other options, see gosen build --help.""",
    shared=shared.HELP,
    limit=MAX_EVENTS,
)

_NSX = {"--encoding": "shift_jis", "--disable-running-status": "", "--use-vsq-metadata": ""}
_SWITCHES = (
    *("--nodefault", "--print-library", "--disable-running-status", "--use-vsq-metadata"),
    *("--nsx", "--verbose", "--help"),
)
_SETTINGS = ("--output", "--encoding", "--max-events")
_VOCALOID_MODES = ("--vsq", "--uvsq")
_MIDI_2_MODES = ("--midi2", "--midi2x")


def run(words: list[str]) -> int:
    parsed, words = shared.take_warning_options("mugene", words)
    options, paths = _parse(words)
    if "--help" in options:
        console.print_text(_HELP)
    elif "--print-library" in options:
        text = library.whole_text().encode("utf-8")
        console.write_output(options.get("--output", "-"), text, text=True)
    elif paths:
        _compile(all_files(paths), options, parsed)
    else:
        raise console.UsageError(Message("name a file to compile; see mugene --help"))
    return console.SUCCESS


def _parse(words: list[str]) -> tuple[dict[str, str], list[str]]:
    """The options with their values, and the files."""
    options: dict[str, str] = {}
    paths = []
    for word in words:
        name, _, value = ("--help" if word == "-h" else word).partition(":")
        if word == "-" or not word.startswith("-"):
            paths.append(word)
        elif name in _VOCALOID_MODES:
            raise console.UsageError(library.needs_vocaloid(name))
        elif name in _MIDI_2_MODES:
            raise console.UsageError(library.needs_midi_2(name))
        elif word == "--nsx":
            options |= _NSX
        elif name in _SETTINGS and not value:
            raise console.UsageError(
                Message("{name} needs a value after a colon, as in {name}:VALUE", name=name)
            )
        elif name in _SETTINGS or (name in _SWITCHES and not value):
            options[name] = value
        else:
            hint = suggestion(word, [*_SWITCHES, *_SETTINGS]) or Message("; see mugene --help")
            raise console.UsageError(
                Message('there is no option "{word}"{hint}', word=word, hint=hint)
            )
    return options, paths


def _source_options(options: dict[str, str]) -> Options:
    limit = options.get("--max-events", str(MAX_EVENTS))
    if not (limit.isascii() and limit.isdigit() and len(limit) < 11 and int(limit) > 0):
        raise console.UsageError(
            Message("--max-events takes a number from 1 to {limit}", limit=MAX_NUMBER)
        )
    try:
        encoding = codec_name(options.get("--encoding", "utf-8"))
    except UnknownEncoding as error:
        raise console.UsageError(error.message) from None
    return Options("mugene", text_encoding=encoding, max_events=min(int(limit), MAX_NUMBER))


def _compile(paths: list[str], options: dict[str, str], parsed: Parsed) -> None:
    context = pipeline.new_context(arguments.with_warning_options(_source_options(options), parsed))
    report, sources = context.report, context.sources
    files = [pipeline.add_input(context, path) for path in paths]
    classic = ClassicOptions(files[1:], with_library="--nodefault" not in options)

    def compiled() -> Score:
        score = compile_song(context, files[0], classic)
        if "--use-vsq-metadata" not in options:
            return score
        from gosen.dialects.mugene.vsq_metadata import split_long_metas

        return split_long_metas(score)

    try:
        score = pipeline.compile_song(context, compiled)
    finally:
        console.show_remarks(report)
    output = options.get("--output", console.beside(paths[-1], "mid"))
    running_status = "--disable-running-status" not in options
    data = shared.render(
        score, shared.format_for(output, "mid"), WriteOptions(running_status=running_status)
    )
    console.write_output(output, data, sources.resolver.read_paths)
    if "--verbose" in options:
        for track in score.tracks:
            console.say(
                Message(
                    "track {track}: {notes} notes, {steps} steps",
                    track=track.name,
                    notes=track.note_count,
                    steps=track.end,
                )
            )
        console.say(
            Message(
                "wrote {output}: {size} bytes, {seconds:.1f} seconds",
                output=output,
                size=len(data),
                seconds=score.seconds,
            )
        )
