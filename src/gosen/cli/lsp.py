"""`gosen lsp`: the language server, which an editor starts and talks to."""

from gosen.cli import arguments, console
from gosen.cli.parser import Parser
from gosen.source.messages import Message, needs_extra
from gosen.system import extras


def run(words: list[str]) -> int:
    parser = Parser("gosen lsp", Message("Serve an editor over the Language Server Protocol."))
    parser.add_argument(
        "--stdio",
        action="store_true",
        help=Message("use standard input and output (always the case)"),
    )
    arguments.add_source_options(parser)
    options = arguments.source_options(parser.parse(words))
    if not extras.installed("pygls"):
        missing = needs_extra(Message("the language server"), "lsp")
        console.complain("gosen lsp", missing)
        return console.BAD_INPUT
    from gosen.lsp.server import serve

    if console.on_terminal():
        console.say(Message("gosen lsp: waiting for an editor on standard input; Ctrl-C stops it"))
    return serve(options)
