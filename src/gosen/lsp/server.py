"""The protocol: which message does what."""

import asyncio
import logging
import os
import signal
import sys
from collections.abc import Iterable
from typing import Any
from urllib.parse import quote, unquote_to_bytes, urlsplit

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

import gosen
from gosen.dialects.context import Options
from gosen.editing import completion
from gosen.editing.findings import Finding
from gosen.editing.view import View
from gosen.lsp.answers import LEGEND, Answers
from gosen.lsp.editor import Editor
from gosen.lsp.protocol import Protocol
from gosen.lsp.settings import BadSetting, configured
from gosen.lsp.songs import Document, Songs
from gosen.source.characters import printable
from gosen.source.messages import Message, translated
from gosen.system import language

_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "note": types.DiagnosticSeverity.Information,
}


class Server(LanguageServer):
    protocol: Protocol

    def __init__(self) -> None:
        # Whole texts, because pygls applies a partial edit to the wrong line after a form feed.
        super().__init__(
            "gosen", gosen.__version__, types.TextDocumentSyncKind.Full, protocol_cls=Protocol
        )
        self.command_line = Options()
        self.songs = Songs(self._publish, self._ask_to_redraw)
        self.watcher: asyncio.Task[None] | None = None

    @property
    def editor(self) -> Editor:
        return Editor(self.workspace.position_codec, self.songs.documents)

    def client_has(self, capability: str) -> bool:
        return bool(self._capability(capability))

    def prefers_markdown(self, formats: str) -> bool:
        """`formats` names the capability that lists them, the editor's favourite first."""
        return next(iter(self._capability(formats) or ()), None) == types.MarkupKind.Markdown

    def _capability(self, path: str) -> Any:
        found: object = self.client_capabilities
        for name in path.split("."):
            found = getattr(found, name, None)
        return found

    def configure(self, settings: object) -> None:
        root = _file_name(self.workspace.root_uri) if self.workspace.root_uri else ""
        try:
            self.songs.configure(configured(self.command_line, settings, root))
        except BadSetting as error:
            message = translated(Message("Gosen's settings: {error}", error=error.message))
            self.window_show_message(types.ShowMessageParams(types.MessageType.Error, message))

    async def answers(self, uri: str) -> Answers | None:
        """None for a file that is not open."""
        path = os.path.realpath(_file_name(uri))
        song = await self.songs.song_of(path)
        if song is None or path not in self.songs.documents:
            return None
        view = View(song.reading, path, self.songs.documents[path].text)
        return Answers(self.editor, view, song.path)

    def _publish(self, paths: Iterable[str]) -> None:
        for path in sorted(paths):
            diagnostics = [self._diagnostic(finding) for finding in self.songs.findings(path)]
            buffers = [(each.uri, each.version) for each in self.songs.buffers_of(path)]
            for uri, version in buffers or [(self.editor.uri(path), None)]:
                self.text_document_publish_diagnostics(
                    types.PublishDiagnosticsParams(uri, diagnostics, version)
                )

    def _diagnostic(self, finding: Finding) -> types.Diagnostic:
        editor = self.editor
        notes = [
            types.DiagnosticRelatedInformation(editor.location(note.place), printable(note.message))
            for note in finding.notes
        ]
        return types.Diagnostic(
            editor.range(finding.place),
            printable(finding.message),
            _SEVERITIES[finding.severity],
            code=finding.name or None,
            source="gosen",
            related_information=notes or None,
        )

    def _ask_to_redraw(self) -> None:
        """The editor cannot know that an edit in one file changed the hints of another."""
        if self.client_has("workspace.semantic_tokens.refresh_support"):
            self.workspace_semantic_tokens_refresh(None)
        if self.client_has("workspace.inlay_hint.refresh_support"):
            self.workspace_inlay_hint_refresh(None)


_server = Server()


def serve(options: Options) -> int:
    """Talk on standard input and output until told to exit. Returns the exit status."""
    # pygls warns of harmless things, such as a request that was cancelled too late.
    logging.getLogger("pygls").setLevel(logging.ERROR)
    # A KeyboardInterrupt would wait for the thread that is reading standard input.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    _server.command_line = options
    # pygls closes the stream that it is given, and `sys.stdout` is still needed on the way out.
    with open(sys.stdout.fileno(), "wb", closefd=False) as output:
        _server.start_io(stdout=output)
    return 0 if _server.protocol.was_shut_down else 1


