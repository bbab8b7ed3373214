"""The protocol's life cycle, which pygls leaves to its users: what is answered when."""

from typing import Any

from lsprotocol import types
from pygls.protocol import LanguageServerProtocol


class Protocol(LanguageServerProtocol):
    """Before `initialize` and after `shutdown`, refuses requests and drops all but `exit`."""

    was_initialized = False
    was_shut_down = False

    def handle_message(self, message: Any) -> None:
        method = getattr(message, "method", None)
        refusal = None if method in (None, types.EXIT) else self._refusal(method)
        if refusal is None:
            self.was_initialized |= method == types.INITIALIZE
            self.was_shut_down |= method == types.SHUTDOWN
            super().handle_message(message)
        elif hasattr(message, "id"):
            self._send_response(message.id, None, refusal)

    def _refusal(self, method: str | None) -> types.ResponseError | None:
        codes = types.ErrorCodes
        if self.was_shut_down:
            return types.ResponseError(codes.InvalidRequest, "the server has been shut down")
        if method == types.INITIALIZE and self.was_initialized:
            return types.ResponseError(codes.InvalidRequest, "the server is initialized already")
        if method != types.INITIALIZE and not self.was_initialized:
            return types.ResponseError(codes.ServerNotInitialized, "send initialize first")
        return None
