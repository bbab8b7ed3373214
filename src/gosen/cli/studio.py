"""`gosen studio`: serve the page for a song, and keep it up to date until Ctrl-C."""

import signal
import threading
import webbrowser
from itertools import chain

from gosen import pipeline
from gosen.cli import arguments, console, listening, watch
from gosen.cli.parser import BadValue, Parser
from gosen.source.messages import Message
from gosen.source.resolver import Resolver, explain
from gosen.studio.server import Server
from gosen.studio.session import Session

_LAST_PORT = 65535


def run(words: list[str]) -> int:
    parsed = _parser().parse(words)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # an editor's Stop is Ctrl-C too
    outcomes = watch.compilations([parsed.file], arguments.source_options(parsed), indexed=True)
    first = next(outcomes)
    pipeline.read_input(parsed.file, Resolver())  # a mistyped name is not worth waiting for
    with Session(parsed.soundfont) as session, _listen(session, parsed.port) as server:
        print(server.url, flush=True)
        if session.why_no_sound:
            console.say(f"gosen studio: warning: {session.why_no_sound}")
        if not parsed.no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(server.url,), daemon=True).start()
        for _, outcome in chain([first], outcomes):
            session.publish(outcome)
            console.show(outcome.diagnostics)
            watch.announce(f"{parsed.file} {'compiled' if outcome.score else 'has errors'}")
    return console.SUCCESS


def _listen(session: Session, port: int) -> Server:
    try:
        return Server(session, port)
    except OSError as error:
        raise console.UsageError(
            Message("cannot listen on port {port}: {reason}", port=port, reason=explain(error))
        ) from None


def _parser() -> Parser:
    parser = Parser("gosen studio", "See and hear a song in the browser as you edit it.")
    parser.add_argument("file", metavar="FILE", help="MML, or a .mid, .eup or .q1 file")
    parser.add_argument("--port", type=_port, default=0, metavar="N", help="(default: a free one)")
    parser.add_argument("--no-browser", action="store_true", help="only print the page's address")
    listening.add_soundfont_option(parser)
    arguments.add_source_options(parser)
    return parser


def _port(word: str) -> int:
    if not (word.isascii() and word.isdigit() and len(word) < 6 and int(word) <= _LAST_PORT):
        raise BadValue(
            Message('"{word}" is not a port from 0 to {limit}', word=word, limit=_LAST_PORT)
        )
    return int(word)
