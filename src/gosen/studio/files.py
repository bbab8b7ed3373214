"""The song's files on disk: the only ones that the page may read, and the few that it may save."""

import errno
import hashlib
import os
import threading
from collections.abc import Iterable

from gosen import formats
from gosen.dialects.context import Options
from gosen.editing.findings import Stamp, stamp
from gosen.page.tables import Json
from gosen.source.confinement import is_within
from gosen.source.decoding import NotText, decode, display_name
from gosen.source.limits import MAX_SOURCE_BYTES
from gosen.source.messages import translated
from gosen.source.resolver import Resolver
from gosen.studio.encoding import DoesNotFit, encode_like
from gosen.system import storage


class Files:
    """Paths are real paths. A file stays known once the song has included it."""

    def __init__(self, song: str, options: Options) -> None:
        self.main = os.path.realpath(song)
        folders = os.path.dirname(song), os.path.dirname(self.main), *options.include_dirs
        self._folders = [os.path.realpath(folder) for folder in folders]
        self._named_encoding = options.encoding
        self._encodings: dict[str, str | None] = {self.main: options.encoding}  # None is detected
        self._lock = threading.Lock()

    def __contains__(self, path: str) -> bool:
        return path in self._encodings

    def add(self, paths: Iterable[str]) -> None:
        for path in paths:
            self._encodings.setdefault(os.path.realpath(path), self._named_encoding)

    def stamps(self) -> list[Stamp]:
        return [stamp(path) for path in list(self._encodings)]

    def describe(self) -> list[Json]:
        """A file that is missing has no `version`, and a binary one no `text`."""
        with self._lock:
            return [self._describe(path) for path in list(self._encodings)]

    def save(self, path: str, text: str, version: str | None, utf8: bool) -> Json:
        """Save over that `version` of the file, and no other. Raises OSError."""
        with self._lock:
            if path not in self or not self._describe(path)["writable"]:
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            original = _read(path)
            if original is not None and _version(original) != version:
                return {"outcome": "conflict", "file": self._describe(path)}
            try:
                data = encode_like(text, original or b"", self._encodings[path], utf8)
            except DoesNotFit as refusal:
                return {"outcome": "unfit", "reason": translated(refusal.message)}
            storage.write_file(path, [data])
            if utf8:
                self._encodings[path] = None
            return {"outcome": "saved", "file": self._describe(path)}

    def _describe(self, path: str) -> Json:
        data, text, encoding = _read(path), None, ""
        if data is not None and not formats.readable_format(path, data):
            try:
                text, encoding = decode(data, self._encodings[path])
            except NotText:
                text = None
        is_text = text is not None or not os.path.lexists(path)
        return {
            "path": path,
            "name": os.path.basename(path),
            "text": text,
            "version": None if data is None else _version(data),
            "encoding": display_name(encoding),
            "writable": is_text and self._may_write(path),
        }

    def _may_write(self, path: str) -> bool:
        """A file may have become a link to somewhere else since it was included."""
        allowed = os.path.realpath(path) == path and (
            path == self.main or is_within(path, self._folders)
        )
        return allowed and (os.access(path, os.W_OK) or not os.path.exists(path))


def _read(path: str) -> bytes | None:
    try:
        data = Resolver().read(path)
    except OSError:
        return None
    return data if len(data) <= MAX_SOURCE_BYTES else None


def _version(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
