"""What the page's editor shows of a song, from `editing`. Lines and columns count from 0."""

import os

from gosen.dialects.context import Options, Outcome
from gosen.editing import completion, decoration, hover, navigation
from gosen.editing.places import Layout
from gosen.editing.reading import Reading, read
from gosen.editing.view import View
from gosen.page.reference import sound_named
from gosen.page.songs import Song, compile_song
from gosen.page.tables import Json


class Assistant:
    """Answers for one version of a song. The `earlier` one that compiled fills in for mistakes.

    If `outcome` has no index, the song is compiled again for one, at the first question.
    """

    def __init__(
        self, song: Song, options: Options, outcome: Outcome, earlier: "Assistant | None"
    ) -> None:
        self.song = song
        self._options = options
        self._outcome = outcome
        self._earlier: Assistant | None = None
        if outcome.score is None and earlier and earlier.song.main == song.main:
            self._earlier = earlier if earlier._outcome.score else earlier._earlier
        self._readings: dict[bool, Reading] = {}

    def decorations(self, path: str) -> Json:
        view = self._view(path)
        return {
            "colours": [
                (line, start, end, word.kind)
                for line, words in decoration.colours(view)
                for start, end, word in words
            ],
            "hints": decoration.hints(view, 0, len(view.page.lines)),
        }

    def hover(self, path: str, line: int, column: int) -> Json | None:
        found = hover.hover(self._view(path, with_sounds=True), line, column)
        return {"start": found.start, "end": found.end, "markdown": found.what} if found else None

    def completions(self, path: str, line: int, column: int, asked: bool) -> list[Json]:
        return [
            {
                "label": offer.label,
                "kind": offer.kind,
                "detail": offer.detail,
                "text": offer.text,
                "replaces": offer.replaces,
                "markdown": offer.documentation,
                "sound": sound_named(offer.label) if offer.kind == completion.VALUE else None,
            }
            for offer in completion.complete(self._view(path), line, column, asked)
        ]

    def definition(self, path: str, line: int, column: int) -> Json | None:
        place = navigation.definition(self._view(path), line, column)
        if place is None:
            return None
        return {"path": self.song.path_of(place.path), "line": place.line, "column": place.start}

    def _view(self, path: str, with_sounds: bool = False) -> View:
        return View(self._reading(with_sounds), os.path.realpath(path), self.song.files[path])

    def _reading(self, with_sounds: bool) -> Reading:
        """Sounds take most of the time, and only hover needs them."""
        if self._outcome.context.index is None:
            self._outcome = compile_song(self.song, self._options, indexed=True)
        if with_sounds not in self._readings:
            reading = read(self._outcome, Layout(self._outcome.context.sources), with_sounds)
            if self._earlier:
                reading = reading.fill_in(self._earlier._reading(with_sounds))
            self._readings[with_sounds] = reading
        return self._readings[with_sounds]
