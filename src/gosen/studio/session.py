"""The open song as it changes: the latest news of it, and the last version that compiled."""

import json
import threading
from collections.abc import Container, Iterator
from contextlib import ExitStack
from importlib import import_module
from typing import TYPE_CHECKING, Self

from gosen import formats
from gosen.formats import audio
from gosen.formats.options import WriteOptions
from gosen.pipeline import Outcome
from gosen.score.score import Score
from gosen.sound import RATE, blocks
from gosen.sound.engine import Engine
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.studio import document

if TYPE_CHECKING:
    from gosen.sound.mixer import Mixer

_HEARTBEAT_SECONDS = 15


class Session:
    """A context manager. One thread publishes, and any may ask."""

    def __init__(self, soundfont: str | None) -> None:
        self.why_no_sound = ""
        self._score: Score | None = None
        self._messages: dict[str, bytes] = {}
        self._published = threading.Condition()
        self._resources = ExitStack()
        self._engine: Engine | None = None
        self._mixers: dict[Score, Mixer] = {}  # at most one, made when it is first wanted
        self._mixing = threading.Lock()
        try:
            self._engine = self._resources.enter_context(Engine(soundfont))
            import_module("gosen.sound.mixer")  # now, so that Play need not wait for it
        except Fault as fault:
            self.why_no_sound = str(fault.message)  # the rest of the studio is still of use

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._resources.close()

    def publish(self, outcome: Outcome) -> None:
        """A song that failed is shown only until there has been one that compiled."""
        failed = outcome.score is None
        stale = failed and self._score is not None
        status = {
            "failed": failed,
            "stale": stale,
            "diagnostics": [document.diagnostic(found) for found in outcome.diagnostics],
            "remarks": outcome.context.report.remarks,
            "whyNoSound": self.why_no_sound,
        }
        song = self._messages["song"] if stale else _encoded(document.song(outcome))
        with self._published:
            self._score = outcome.score or self._score
            self._messages = {"song": song, "status": _encoded(status)}
            self._published.notify_all()

    def news(self) -> Iterator[dict[str, bytes]]:
        """The "song" and "status" messages in JSON, then each that is replaced, for ever.

        Now and then there is an empty yield, a chance to find that the reader has gone.
        """
        told: dict[str, bytes] = {}
        while True:
            with self._published:
                if self._messages is told:
                    self._published.wait(_HEARTBEAT_SECONDS)
                latest = self._messages
            yield {name: data for name, data in latest.items() if data is not told.get(name)}
            told = latest

    def midi(self) -> bytes:
        return formats.write(self._good_score(), "mid", WriteOptions())

    def sound(self, start: float, end: float, silent: Container[int]) -> tuple[bytes, float]:
        """A WAV file of these seconds, and by how much it begins early (see `mixer`)."""
        if self._engine is None:
            raise Fault(NOWHERE, Message("{reason}", reason=self.why_no_sound))
        from gosen.sound.mixer import OVERLAP, Mixer  # needs the audio extra

        with self._mixing:
            score = self._good_score()
            if score not in self._mixers:
                self._mixers = {score: Mixer(score, self._engine)}
            frames = self._mixers[score].piece(blocks(start), blocks(end), silent)
        return audio.header(len(frames)) + frames, OVERLAP / RATE

    def _good_score(self) -> Score:
        if self._score is None:
            raise Fault(NOWHERE, Message("the song has not compiled yet"))
        return self._score


def _encoded(message: document.Json) -> bytes:
    return json.dumps(message, separators=(",", ":")).encode()
