"""The saved song as a stream of events, for scripts that follow the studio."""

import os
from collections.abc import Iterator

from gosen.dialects.context import Outcome
from gosen.page import document
from gosen.page.tables import Json
from gosen.studio.session import Session


def news(session: Session) -> Iterator[dict[str, Json]]:
    """The "song" and its "status", then each that is replaced, and now and then neither.

    A song that failed is sent only until there has been one that compiled.
    """
    told_song = told_status = None
    for _ in session.changes():
        latest = session.saved
        shown = session.saved_good or latest
        events = {}
        if shown is not told_song:
            events["song"] = document.music(shown) | _source(shown)
        if latest is not told_status:
            more = {"stale": shown is not latest, "whyNoSound": str(session.why_no_sound or "")}
            events["status"] = document.status(latest) | more
        told_song, told_status = shown, latest
        yield events


def _source(outcome: Outcome) -> Json:
    index = outcome.context.index
    tokens = [index.tokens[address] for address in sorted(index.tokens)] if index else []
    kinds = sorted({token.kind for token in tokens})
    return {
        "files": [
            {"name": os.path.basename(file.name), "base": file.base, "text": file.text}
            for file in document.own_files(outcome)
        ],
        "kinds": kinds,
        "tokens": {
            "address": [token.address for token in tokens],
            "length": [token.length for token in tokens],
            "kind": [kinds.index(token.kind) for token in tokens],
        },
    }
