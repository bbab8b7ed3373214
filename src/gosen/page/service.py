"""The page's requests. Each names a method of `Service`, and gives its arguments by name.

A request about a song carries the song's text, so a host may replace its service at any time. All
that is kept between requests is the latest compilation, to save making it again.
"""

import json
import time
from binascii import a2b_base64, b2a_base64
from collections.abc import Callable
from typing import Any

from gosen import dialects, formats, pipeline
from gosen.dialects.context import Options, Outcome
from gosen.formats.options import WriteOptions
from gosen.page import document, reference
from gosen.page.assistance import Assistant
from gosen.page.songs import Song, compile_song
from gosen.page.tables import Json
from gosen.score.score import Score
from gosen.source.diagnostics import CompileError
from gosen.source.messages import translated
from gosen.system import language

# Only the editor needs the index, which can take ten times as long as the music. So a song that
# took less processor time than this, in seconds, is compiled without one first. A slower one is
# not worth compiling twice.
_QUICK = 0.1


class Service:
    """`on_compiled` is told of each version of a song that the page has had compiled.

    A host that `has_chips` makes the sound of the FM TOWNS's own voices for the page.
    """

    def __init__(
        self,
        options: Options,
        has_chips: bool = False,
        on_compiled: Callable[[Song, Outcome], None] = lambda song, outcome: None,
    ) -> None:
        self._options = options
        self._has_chips = has_chips
        self._on_compiled = on_compiled
        self._assistant: Assistant | None = None
        self._outdated: Assistant | None = None  # kept until the roll is out: freeing it takes time
        self._last_took = 0.0
        self._methods: dict[str, Callable[..., object]] = {
            "compile": self._compile,
            "decorations": lambda song, **place: self._assist(song).decorations(**place),
            "hover": lambda song, **place: self._assist(song).hover(**place),
            "completions": lambda song, **place: self._assist(song).completions(**place),
            "definition": lambda song, **place: self._assist(song).definition(**place),
            "dialects": _dialects,
            "reference": reference.reference,
            "example": lambda **row: document.music(reference.example(**row)),
            "read": self._read,
            "write": self._write,
            "convert": self._convert,
        }

    def answer(self, request: str) -> str:
        """`{"method", "arguments", "language"}` gets `{"result"}`, or `{"error"}` in words."""
        asked = json.loads(request)
        arguments = asked["arguments"]
        if "song" in arguments:
            arguments["song"] = Song(**arguments["song"])
        with language.speaking(asked.get("language", language.ENGLISH)):
            try:
                return encoded({"result": self._methods[asked["method"]](**arguments)})
            except CompileError as error:
                return encoded({"error": translated(error.diagnostics[0].wording)})

    def _compile(self, song: Song, packed: bool = False) -> Json:
        began = time.process_time()
        outcome = compile_song(song, self._options, indexed=self._last_took >= _QUICK)
        self._last_took = time.process_time() - began
        self._outdated = self._assistant
        self._assistant = Assistant(song, self._options, outcome, self._assistant)
        self._on_compiled(song, outcome)
        chips = document.chips(outcome.score) if self._has_chips and outcome.score else None
        return {
            **document.status(outcome),
            "music": document.music(outcome, packed),
            "chips": chips,
            "files": [
                {"path": song.path_of(file.path), "base": file.base}
                for file in document.own_files(outcome)
                if file.path
            ],
        }

    def _assist(self, song: Song) -> Assistant:
        self._outdated = None
        if self._assistant is None or self._assistant.song != song:
            outcome = compile_song(song, self._options, indexed=True)
            self._assistant = Assistant(song, self._options, outcome, self._assistant)
        return self._assistant

    def _read(self, name: str, data: str) -> str | None:
        """The text of a file that was dropped on the page, or None for a binary song."""
        content = a2b_base64(data)
        if formats.readable_format(name, content):
            return None
        return pipeline.new_context(Options()).sources.add(name, content).text

    def _write(self, song: Song, format: str, tracks: list[int] | None = None) -> Json:
        def write(score: Score) -> str:
            data = pipeline.render(score, format, WriteOptions(tracks=tracks))
            return b2a_base64(data, newline=False).decode()

        options = self._options.replace(as_written=format == "musicxml")
        return _with_warnings(compile_song(song, options), write)

    def _convert(
        self, dialect: str, tidy: bool, song: Song | None = None, file: Json | None = None
    ) -> Json:
        """The text in another dialect of a song, or of a dropped file's `name` and `data`."""
        if song is None:
            assert file is not None
            outcome = pipeline.compile_content(
                a2b_base64(file["data"]), file["name"], None, self._options
            )
        else:
            outcome = compile_song(song, self._options)

        def spell(score: Score) -> str:
            return pipeline.decompile(pipeline.tidy(score).score if tidy else score, dialect)

        return _with_warnings(outcome, spell)


def encoded(message: Any) -> str:
    return json.dumps(message, separators=(",", ":"), check_circular=False)


def _dialects() -> list[Json]:
    return [
        {
            "name": dialect.name,
            "extension": dialect.extension or ".mml",
            "comment": dialect.comment,
            "writable": dialect.speller is not None,
            "firstSong": reference.first_song(dialect.name),
        }
        for dialect in map(dialects.named, dialects.NAMES)
    ]


def _with_warnings(outcome: Outcome, make: Callable[[Score], str]) -> Json:
    """Something made from a song, and what it could not keep."""
    score = outcome.result()
    known = set(score.warnings)
    content = make(score)
    added = [translated(found.wording) for found in score.warnings if found not in known]
    return {"content": content, "warnings": added}
