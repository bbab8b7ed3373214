"""`--watch`: compile songs now, and each again whenever it is saved."""

import time
from collections.abc import Iterator, Sequence

from gosen import pipeline
from gosen.cli import console
from gosen.dialects.context import Options, Outcome
from gosen.source.messages import Message, needs_extra
from gosen.system import extras, watching


def compilations(
    paths: Sequence[str], options: Options, indexed: bool = False
) -> Iterator[tuple[watching.Inputs, Outcome]]:
    """Goes on until Ctrl-C. A song that fails is watched like any other."""
    if "-" in paths:
        raise console.UsageError(Message("standard input cannot be watched; name a file"))
    if not extras.installed("watchfiles"):
        raise console.UsageError(needs_extra(Message("watching files"), "watch"))
    due = songs = [watching.Inputs(path) for path in paths]
    while True:
        for inputs in due:
            inputs.before_compiling()
            outcome = pipeline.compile_file(inputs.path, options, indexed=indexed)
            resolver = outcome.context.sources.resolver
            inputs.after_compiling(resolver.consulted())
            yield inputs, outcome
            inputs.after_compiling(resolver.consulted())  # making sound reads voice banks too
        due = watching.wait(songs)


def announce(news: Message) -> None:
    now = time.strftime("%H:%M:%S")
    console.say(Message("[{now}] {news}; watching for changes (Ctrl-C ends)", now=now, news=news))
