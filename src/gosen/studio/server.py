"""A session over HTTP, for this computer's browser alone.

The server listens on loopback. Other users of the computer and other pages in the browser can reach
that too, so every path begins with a token made for this run, the Host must be a loopback name, and
a POST must come from the page's own Origin. No path in an address is ever looked up on disk.

    GET  /TOKEN/           the page, and beside it its assets by name
    GET  song              the song's files, as they are on disk
    GET  changes           a server-sent event whenever those may have changed
    GET  font, shelf       the SoundFont; the records that the page has had kept
    POST ask               a request for the compiler: see page/service.py
    POST save, shelf       saves one of the song's files; keeps or removes a record
    POST chips             the sound of the FM TOWNS's voices, for as long as it is read

For scripts:

    GET  song.mid                      the last version that compiled
    GET  news                          see `feed`
    GET  sound?from=S&to=S&silent=N    a piece of it as a WAV file, without these tracks
"""

import json
import secrets
import sys
import threading
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import chain
from pathlib import Path
from socketserver import TCPServer
from typing import Any, Self
from urllib.parse import parse_qs

import gosen
from gosen.page.service import encoded
from gosen.source.limits import MAX_NUMBER, MAX_SOURCE_BYTES
from gosen.source.messages import Message, Problem, translated
from gosen.source.resolver import explain
from gosen.studio import feed
from gosen.studio.session import Session
from gosen.system import language

PAGE = Path(gosen.__file__).with_name("bundle") / "page"

