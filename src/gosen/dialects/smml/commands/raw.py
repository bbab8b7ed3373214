"""MIDI data that passes straight into the song: bytes in hexadecimal, and other files' tracks."""

from gosen.dialects.context import Context
from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import expected, take
from gosen.dialects.smml.syntax.scanner import BLANKS, Scanner
from gosen.dialects.smml.syntax.steps import BEAT
from gosen.dialects.smml.table import TABLE, Value
from gosen.dialects.smml.voice import Voice
from gosen.dialects.table import Number
from gosen.score import midi
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.source.diagnostics import CompileError
from gosen.source.limits import MAX_TICK
from gosen.source.messages import Fault, Message

command = TABLE.topic("raw data")

_DELTA = Number("delta time", 0, MAX_TICK)
_SEPARATORS = BLANKS + ","
_ROLAND = 0x41


def _track_data(cursor: Scanner) -> tuple[bytes, bytes]:
    """The bytes of `&( )` as written, and with their Roland checksums mended."""
    written, mended = bytearray(), bytearray()
    while take(cursor, "(") or cursor.take("&("):
        while not _closes(cursor):
            if cursor.take("$se("):
                message = _exclusive(cursor)
                head = bytes([midi.SYSEX]) + midi.variable_length(len(message))
                written += head + message
                mended += head + _with_checksum(message)
            else:
                data = _delta(cursor) if cursor.take("$delta(") else bytes([_byte(cursor)])
                written += data
                mended += data
    return bytes(written), bytes(mended)


def _closes(cursor: Scanner) -> bool:
    cursor.skip(_SEPARATORS)
    return cursor.take(")")


def _byte(cursor: Scanner) -> int:
    for _ in range(2):
        if not cursor.sees_digit(16):
            raise expected(cursor, Message("a byte of two hexadecimal digits"))
        cursor.at += 1
    return int(cursor.code[cursor.at - 2 : cursor.at], 16)


def _delta(cursor: Scanner) -> bytes:
    ticks = arguments.in_range(cursor, _DELTA)
    if not take(cursor, ")"):
        raise expected(cursor, Message("')'"))
    return midi.variable_length(ticks)


def _exclusive(cursor: Scanner) -> bytes:
    """What follows the F0 in `$se( )`."""
    start = cursor.at
    data = bytearray()
    while not _closes(cursor):
        data.append(_byte(cursor))
    is_framed = data[:1] == b"\xf0" and data[-1:] == b"\xf7"
    if not (is_framed and data[1:-1].isascii()):
        raise cursor.fault(
            start, Message("an exclusive message is F0, bytes from 00 to 7F, and F7")
        )
    return bytes(data[1:])


def _with_checksum(message: bytes) -> bytes:
    """Roland's sum starts after the maker, the device, the model and the command."""
    summed = message[2:-2].lstrip(b"\0")[2:]  # a model's number may be padded with zeros
    if message[0] != _ROLAND or not summed:
        return message
    return message[:-2] + bytes([midi.roland_checksum(summed), midi.ESCAPE])


@command(
    "&",
    Value("bytes", _track_data),
    help="Track data in hexadecimal, each event after its delta time. `$delta(TICKS)` writes a "
    "delta time; `$se(F0 ... F7)` an exclusive message, with its length and any Roland checksum.",
    example="&(00 B0 07 64) c &($delta(240) $se(F0 7E 7F 09 01 F7))",
)
def send_track_data(voice: Voice, spellings: tuple[bytes, bytes]) -> None:
    from gosen.score.track_data import BrokenData, TrackData

    written, mended = spellings
    data = mended if voice.song.options.mends_checksums else written
    voice.spend(len(data))
    events = TrackData(data, 0, len(data), voice.running_status)
    track, origin = voice.track, voice.origin
    while not events.at_end():
        try:
            events.read_event()
        except BrokenData as broken:
            raise Fault(
                origin,
                Message(
                    "after {offset} of these bytes, {reason}",
                    offset=broken.offset,
                    reason=broken.reason,
                ),
            ) from None
        voice.tick += events.delta
        if events.status < midi.SYSEX:
            track.message(voice.now(), events.status, events.first, events.second, origin)
        elif events.status == midi.META:
            track.meta(voice.now(), events.first, events.payload, origin)
        else:
            track.sysex(voice.now(), events.payload, origin, events.status)
    voice.running_status = events.running_status


def _file_name(cursor: Scanner) -> str:
    start = cursor.at
    arguments.word(cursor)
    return cursor.text[start : cursor.at].strip()


command.add(
    "(loadf:)",
    Value("file", _file_name),
    Value("track", arguments.whole),
    help="Make this track a copy of a MIDI file's track, counted from 1.",
    example="c d ||| (loadf:drums.mid,2)",
)


class MidiFiles:
    """The files that a song copies tracks from, each read once."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._scores: dict[str, Score] = {}

    def copy_track(self, name: str, number: int, track: Track, origin: int) -> None:
        tracks = self._score(name, origin).tracks
        if not 1 <= number <= len(tracks):
            raise Fault(
                origin,
                Message(
                    '"{name}" has no track {number} (1 to {count})',
                    name=name,
                    number=number,
                    count=len(tracks),
                ),
            )
        copied = tracks[number - 1]
        for event in copied.events_as_added():
            event.origin = origin
            track.add(event)
        track.port = copied.port
        track.extend_to(copied.end, origin)
        if self._context.index is not None:
            self._context.index.reach(origin, track.name, track.end)

    def _score(self, name: str, origin: int) -> Score:
        context = self._context
        path = context.sources.find(name, origin, working_folder_first=True)
        if path is None:
            raise Fault(origin, Message('cannot find the MIDI file "{name}"', name=name))
        if context.index is not None:
            context.index.include(origin, path)
        if path not in self._scores:
            data = context.sources.read(path, origin)
            context.budget.spend(len(data) // 4, origin)
            try:
                self._scores[path] = context.read_score(path, data)
            except CompileError as error:
                reason = error.diagnostics[0].wording
                raise Fault(
                    origin, Message('cannot load "{name}": {reason}', name=name, reason=reason)
                ) from None
            self._pass_on_warnings(name, self._scores[path], origin)
        return self._scores[path]

    def _pass_on_warnings(self, name: str, score: Score, origin: int) -> None:
        report = self._context.report
        for warning in score.warnings:
            report.warn(
                "damaged-file",
                origin,
                Message('in "{name}", {message}', name=name, message=warning.wording),
            )
        if score.resolution != BEAT:
            beats = Message(
                "{resolution} ticks a beat, not {beat}", resolution=score.resolution, beat=BEAT
            )
            report.warn(
                "resolution",
                origin,
                Message(
                    '"{name}" has {beats}, so its track plays at another speed',
                    name=name,
                    beats=beats,
                ),
            )