def _file_name(uri: str) -> str:
    """A buffer that is no file gets a name that no file has, in the working folder."""
    path = to_fs_path(uri)
    if path and "\ufffd" in path and os.name == "posix":  # pygls takes every name for UTF-8
        return os.fsdecode(unquote_to_bytes(urlsplit(uri).path))
    return path or os.path.abspath(quote(uri, safe=""))


@_server.feature(types.INITIALIZE)
def _initialize(server: Server, params: types.InitializeParams) -> None:
    language.follow(params.locale)
    server.configure(None)  # in force if the editor's settings are refused
    server.configure(params.initialization_options)
    server.watcher = asyncio.create_task(server.songs.watch())


@_server.feature(types.SHUTDOWN)
async def _shut_down(server: Server, params: None) -> None:
    if server.watcher is not None:
        server.watcher.cancel()
        await asyncio.wait([server.watcher])


@_server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
def _change_settings(server: Server, params: types.DidChangeConfigurationParams) -> None:
    if params.settings:  # some editors send empty ones that are not meant to undo the first
        server.configure(params.settings)


@_server.feature(types.TEXT_DOCUMENT_DID_OPEN)
def _open(server: Server, params: types.DidOpenTextDocumentParams) -> None:
    _update(server, params.text_document.uri)


@_server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
def _change(server: Server, params: types.DidChangeTextDocumentParams) -> None:
    edited = params.text_document
    if not server.songs.is_overtaken(edited.uri, edited.version):
        _update(server, edited.uri)


def _update(server: Server, uri: str) -> None:
    buffer = server.workspace.get_text_document(uri)
    name = _file_name(buffer.uri)
    text = buffer.source.replace("\r\n", "\n").replace("\r", "\n")
    language_id = buffer.language_id or ""
    server.songs.update(
        Document(buffer.uri, name, os.path.realpath(name), language_id, text, buffer.version)
    )


@_server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
def _close(server: Server, params: types.DidCloseTextDocumentParams) -> None:
    uri = params.text_document.uri
    # What is still wrong with the file is published again, under the names that it has left.
    server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))
    server.songs.close(uri)


@_server.feature(types.TEXT_DOCUMENT_HOVER)
async def _hover(server: Server, params: types.HoverParams) -> types.Hover | None:
    answers = await server.answers(params.text_document.uri)
    in_markdown = server.prefers_markdown("text_document.hover.content_format")
    return answers.hover(params.position, in_markdown) if answers else None


@_server.feature(
    types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=completion.TRIGGERS)
)
async def _complete(server: Server, params: types.CompletionParams) -> types.CompletionList | None:
    answers = await server.answers(params.text_document.uri)
    asked = not params.context or params.context.trigger_kind == types.CompletionTriggerKind.Invoked
    formats = "text_document.completion.completion_item.documentation_format"
    in_markdown = server.prefers_markdown(formats)
    return answers.completions(params.position, asked, in_markdown) if answers else None


@_server.feature(types.TEXT_DOCUMENT_DEFINITION)
async def _definition(server: Server, params: types.DefinitionParams) -> types.Location | None:
    answers = await server.answers(params.text_document.uri)
    return answers.definition(params.position) if answers else None


@_server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
async def _outline(
    server: Server, params: types.DocumentSymbolParams
) -> types.DocumentSymbolResult:
    answers = await server.answers(params.text_document.uri)
    if answers is None:
        return None
    if server.client_has("text_document.document_symbol.hierarchical_document_symbol_support"):
        return answers.outline()
    return answers.flat_outline()


@_server.feature(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, LEGEND)
async def _colours(
    server: Server, params: types.SemanticTokensParams
) -> types.SemanticTokens | None:
    answers = await server.answers(params.text_document.uri)
    return answers.colours() if answers else None


@_server.feature(types.TEXT_DOCUMENT_INLAY_HINT)
async def _hints(server: Server, params: types.InlayHintParams) -> list[types.InlayHint] | None:
    answers = await server.answers(params.text_document.uri)
    return answers.hints(params.range) if answers else None


@_server.feature("gosen/locate")
async def _locate(server: Server, params: Any) -> dict[str, object] | None:
    """Gosen's own request, with a hover's parameters: which song to play, and from which bar."""
    answers = await server.answers(params.textDocument.uri)
    if answers is None:
        return None
    return answers.whereabouts(types.Position(params.position.line, params.position.character))