_ADDRESS = "127.0.0.1"
_LONGEST_PIECE = 30  # seconds
_LARGEST_REQUEST = 4 * MAX_SOURCE_BYTES
_STOPS_WITHIN = 0.1  # seconds
_JSON = "application/json"
_BYTES = "application/octet-stream"
_ASSET_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
    ".txt": "text/plain; charset=utf-8",
}
_HEADERS = {
    "Cache-Control": "no-store",
    # SpessaSynth's Vorbis decoder is WebAssembly, and CodeMirror writes its own styles.
    "Content-Security-Policy": (
        "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; "
        "style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; "
        "frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",  # with none at all, a browser also withholds the Origin
    "X-Content-Type-Options": "nosniff",
}


class Server(ThreadingHTTPServer):
    """As a context manager, it serves in the background."""

    request_queue_size = 32  # a page asks for several things at once
    allow_reuse_address = sys.platform != "win32"  # where it would let two servers share a port

    def __init__(self, session: Session, port: int) -> None:
        """Port 0 is any free one. Raises OSError if the port cannot be had."""
        super().__init__((_ADDRESS, port), _Handler)
        port = self.socket.getsockname()[1]
        self.session = session
        self.token = secrets.token_urlsafe(16)
        self.url = f"http://{_ADDRESS}:{port}/{self.token}/"
        self.hosts = {f"{name}:{port}".removesuffix(":80") for name in (_ADDRESS, "localhost")}
        self.assets = {file.name: file for file in PAGE.iterdir() if file.suffix in _ASSET_TYPES}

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
    protocol_version = "HTTP/1.1"  # so that a keystroke need not wait for a new connection

    def do_GET(self) -> None:
        with self._speaking():
            self._admit(self._get)

    def do_POST(self) -> None:
        with self._speaking():
            self._admit(self._post)

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for the song's messages."""

    def _speaking(self) -> AbstractContextManager[None]:
        return language.speaking(self.headers.get("Accept-Language", language.ENGLISH))

    def _admit(self, serve: Callable[[str, str], None]) -> None:
        path, _, query = self.path.partition("?")
        token, slash, name = path.removeprefix("/").partition("/")
        host = self.headers.get("Host", "").lower()
        has_token = secrets.compare_digest(token.encode(), self.server.token.encode())
        from_page = self.command == "GET" or self.headers.get("Origin") == f"http://{host}"
        if not (host in self.server.hosts and has_token and from_page):
            self._refuse(
                HTTPStatus.FORBIDDEN, Message("Open the address that gosen studio printed.")
            )
        elif not slash:
            self._begin(HTTPStatus.FOUND, {"Location": f"/{token}/"})
        else:
            try:
                serve(name or "index.html", query)
            except Problem as problem:
                self._refuse(HTTPStatus.CONFLICT, problem.message)
            except ConnectionError:
                raise
            except OSError as error:
                denied = isinstance(error, PermissionError)
                self._refuse(
                    HTTPStatus.FORBIDDEN if denied else HTTPStatus.CONFLICT, explain(error)
                )
            except (KeyError, TypeError, ValueError) as error:
                message = Message("The studio cannot answer that: {reason}", reason=repr(error))
                self._refuse(HTTPStatus.BAD_REQUEST, message)

    def _get(self, name: str, query: str) -> None:
        session = self.server.session
        if name == "song":
            self._send(_JSON, encoded(session.describe()).encode())
        elif name == "changes":
            self._send_events({"change": {}} if each else {} for each in session.changes())
        elif name == "font":
            self._send(_BYTES, session.font())
        elif name == "shelf":
            self._send(_JSON, encoded(session.shelf.records()).encode())
        elif name == "song.mid":
            self._send("audio/midi", session.midi())
        elif name == "news":
            self._send_events(feed.news(session))
        elif name == "sound":
            wav = session.sound(*_piece_asked_for(query))
            self._send("audio/wav", wav, headers={"Gosen-Overlap": "0.0"})
        elif asset := self.server.assets.get(name):
            content = asset.read_bytes()
            if name == "index.html":  # the page must know of GOSEN_LANG before its first word
                named = f'<html data-language="{language.override()}"'
                content = content.replace(b"<html", named.encode(), 1)
            self._send(_ASSET_TYPES[asset.suffix], content)
        else:
            self._refuse(HTTPStatus.NOT_FOUND, Message("There is no such page."))

    def _post(self, name: str, query: str) -> None:
        session = self.server.session
        size = int(self.headers.get("Content-Length", ""))
        if not 0 <= size <= _LARGEST_REQUEST:
            raise ValueError(size)
        body = self.rfile.read(size).decode()
        if name == "ask":
            self._send(_JSON, session.service.answer(body).encode())
        elif name == "save":
            self._send(_JSON, encoded(session.files.save(**json.loads(body))).encode())
        elif name == "shelf":
            session.shelf.put(**json.loads(body))
            self._send(_JSON, b"null")
        elif name == "chips":
            parts = session.chips(**json.loads(body))
            first = next(parts, b"")  # while a failure can still be told
            self._begin(HTTPStatus.OK, {"Content-Type": _BYTES})
            self.wfile.writelines(chain([first], parts))
        else:
            self._refuse(HTTPStatus.NOT_FOUND, Message("There is no such page."))

    def _send_events(self, batches: Iterable[Mapping[str, object]]) -> None:
        """An empty batch is sent as a comment, which is how a reader is found to have gone."""
        self._begin(HTTPStatus.OK, {"Content-Type": "text/event-stream"})
        for batch in batches:
            events = [f"event: {name}\ndata: {encoded(data)}\n\n" for name, data in batch.items()]
            self.wfile.write("".join(events).encode() or b":\n\n")

    def _refuse(self, status: HTTPStatus, reason: Message | str) -> None:
        self._send(
            "text/plain; charset=utf-8", translated(reason).encode("utf-8", "replace"), status
        )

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
        # A stream has no other end, and after a refusal the request's body may still be unread.
        if status != HTTPStatus.OK or "Content-Length" not in headers:
            self.send_header("Connection", "close")
        self.end_headers()


def _piece_asked_for(query: str) -> tuple[float, float, set[int]]:
    fields = parse_qs(query)
    start, end = float(fields["from"][0]), float(fields["to"][0])
    if not 0 <= start <= end <= start + _LONGEST_PIECE < MAX_NUMBER:
        raise ValueError(query)
    return start, end, {int(track) for track in fields.get("silent", ())}
