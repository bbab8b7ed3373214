"""`gosen studio`: serve the page for a song, and keep it up to date until Ctrl-C."""

import os
import threading
import webbrowser
from contextlib import suppress

from gosen import formats, pipeline
from gosen.cli import arguments, console, listening, watch
from gosen.cli.parser import BadValue, Parser
from gosen.dialects.context import Outcome
from gosen.source.messages import Message
from gosen.source.resolver import Resolver, explain
from gosen.studio.server import PAGE, Server
from gosen.studio.session import Session
from gosen.system.stopping import allow_stop

_LAST_PORT = 65535
# A browser remembers the chosen SoundFont and the size of the panes for one port only.
_USUAL_PORTS = range(46736, 46744)


def run(words: list[str]) -> int:
    parsed = _parser().parse(words)
    allow_stop()
    options = arguments.source_options(parsed)
    outcomes = (outcome for _, outcome in watch.compilations([parsed.file], options, indexed=True))
    first = next(outcomes)
    is_new = _is_new(parsed.file)
    if not is_new:
        pipeline.read_input(parsed.file, Resolver())  # a mistyped name is not worth waiting for
    if not PAGE.is_dir():
        message = Message(
            "the studio's page is missing, since npm's packages could not be fetched when Gosen"
            " was installed; install it again while online"
        )
        raise console.UsageError(message)
    session = Session(parsed.file, options, parsed.soundfont, parsed.general_midi, first)
    with _listen(session, parsed.port) as server:
        print(server.url, flush=True)
        if session.why_no_sound:
            console.complain("gosen studio", session.why_no_sound, "warning")
        if not parsed.no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(server.url,), daemon=True).start()
        if is_new:
            watch.announce(
                Message("{path} is new, and Ctrl-S in the page will create it", path=parsed.file)
            )
        else:
            _report(parsed.file, first)
        for outcome in outcomes:
            session.publish(outcome)
            _report(parsed.file, outcome)
    return console.SUCCESS


def _is_new(path: str) -> bool:
    """Whether the name is free for a text, in a folder that exists."""
    has_folder = os.path.isdir(os.path.dirname(path) or os.curdir)
    return has_folder and not os.path.lexists(path) and formats.format_of(path) is None


def _report(path: str, outcome: Outcome) -> None:
    console.show(outcome.diagnostics)
    if outcome.score:
        watch.announce(Message("{path} compiled", path=path))
    else:
        watch.announce(Message("{path} has errors", path=path))


def _listen(session: Session, port: int) -> Server:
    for usual in () if port else _USUAL_PORTS:
        with suppress(OSError):
            return Server(session, usual)
    try:
        return Server(session, port)
    except OSError as error:
        raise console.UsageError(
            Message("cannot listen on port {port}: {reason}", port=port, reason=explain(error))
        ) from None


def _parser() -> Parser:
    parser = Parser("gosen studio", Message("Write, see and hear a song in the browser."))
    parser.add_argument(
        "file", metavar="FILE", help=Message("MML, new or not, or a .mid, .eup or .q1 file")
    )
    parser.add_argument(
        "--port", type=_port, default=0, metavar="N", help=Message("(default: a free one)")
    )
    parser.add_argument(
        "--no-browser", action="store_true", help=Message("only print the page's address")
    )
    listening.add_soundfont_option(parser)
    arguments.add_source_options(parser)
    return parser


def _port(word: str) -> int:
    if not (word.isascii() and word.isdigit() and len(word) < 6 and int(word) <= _LAST_PORT):
        raise BadValue(
            Message('"{word}" is not a port from 0 to {limit}', word=word, limit=_LAST_PORT)
        )
    return int(word)
