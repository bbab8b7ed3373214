"""The `gosen` command: pick a subcommand, and import only that one.

Each subcommand is the module of its name, with `run(arguments) -> exit status`.
"""

import os
import sys
from importlib import import_module

import gosen
from gosen import dialects
from gosen.cli import console
from gosen.score import track
from gosen.source.messages import Message, suggestion

_COMMANDS = {
    "build": Message("compile songs to MIDI, EUP, Q1, audio or a piano roll"),
    "check": Message("report mistakes and summarise each track; write nothing"),
    "play": Message("play a song"),
    "studio": Message("see and hear a song in the browser while you edit it"),
    "decompile": Message("turn a MIDI file or any song into MML, in any dialect"),
    "lsp": Message("run the language server for an editor"),
}


def run(words: list[str]) -> int:
    if words[:1] and (words[0] in _COMMANDS or words[0] in dialects.NAMES):
        return _run_command(words[0], words[1:])
    return console.run("gosen", lambda: _without_command(words))


def _run_command(command: str, words: list[str]) -> int:
    is_classic = command in dialects.NAMES
    name = command if is_classic else f"gosen {command}"
    module = f"gosen.cli.classic.{command}" if is_classic else f"gosen.cli.{command}"
    if "--version" in (words[: words.index("--")] if "--" in words else words):
        return console.run(name, _print_version)
    return console.run(name, lambda: import_module(module).run(words))


def _print_version() -> int:
    build = "plain Python" if track.__file__.endswith(".py") else "compiled with mypyc"
    print(f"gosen {gosen.__version__} ({build})")
    return console.SUCCESS


def _without_command(words: list[str]) -> int:
    if not words:
        console.show_usage(_help())
        return console.WRONG_CALL
    if words[0] in ("-h", "--help", "help"):
        console.print_text(_help())
    elif words[0] in ("-V", "--version"):
        _print_version()
    else:
        hint = suggestion(words[0], [*_COMMANDS, *dialects.NAMES]) or Message("; see gosen --help")
        if "." in words[0] or os.path.isfile(words[0]):
            hint = Message("; to compile a song, run: gosen build {words}", words=_quoted(words))
        raise console.UsageError(
            Message('there is no command "{words}"{hint}', words=words[0], hint=hint)
        )
    return console.SUCCESS


def _quoted(words: list[str]) -> str:
    return " ".join(f'"{word}"' if " " in word else word for word in words)


def _help() -> Message:
    lines = (f"  {name:<11}{console.worded(text, sys.stdout)}" for name, text in _COMMANDS.items())
    return Message(
        "usage: gosen COMMAND [ARGUMENTS]\n\n"
        "Compile music written in five dialects of MML.\n\n{commands}\n\n"
        "  {dialects}\n             each original compiler's own command line\n\n"
        "`gosen COMMAND --help` lists a command's options; `gosen --version` names this build.",
        commands="\n".join(lines),
        dialects=", ".join(dialects.NAMES),
    )
