"""The open files, the songs that they make up, and when each song is compiled again.

An open file is a song of its own unless another open song includes it. Then it is judged only as
a part of that song, whose macros and dialect it may rely on.
"""

import asyncio
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from gosen.dialects.context import Options
from gosen.editing.findings import Finding, Findings, stamp, top_of
from gosen.editing.reading import Reading
from gosen.lsp.pool import Pool, WorkerDied
from gosen.lsp.settings import for_language
from gosen.lsp.worker import Job
from gosen.source.messages import Message, translated

_PAUSE_SECONDS = 0.005  # lets a burst of edits become one compilation
_PATIENCE_SECONDS = 1.0  # then a request is answered from what was known before the edit
_POLL_SECONDS = 0.5
_CRASHED = Message("Gosen stopped unexpectedly on this song; the server's log may say why")


class Document(NamedTuple):
    """An open file. `name` is the path that the editor uses, and `path` is the real one."""

    uri: str
    name: str
    path: str
    language_id: str
    text: str
    version: int | None


class Song:
    def __init__(self, path: str) -> None:
        self.path = path
        self.examined = Findings([], set(), {}, failed=False)
        self.reading = Reading(None, {}, 0, {})
        self.job: Job | None = None  # the newest; answers to any other are out of date
        self.task: asyncio.Task[None] | None = None
        self.is_current = asyncio.Event()

    def has(self, path: str) -> bool:
        return path == self.path or path in self.examined.parts

    def depends_on(self, path: str) -> bool:
        return self.has(path) or path in self.examined.inputs

    def stop(self) -> None:
        self.job = None
        if self.task is not None:
            self.task.cancel()


class Songs:
    """`on_findings` gets the paths whose findings may have changed."""

    def __init__(
        self,
        on_findings: Callable[[Iterable[str]], None],
        on_reading: Callable[[], None],
    ) -> None:
        self.options = Options()
        self.documents: dict[str, Document] = {}  # by real path, as the songs are
        # A link lets a file be open under two names. The buffer edited last is its document.
        self._open: dict[str, Document] = {}  # by URI, in the order of editing
        self._songs: dict[str, Song] = {}
        self._pool = Pool()
        self._on_findings = on_findings
        self._on_reading = on_reading

    def configure(self, options: Options) -> None:
        if options != self.options:
            self.options = options
            for song in self._songs.values():
                self._restart(song)

    def update(self, document: Document) -> None:
        """A file was opened or edited."""
        self._open.pop(document.uri, None)
        self._open[document.uri] = self.documents[document.path] = document
        for song in self._songs.values():
            pages = song.reading.pages
            if document.path in pages:
                pages[document.path] = pages[document.path].edited(document.text)
        self._changed(document.path)

    def is_overtaken(self, uri: str, version: int) -> bool:
        """Whether a later edit has already come. Helix sends quick ones out of order."""
        known = self._open[uri].version if uri in self._open else None
        return known is not None and known > version

    def close(self, uri: str) -> None:
        closed = self._open.pop(uri, None)
        if closed is None:
            return
        if others := self.buffers_of(closed.path):
            self.update(others[-1])
        else:
            self._drop(closed.path)
            del self.documents[closed.path]
            self._changed(closed.path)

    def buffers_of(self, path: str) -> list[Document]:
        return [document for document in self._open.values() if document.path == path]

    def findings(self, path: str) -> list[Finding]:
        found = [finding for song in self._songs.values() for finding in song.examined.found]
        return list(dict.fromkeys(finding for finding in found if finding.place.path == path))

    async def song_of(self, path: str) -> Song | None:
        """The song that the file is or belongs to, up to date unless that takes too long."""
        with suppress(TimeoutError):
            async with asyncio.timeout(_PATIENCE_SECONDS):
                while (song := self._owner(path)) and not song.is_current.is_set():
                    await song.is_current.wait()
        return self._owner(path)

    async def watch(self) -> None:
        """Follow the inputs that are not open, until cancelled. Not every editor would tell us."""
        try:
            while True:
                await asyncio.sleep(_POLL_SECONDS)
                for song in self._songs.values():
                    if song.is_current.is_set() and self._changed_on_disk(song):
                        self._restart(song)
        finally:
            for song in self._songs.values():
                song.stop()
            await self._pool.close()

    def _owner(self, path: str) -> Song | None:
        return next((song for song in self._songs.values() if song.has(path)), None)

    def _changed_on_disk(self, song: Song) -> bool:
        inputs = song.examined.inputs
        return any(stamp(path) != inputs[path] for path in inputs.keys() - self.documents.keys())

    def _changed(self, path: str) -> None:
        for song in self._songs.values():
            if song.depends_on(path):
                self._restart(song)
        self._regroup()

    def _regroup(self) -> None:
        for path, song in list(self._songs.items()):
            if any(other.has(path) for other in self._songs.values() if other is not song):
                self._drop(path)
        for path in self.documents:
            if self._owner(path) is None:
                self._songs[path] = Song(path)
                self._restart(self._songs[path])

    def _drop(self, path: str) -> None:
        if song := self._songs.pop(path, None):
            song.stop()
            song.is_current.set()  # whoever waits for it looks again
            self._on_findings({path} | _paths(song.examined))

    def _restart(self, song: Song) -> None:
        song.stop()
        song.is_current.clear()
        document = self.documents[song.path]
        options = for_language(self.options, document.language_id)
        song.job = Job(document.name, options, self._buffers())
        song.task = asyncio.create_task(self._compile(song, song.job))

    def _buffers(self) -> dict[str, str]:
        return {path: document.text for path, document in self.documents.items()}

    async def _compile(self, song: Song, job: Job) -> None:
        await asyncio.sleep(_PAUSE_SECONDS)
        try:
            reading = await self._pool.compile(job, partial(self._accept, song, job))
        except WorkerDied:
            crash = Finding(
                "error", translated(_CRASHED), top_of(song.path, job.buffers[song.path])
            )
            self._accept(song, job, Findings([crash], set(), {}, failed=True))
            reading = None
        if reading is not None:
            song.reading = reading.fill_in(song.reading) if song.examined.failed else reading
        song.is_current.set()
        self._on_reading()

    def _accept(self, song: Song, job: Job, examined: Findings) -> bool:
        """Publish the verdict, unless it is out of date."""
        if job is not song.job:
            return False
        buffers = self._buffers()
        if any(buffers.get(path) != job.buffers.get(path) for path in examined.inputs):
            self._restart(song)  # a file was edited before the song was known to read it
            return False
        earlier = song.examined
        if examined.failed:  # it may have stopped short of an include that still stands
            examined = examined._replace(parts=examined.parts | earlier.parts)
        song.examined = examined
        self._regroup()
        open_parts = examined.parts & self.documents.keys()
        self._on_findings({song.path} | open_parts | _paths(examined) | _paths(earlier))
        return True


def _paths(examined: Findings) -> set[str]:
    return {finding.place.path for finding in examined.found}
