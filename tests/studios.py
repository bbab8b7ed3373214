"""A running `gosen studio`, for the tests of its server and of its page."""

import http.client
import json
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest

from tests.running import Running, save_by_renaming


class Studio(Running):
    def __init__(self, path, options):
        super().__init__("studio", path.name, "--no-browser", *options, cwd=path.parent)
        self.path = path
        self.url = self.process.stdout.readline().strip()
        self.port = str(urlsplit(self.url).port)

    def save(self, text):
        """As another editor would."""
        save_by_renaming(self.path, text)

    def get(self, path, **headers):
        """`path` is relative to the studio's address, unless it begins with a slash."""
        return self._request("GET", path, None, headers)

    def post(self, path, body, **headers):
        origin = {"Origin": f"http://{urlsplit(self.url).netloc}"}
        return self._request("POST", path, json.dumps(body), origin | headers)

    def _request(self, method, path, body, headers):
        url = urlsplit(self.url)
        connection = http.client.HTTPConnection(url.netloc, timeout=60)
        given = {name: value for name, value in headers.items() if value is not None}
        connection.request(method, path if path.startswith("/") else url.path + path, body, given)
        return connection.getresponse()


@pytest.fixture
def start_studio(tmp_path, tmp_path_factory, monkeypatch):
    """Starts `gosen studio` on a song, given as text or as bytes. None leaves the file as it is."""
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))

    def start(content, name="song.mml", options=("-d", "mml2mid")):
        if content is not None:
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        studio = running.enter_context(Studio(tmp_path / name, options))
        studio.expect("watching for changes")
        return studio

    with ExitStack() as running:
        yield start
