"""Exclusive messages, with checksums and the packing of 8-bit dumps; and raw events."""

from gosen.dialects.mml2mid.syntax.arguments import Reader
from gosen.dialects.mml2mid.table import TABLE
from gosen.dialects.mml2mid.voice import Voice
from gosen.dialects.table import Argument
from gosen.score import midi
from gosen.source.limits import check_nesting
from gosen.source.messages import Fault, Message

command = TABLE.topic("exclusive messages")

_NO_ITEM = Message("a number, a text or '{{' must follow here")


@command(
    "EX",
    Argument("bytes"),
    help="Send an exclusive message. F0 is added; the closing `xf7` is not.",
    example="EXx41,x10,x42,x12,{x40,0,x7f,0},xf7",
)
def exclusive(voice: Voice) -> None:
    data = _read_bytes(voice.read, is_raw=False)
    origin = voice.read.origin()
    if data.startswith(b"\xf0"):
        voice.context.report.warn(
            "ignored", origin, Message("EX adds the opening xf0 itself, so this one is left out")
        )
        data = data[1:]
    # Some songs run several messages together in one command.
    for message in data.replace(b"\xf7\xf0", b"\xf7\xff").split(b"\xff"):
        _check_exclusive(message, origin)
        voice.track.sysex(voice.tick, message, origin)


@command(
    "EE",
    Argument("bytes"),
    help="Write an event as it stands in a MIDI file, without its delta time.",
    example="EExff,x59,2,2,0",
)
def raw_event(voice: Voice) -> None:
    data = _read_bytes(voice.read, is_raw=True)
    origin = voice.read.origin()
    status = data[0] if data else 0
    if midi.NOTE_OFF <= status < midi.SYSEX and len(data) == 1 + midi.data_size(status):
        voice.has_loose_notes = True
        voice.track.message(voice.tick, status, data[1], data[2] if data[2:] else 0, origin)
        return
    size, start = midi.read_variable_length(data, 2 if status == midi.META else 1)
    if status not in (midi.META, midi.SYSEX, midi.ESCAPE) or size < 0 or start + size != len(data):
        raise Fault(
            origin, Message("EE must hold exactly one event of a MIDI file, such as xff,x21,1,0")
        )
    if status == midi.META:
        voice.track.meta(voice.tick, data[1], data[start:], origin)
    else:
        if status == midi.SYSEX:
            _check_exclusive(data[start:], origin)
        voice.track.sysex(voice.tick, data[start:], origin, status)


def _check_exclusive(data: bytes, origin: int) -> None:
    if not data.removesuffix(b"\xf7").isascii():
        raise Fault(
            origin, Message("xf0 and xf7 cannot stand in the middle of an exclusive message")
        )


def _read_bytes(read: Reader, is_raw: bool) -> bytes:
    command_start = read.start
    data = bytes(_read_list(read, 0, is_raw))
    read.start = command_start
    return data


def _read_list(read: Reader, depth: int, is_raw: bool) -> list[int]:
    data: list[int] = []
    while True:
        read.begin_item()
        if read.take(ord("{")):
            data += _read_braces(read, depth + 1, is_raw)
        elif read.char == ord('"'):
            text = read.string()
            if not (is_raw or text.isascii()):
                raise read.fault(
                    Message("text in an exclusive message must be ASCII, or packed by {{N or {{T")
                )
            data += text
        else:
            value = read.required_number(_NO_ITEM)
            is_framing = value in (midi.SYSEX, midi.ESCAPE)
            if not (0 <= value <= (255 if is_raw else 127) or is_framing):
                raise read.fault(
                    Message(
                        "byte {value} is out of range (0 to {high})",
                        value=value,
                        high=255 if is_raw else 127,
                    )
                )
            data.append(value)
        if not read.take(ord(",")):
            return data


def _read_braces(read: Reader, depth: int, is_raw: bool) -> list[int]:
    opening = read.origin()
    check_nesting(depth, Message("braces"), opening)
    if read.take(ord("N")):
        data = [nibble for byte in _read_dump(read) for nibble in (byte >> 4, byte & 0x0F)]
    elif read.take(ord("T")):
        data = _seven_into_eight(_read_dump(read))
    else:
        data = _read_list(read, depth, is_raw)
        data.append(midi.roland_checksum(data))
    if not read.take(ord("}")):
        raise Fault(opening, Message("'{{' is never closed"))
    return data


def _read_dump(read: Reader) -> list[int]:
    """Bytes and bit fields, packed from the top bit down and padded with zeros."""
    data = []
    pending = 0
    pending_bits = 0
    while True:
        read.begin_item()
        is_text = read.char == ord('"')
        for value, bits in [(byte, 8) for byte in read.string()] if is_text else [_field(read)]:
            pending = pending << bits | value
            pending_bits += bits
            if pending_bits >= 8:
                pending_bits -= 8
                data.append(pending >> pending_bits)
                pending &= (1 << pending_bits) - 1
        if not read.take(ord(",")):
            return [*data, pending << 8 - pending_bits] if pending_bits else data


def _field(read: Reader) -> tuple[int, int]:
    """A value and its width in bits."""
    bits = 8
    if read.take(ord("B")):
        bits = read.decimal()
        if not (1 <= bits <= 8 and read.take(ord("_"))):
            raise read.fault(Message("a bit field is B1_ to B8_ and then its value, as in B3_5"))
    value = read.required_number(_NO_ITEM)
    if not -(1 << bits - 1) <= value < 1 << bits:
        raise read.fault(Message("{value} does not fit in {bits} bits", value=value, bits=bits))
    return value & (1 << bits) - 1, bits


def _seven_into_eight(dump: list[int]) -> list[int]:
    """KORG's packing: each seven bytes follow one that holds their top bits."""
    data = []
    for start in range(0, len(dump), 7):
        group = dump[start : start + 7]
        data.append(sum([(byte >> 7) << place for place, byte in enumerate(group)]))
        data += [byte & 0x7F for byte in group]
    return data
