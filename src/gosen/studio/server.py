"""A session over HTTP, for this computer's browser alone.

The server listens on loopback. Other users of the computer and other pages in the browser can reach
that too, so every path begins with a token made for this run, and the Host must be a loopback name.
No path is ever looked up on disk:

    /TOKEN/                              the page, and beside it its assets by name
    /TOKEN/news                          server-sent events: see `Session.news`
    /TOKEN/song.mid                      the last good song
    /TOKEN/sound?from=S&to=S&silent=N    a piece of it, without these tracks
"""

import secrets
import sys
import threading
from collections.abc import Mapping
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from typing import Any, Self
from urllib.parse import parse_qs

from gosen.source.limits import MAX_NUMBER
from gosen.source.messages import Problem
from gosen.studio.session import Session

_ADDRESS = "127.0.0.1"
_LONGEST_PIECE = 30  # seconds
_STOPS_WITHIN = 0.1  # seconds
_ASSET_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
}
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}


class Server(ThreadingHTTPServer):
    """As a context manager, it serves in the background."""

    request_queue_size = 32  # a browser asks for all the modules at once
    allow_reuse_address = sys.platform != "win32"  # where it would let two servers share a port

    def __init__(self, session: Session, port: int) -> None:
        """Port 0 is any free one. Raises OSError if the port cannot be had."""
        super().__init__((_ADDRESS, port), _Handler)
        port = self.socket.getsockname()[1]
        self.session = session
        self.token = secrets.token_urlsafe(16)
        self.url = f"http://{_ADDRESS}:{port}/{self.token}/"
        self.hosts = {f"{name}:{port}".removesuffix(":80") for name in (_ADDRESS, "localhost")}
        self.assets = {
            file.name: (_ASSET_TYPES[file.suffix], file.read_bytes())
            for file in Path(__file__).with_name("assets").iterdir()
            if file.suffix in _ASSET_TYPES
        }

    def __enter__(self) -> Self:
        threading.Thread(target=self.serve_forever, args=(_STOPS_WITHIN,), daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.shutdown()
        self.server_close()

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # without HTTPServer's look-up of a name, which can be slow

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # a page was closed, or moved on
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: Server
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        token, slash, name = path.removeprefix("/").partition("/")
        known_host = self.headers.get("Host", "").lower() in self.server.hosts
        if not (known_host and secrets.compare_digest(token.encode(), self.server.token.encode())):
            self._refuse(HTTPStatus.FORBIDDEN, "Open the address that gosen studio printed.")
        elif not slash:
            self._begin(HTTPStatus.FOUND, {"Location": f"/{token}/"})
        else:
            try:
                self._serve(name or "index.html", query)
            except Problem as problem:
                self._refuse(HTTPStatus.CONFLICT, str(problem.message))

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for the song's messages."""

    def _serve(self, name: str, query: str) -> None:
        if name == "news":
            self._send_news()
        elif name == "sound":
            self._send_sound(query)
        elif name == "song.mid":
            self._send("audio/midi", self.server.session.midi())
        elif name in self.server.assets:
            self._send(*self.server.assets[name])
        else:
            self._refuse(HTTPStatus.NOT_FOUND, "There is no such page.")

    def _send_news(self) -> None:
        self._begin(HTTPStatus.OK, {"Content-Type": "text/event-stream"})
        for messages in self.server.session.news():
            events = [b"event: %s\ndata: %s\n\n" % (n.encode(), d) for n, d in messages.items()]
            self.wfile.write(b"".join(events) or b":\n\n")

    def _send_sound(self, query: str) -> None:
        try:
            piece = _piece_asked_for(query)
        except (KeyError, ValueError):
            self._refuse(HTTPStatus.BAD_REQUEST, "That is not a piece of the song.")
        else:
            wav, overlap = self.server.session.sound(*piece)
            self._send("audio/wav", wav, headers={"Gosen-Overlap": str(overlap)})

    def _refuse(self, status: HTTPStatus, reason: str) -> None:
        self._send("text/plain; charset=utf-8", reason.encode("utf-8", "replace"), status)

    def _send(
        self,
        content_type: str,
        body: bytes,
        status: HTTPStatus = HTTPStatus.OK,
        headers: Mapping[str, str] = {},
    ) -> None:
        length = str(len(body))
        self._begin(status, {"Content-Type": content_type, "Content-Length": length, **headers})
        self.wfile.write(body)

    def _begin(self, status: HTTPStatus, headers: Mapping[str, str]) -> None:
        self.send_response(status)
        for name, value in {**_HEADERS, **headers}.items():
            self.send_header(name, value)
        self.end_headers()


def _piece_asked_for(query: str) -> tuple[float, float, set[int]]:
    fields = parse_qs(query)
    start, end = float(fields["from"][0]), float(fields["to"][0])
    if not 0 <= start <= end <= start + _LONGEST_PIECE < MAX_NUMBER:
        raise ValueError(query)
    return start, end, {int(track) for track in fields.get("silent", ())}
