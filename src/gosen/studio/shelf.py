"""What the page keeps that has no file of its own: unsaved text, and converted or dropped songs.

A browser's storage belongs to one port, and the studio's port may change. So the records, which
only the page understands, are kept in the user's own folder for application data.
"""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from gosen.page.tables import Json
from gosen.system import folders, storage


class Shelf:
    def __init__(self) -> None:
        self._folder = Path(folders.state(), "studio")

    def records(self) -> list[Json]:
        found = []
        for path in self._folder.glob("*.json"):
            with suppress(OSError, ValueError):  # one that is damaged must not hide the others
                found.append(json.loads(path.read_bytes()))
        return found

    def put(self, key: str, record: Json | None) -> None:
        """None takes the record away. Raises OSError."""
        name = hashlib.sha256(key.encode("utf-8", "surrogatepass")).hexdigest()[:32]
        path = self._folder / f"{name}.json"
        if record is None:
            path.unlink(missing_ok=True)
        else:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            storage.write_file(str(path), [json.dumps(record).encode()])
