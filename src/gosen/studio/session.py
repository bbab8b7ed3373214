"""The open song, as it changes on disk and in the page."""

import os
import threading
from collections.abc import Container, Iterator
from pathlib import Path

from gosen import formats
from gosen.dialects.context import Options, Outcome
from gosen.formats.options import WriteOptions
from gosen.page import document
from gosen.page.service import Service
from gosen.page.songs import Song, compile_song
from gosen.page.tables import Json
from gosen.score.score import Score
from gosen.sound import fonts
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.studio import recording
from gosen.studio.files import Files
from gosen.studio.shelf import Shelf

_LOOK_EVERY = 0.25  # seconds


class Session:
    """One thread publishes the song each time that it is saved, and any may ask."""

    def __init__(
        self, path: str, options: Options, soundfont: str | None, general_midi: bool, first: Outcome
    ) -> None:
        self.files = Files(path, options)
        self.shelf = Shelf()
        # A converted copy has no folder of its own, but should sound on the same banks.
        options = options.replace(include_dirs=(os.path.dirname(path), *options.include_dirs))
        self.service = Service(options, has_chips=not general_midi, on_compiled=self._take)
        self.saved = first
        self.saved_good: Outcome | None = None
        self.why_no_sound: Message | None = None
        self._soundfont = soundfont
        self._general_midi = general_midi
        self._options = options
        self._score: Score | None = None
        self._published = threading.Condition()
        try:
            self._font_path()
        except Fault as fault:
            self.why_no_sound = fault.message  # the rest of the studio is still of use
        self.publish(first)

    def publish(self, outcome: Outcome) -> None:
        self._note(outcome)
        with self._published:
            self.saved = outcome
            self.saved_good = outcome if outcome.score else self.saved_good
            self._published.notify_all()

    def describe(self) -> Json:
        return {
            "main": self.files.main,
            "files": self.files.describe(),
            "dialect": self._options.dialect,
            "fontWasNamed": self._soundfont is not None,
        }

    def changes(self) -> Iterator[bool]:
        """Whether anything on disk has changed since it was last asked, for ever.

        A file that only unsaved text includes is not being watched, so it is looked at here.
        """
        seen = None
        while True:
            now = self.saved, self.files.stamps()
            yield now != seen
            seen = now
            with self._published:
                if self.saved is seen[0]:
                    self._published.wait(_LOOK_EVERY)

    def midi(self) -> bytes:
        return formats.write(self._good_score(), "mid", WriteOptions())

    def sound(self, start: float, end: float, silent: Container[int]) -> bytes:
        score = recording.without_notes(self._good_score(), silent)
        return recording.piece(score, start, end, self._font_path(), self._general_midi)

    def chips(self, song: Json, start: float, silent: Container[int]) -> Iterator[bytes]:
        score = compile_song(Song(**song), self._options).score
        return recording.of_chips(score, start, silent) if score else iter(())

    def font(self) -> bytes:
        return Path(self._font_path()).read_bytes()

    def _good_score(self) -> Score:
        """The last version that compiled, whether it was saved or only typed."""
        if self._score is None:
            raise Fault(NOWHERE, Message("the song has not compiled yet"))
        return self._score

    def _font_path(self) -> str:
        return fonts.find(self._soundfont)

    def _take(self, song: Song, outcome: Outcome) -> None:
        if song.on_disk and song.main == self.files.main:
            self._note(outcome)

    def _note(self, outcome: Outcome) -> None:
        self.files.add(file.path for file in document.own_files(outcome) if file.path)
        self._score = outcome.score or self._score
