"""Finding the header and the tracks of a MIDI file, whose own counts and lengths may be wrong."""

import re

from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.source.report import Reporter
from gosen.system.typing import Final

HEAD: Final = 8  # of a chunk: a name and a size
END_OF_TRACK: Final = b"\xff\x2f\x00"
_RIFF_HEAD: Final = 12
_MAC_BINARY_HEAD: Final = 128
_NAME: Final = re.compile(rb"[A-Za-z][ -~]{3}")


class Slips:
    """Warns of the first slip of each kind."""

    def __init__(self, report: Reporter) -> None:
        self._report = report
        self._first: dict[str, tuple[int, Message]] = {}
        self._first_grave: tuple[int, Message] | None = None

    def note(self, offset: int, message: Message) -> None:
        self._first.setdefault(message.template, (offset, message))

    def note_grave(self, offset: int, message: Message, reason: Message | None = None) -> None:
        """Of a slip that may have cost music. `reason` says it without promising a remedy."""
        self.note(offset, message)
        if self._first_grave is None:
            self._first_grave = offset, reason or message

    def settle(self, found_music: bool) -> None:
        """Give the warnings, or refuse a broken file in which there was nothing to save."""
        if self._first_grave is not None and not found_music:
            offset, reason = self._first_grave
            message = Message(
                "broken MIDI file at offset {offset}: {reason}", offset=offset, reason=reason
            )
            raise Fault(NOWHERE, message)
        for offset, slip in sorted(self._first.values(), key=lambda first: first[0]):
            message = Message("at offset {offset}: {message}", offset=offset, message=slip)
            self._report.warn("damaged-file", NOWHERE, message)


def number(data: bytes, at: int, size: int) -> int:
    return int.from_bytes(data[at : at + size], "big")


def find_header(data: bytes, slips: Slips) -> int:
    """Where "MThd" stands, perhaps in a RIFF or MacBinary wrapper; -1 if nowhere."""
    wrapped = _MAC_BINARY_HEAD if data.startswith(b"\0") else _riff_data(data)
    for at in (0, wrapped):
        if data.startswith(b"MThd", at):
            return at
    at = data.find(b"MThd")
    if at > 0:
        slips.note(0, Message("what comes before the header is passed over"))
    return at


def _riff_data(data: bytes) -> int:
    at = _RIFF_HEAD
    while data.startswith(b"RIFF") and at + HEAD <= len(data):
        if data.startswith(b"data", at):
            return at + HEAD
        size = int.from_bytes(data[at + 4 : at + HEAD], "little")
        at += HEAD + size + size % 2
    return 0


def find_track(data: bytes, at: int, slips: Slips) -> int:
    """Where the next track's chunk begins, after any of other kinds; -1 if there is none."""
    while _is_chunk(data, at) and not data.startswith((b"MTrk", b"MThd"), at):
        at += HEAD + number(data, at + 4, 4)
    track = data.find(b"MTrk", at)
    if track < 0 or track + HEAD > len(data):
        return -1
    if (header := data.find(b"MThd", at, track)) >= 0:
        slips.note(header, Message("a second song begins here, and is left out"))
        return -1
    if track > at:
        slips.note(at, Message("bytes that belong to no track are passed over"))
    return track


def track_limit(data: bytes, start: int, stated_end: int) -> int:
    """How far a track's events may run: to its stated end, if anything bears that out."""
    ends_there = stated_end <= len(data) and data.endswith(END_OF_TRACK, start, stated_end)
    if ends_there or stated_end == len(data) or _is_chunk(data, stated_end):
        return stated_end
    limit = data.find(b"MTrk", start)
    if limit >= 0:
        return limit
    ends_later = data.find(END_OF_TRACK, start) >= 0
    is_padded = stated_end < len(data) and not data[stated_end:].strip(b"\0\x1a")
    return stated_end if is_padded and not ends_later else len(data)


def _is_chunk(data: bytes, at: int) -> bool:
    if data.startswith(b"MTrk", at):
        return True
    return bool(_NAME.match(data, at)) and at + HEAD + number(data, at + 4, 4) <= len(data)
