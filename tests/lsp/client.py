"""A small editor: it starts `gosen lsp` as a process and speaks the protocol's JSON to it.

It shares no code with the server. A place in a file is given as the text that stands there.
"""

import itertools
import json
import queue
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

TIMEOUT = 120  # seconds; only a hang should reach it
MARKDOWN = {
    "textDocument": {
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "completion": {"completionItem": {"documentationFormat": ["markdown"]}},
    }
}


class Client:
    def __init__(self, folder, *options, capabilities=MARKDOWN, settings=None, initialize=True):
        self.folder = Path(folder)
        self.published = {}  # the newest diagnostics, by URI
        self.others = []  # the server's other notifications and requests
        self._ids = itertools.count(1)
        self._inbox = queue.Queue()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - closed by stop()
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "gosen", "lsp", "--stdio", *options],
            cwd=folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
        )
        threading.Thread(target=self._read, daemon=True).start()
        if initialize:
            self.initialize(capabilities, settings)

    def initialize(self, capabilities=MARKDOWN, settings=None):
        self.capabilities = self.request(
            "initialize",
            processId=None,
            rootUri=self.folder.as_uri(),
            capabilities=capabilities,
            initializationOptions=settings,
        )["capabilities"]
        self.notify("initialized")

    def open(self, name, text, language="mml"):
        return File(self, name if ":" in name else self.uri(name), text, language)

    def uri(self, name):
        return (self.folder / name).as_uri()

    def notify(self, method, **params):
        self._send({"method": method, "params": params})

    def request(self, method, **params):
        message = self.response(method, **params)
        assert "error" not in message, message
        return message["result"]

    def response(self, method, **params):
        number = next(self._ids)
        self._send({"id": number, "method": method} | ({"params": params} if params else {}))
        while True:
            message = self._receive()
            if "method" not in message and message["id"] == number:
                return message

    def wait_until(self, condition):
        while not condition():
            self._receive()

    def diagnostics(self, name):
        return self.published.get(self.uri(name), {}).get("diagnostics", [])

    def stop(self):
        """Shut the server down as an editor does. Returns its exit status and its log."""
        if self.process.poll() is None:
            self.response("shutdown")
            self._send({"method": "exit"})
        with self.process, self._log:
            status = self.process.wait(TIMEOUT)
            self._log.seek(0)
            return status, self._log.read().decode()

    def _send(self, message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def _receive(self):
        message = self._inbox.get(timeout=TIMEOUT)
        assert message is not None, "the server has ended"
        if message.get("method") == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]
        elif "method" in message:
            self.others.append(message)
            if "id" in message:
                self._send({"id": message["id"], "result": None})
        return message

    def _read(self):
        while header := self.process.stdout.readline():
            if header.startswith(b"Content-Length:"):
                length = int(header.split()[1])
            elif not header.strip():
                self._inbox.put(json.loads(self.process.stdout.read(length)))
        self._inbox.put(None)


class File:
    """An open buffer. Nothing is written to disk."""

    def __init__(self, client, uri, text, language):
        self.client, self.uri, self.text, self.version = client, uri, text, 1
        item = {"uri": uri, "languageId": language, "version": 1, "text": text}
        client.notify("textDocument/didOpen", textDocument=item)

    def edit(self, text):
        self.text = text
        self.version += 1
        self.client.notify(
            "textDocument/didChange",
            textDocument={"uri": self.uri, "version": self.version},
            contentChanges=[{"text": text}],
        )

    def close(self):
        self.client.notify("textDocument/didClose", textDocument={"uri": self.uri})

    def diagnostics(self):
        """Those for the newest version of the text."""
        published = self.client.published
        self.client.wait_until(lambda: published.get(self.uri, {}).get("version") == self.version)
        return published[self.uri]["diagnostics"]

    def mistakes(self):
        """(the text that is marked, message)"""
        return [(self.text_in(found["range"]), found["message"]) for found in self.diagnostics()]

    def settle(self):
        """Wait until the song has been read to the end, however slow the machine is."""
        self.diagnostics()
        for _ in range(TIMEOUT):
            started = time.monotonic()
            self._request("gosen/locate", position={"line": 0, "character": 0})
            if time.monotonic() - started < 1:  # else the server tired of waiting
                return

    def hover(self, place):
        found = self.ask("textDocument/hover", position=self.position(place))
        return found and found["contents"]["value"]

    def definition(self, place):
        """(URI, line, column)"""
        found = self.ask("textDocument/definition", position=self.position(place))
        return found and (found["uri"], *found["range"]["start"].values())

    def offers(self, place):
        """By label and in order, the line as each completion would leave it."""
        position = self.position(place)
        items = self.ask("textDocument/completion", position=position)["items"]
        line = self._lines()[position["line"]]
        offers = {}
        for item in sorted(items, key=lambda item: item["sortText"]):
            start, end = (2 * at["character"] for at in item["textEdit"]["range"].values())
            new = line[:start] + item["textEdit"]["newText"].encode("utf-16-le") + line[end:]
            offers.setdefault(item["label"], new.decode("utf-16-le"))
        return offers

    def outline(self):
        return [entry["name"] for entry in self.ask("textDocument/documentSymbol")]

    def colours(self):
        """(text, token type)"""
        legend = self.client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
        data = self.ask("textDocument/semanticTokens/full")["data"]
        lines, coloured, line, start = self._lines(), [], 0, 0
        for at in range(0, len(data), 5):
            down, along, length, kind, _ = data[at : at + 5]
            line, start = line + down, along if down else start + along
            text = lines[line][2 * start : 2 * (start + length)].decode("utf-16-le")
            coloured.append((text, legend[kind]))
        return coloured

    def hints(self):
        """Labels by line, from 0. Each must stand at the end of its line."""
        start, end = ({"line": n, "character": 0} for n in (0, self.text.count("\n") + 1))
        lines, labels = self._lines(), {}
        for hint in self.ask("textDocument/inlayHint", range={"start": start, "end": end}):
            line = hint["position"]["line"]
            assert 2 * hint["position"]["character"] == len(lines[line])
            labels[line] = hint["label"]
        return labels

    def locate(self, place):
        return self.ask("gosen/locate", position=self.position(place))

    def ask(self, method, **params):
        self.settle()
        return self._request(method, **params)

    def position(self, place):
        """Where `place` first stands in the text; or where the mark ‸ is within it."""
        before, _, after = place.rpartition("‸")
        lines = self.text[: self.text.index(before + after) + len(before)].split("\n")
        return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}

    def text_in(self, extent):
        start, end = extent["start"], extent["end"]
        line = self._lines()[start["line"]]
        return line[2 * start["character"] : 2 * end["character"]].decode("utf-16-le")

    def _request(self, method, **params):
        return self.client.request(method, textDocument={"uri": self.uri}, **params)

    def _lines(self):
        return [line.removesuffix("\r").encode("utf-16-le") for line in self.text.split("\n")]
