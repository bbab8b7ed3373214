"""System exclusive messages, whole or in parts, with their three checksums."""

from gosen.dialects.mml2q1.syntax.arguments import Reader
from gosen.dialects.mml2q1.table import TABLE
from gosen.dialects.mml2q1.voice import Voice
from gosen.dialects.table import Argument, Number
from gosen.score import midi
from gosen.source.messages import Message
from gosen.system.typing import Final

command: Final = TABLE.topic("exclusive")

_BYTES: Final = Argument("bytes")
_BYTE: Final = Number("byte", 0, 255)
_START: Final = bytes([midi.SYSEX])
_END: Final = bytes([midi.ESCAPE])
_K_SUM_BASE: Final = 0xA5


@command(
    "=",
    _BYTES,
    help="An exclusive message, up to `;`. F0 and F7 are added.",
    example="=41 10 42 12 / 40 00 7F 00 R;",
)
def send_whole(voice: Voice, reader: Reader) -> None:
    body = _read_bytes(reader, framed=True).removeprefix(_START).removesuffix(_END)
    voice.track.sysex(voice.now(), body + _END, reader.event_origin())


@command("=!", _BYTES, help="The first part of a message: only F0 is added.", example="=!43 10;")
def send_first_part(voice: Voice, reader: Reader) -> None:
    body = _read_bytes(reader, framed=True).removeprefix(_START)
    voice.track.sysex(voice.now(), body, reader.event_origin())


@command(
    "=#",
    _BYTES,
    help="Bytes sent as they stand, such as the rest of a message.",
    example="=!43 10; R16 =#4C 00 00 7E 00 F7;",
)
def send_as_written(voice: Voice, reader: Reader) -> None:
    body = _read_bytes(reader, framed=False)
    voice.track.sysex(voice.now(), body, reader.event_origin(), midi.ESCAPE)


def _read_bytes(reader: Reader, framed: bool) -> bytes:
    """Read up to `;`. If `framed`, the only bytes above 7F are a first F0 and a last F7."""
    message = bytearray()
    total = 0
    while not reader.accept(";"):
        if reader.following() in ("", "}"):
            raise reader.fault(
                reader.event_start, Message("this exclusive message is never closed by ';'")
            )
        start = reader.skip_blanks()
        if reader.take("/"):
            total = 0
        elif reader.sees("RYKryk"):
            message.append(_checksum(reader.peek().upper(), total))
            reader.at += 1
        else:
            piece = _read_piece(reader)
            data = piece if message else piece.removeprefix(_START)
            if framed:
                _check_data(reader, start, data)
            message += piece
            total += sum(data)
    return bytes(message)


def _checksum(letter: str, total: int) -> int:
    if letter == "R":
        return midi.roland_checksum([total])
    return (total + _K_SUM_BASE if letter == "K" else total) % 128


def _read_piece(reader: Reader) -> bytes:
    start = reader.at
    if reader.take("&"):
        return bytes([reader.number(_BYTE)])
    if reader.take("("):
        piece = reader.song.calculator().binary(reader, start, reader.host_values())
        reader.song.context.budget.spend(len(piece) // 8, reader.origin(start))
        return piece
    if not reader.sees_digit(16):
        raise reader.expected(Message("a byte, a checksum or ';'"))
    reader.at += 1
    if not reader.sees_digit(16):
        raise reader.fault(
            start, Message("a byte has two hexadecimal digits; for a decimal, write &5")
        )
    reader.at += 1
    return bytes.fromhex(reader.code[start : reader.at])


def _check_data(reader: Reader, start: int, data: bytes) -> None:
    if reader.following() == ";":
        data = data.removesuffix(_END)
    if not data.isascii():
        message = Message(
            "an exclusive message cannot hold the byte {max:02X}, which is above 7F", max=max(data)
        )
        reader.report(reader.fault(start, message))
