"""From a file's bytes to text.

A byte-order mark, UTF-16's zero bytes, ISO-2022-JP's escapes and valid UTF-8 each identify
themselves. Anything else is decoded in every legacy encoding, and the reading that looks most like
language wins. Bytes that the winner cannot decode survive as surrogate escapes, so one damaged
comment does not cost a song.
"""

import codecs

from gosen.source.messages import Message, MessageError
from gosen.system.typing import Final

_SHIFTS: Final = (b"\x1b$B", b"\x1b$@", b"\x1b(I", b"\x1b(J")  # of ISO-2022-JP
_END_OF_FILE: Final = "\x1a"
_DOS_RECORD: Final = 128
_SAMPLE: Final = 4096

_DISPLAY_NAMES: Final = {
    "ascii": "ASCII",
    "cp932": "Shift_JIS",
    "cp950": "Big5",
    "cp1252": "Windows-1252",
    "iso2022_jp_ext": "ISO-2022-JP",
}
# Files said to be in these standard encodings use the extensions in practice.
_SUPERSETS: Final = {"shift_jis": "cp932", "iso2022_jp": "iso2022_jp_ext", "utf-8-sig": "utf-8"}


class NotText(MessageError):
    """The bytes are no text, or not in the encoding that the user named."""


class UnknownEncoding(MessageError, LookupError):
    """A user named an encoding that Python does not have."""


def codec_name(name: str) -> str:
    """Python's name for an encoding that a user named. Raises UnknownEncoding if there is none."""
    try:
        "a".encode(name)  # refuses codecs that are not for text, such as base64
    except (LookupError, ValueError):
        raise UnknownEncoding(Message('there is no encoding called "{name}"', name=name)) from None
    found = codecs.lookup(name).name
    return _SUPERSETS.get(found, found)


def display_name(encoding: str) -> str:
    return _DISPLAY_NAMES.get(encoding, encoding.upper().replace("_", "-"))


def decode(data: bytes, encoding: str | None = None, legacy: str | None = None) -> tuple[str, str]:
    """The text of a source file, with plain line ends, and the encoding that it was in."""
    if encoding is None:
        encoding = _wide_encoding(data)
    if encoding is None:
        data = _before_end_mark(data)
        encoding = guess_encoding(data, legacy)
        text = decode_leniently(data, encoding)
    else:
        try:
            text = data.decode(encoding)
        except UnicodeError as error:
            start = error.start if isinstance(error, UnicodeDecodeError) else 0
            line = data.count(b"\n", 0, start) + 1
            raise NotText(
                Message(
                    "line {line} is not valid {display_name}",
                    line=line,
                    display_name=display_name(encoding),
                )
            ) from None
    return normalize(text), encoding


def normalize(text: str) -> str:
    """The text without its byte-order mark, carriage returns and whatever follows Ctrl-Z."""
    text = text.removeprefix("\ufeff").partition(_END_OF_FILE)[0].rstrip("\0")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise NotText(
            Message("this is a binary file, not MML text: line {line} holds a zero byte", line=line)
        )
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def decode_leniently(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding, "surrogateescape")
    except UnicodeDecodeError:  # only bytes above 127 can be escaped
        return data.decode(encoding, "replace")


def guess_encoding(data: bytes, legacy: str | None = None) -> str:
    """The likeliest byte-wide encoding of `data`. `legacy` replaces the guess among old ones."""
    if data.isascii():
        shifted = b"\x1b" in data and any(shift in data for shift in _SHIFTS)
        return "iso2022_jp_ext" if shifted else "utf-8"
    if data.startswith(codecs.BOM_UTF8):
        return "utf-8"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        from gosen.source.legacy import likeliest_encoding

        return legacy or likeliest_encoding(data)
    return "utf-8"


def encoding_doubt(data: bytes, guessed: str) -> Message | None:
    """What to tell the user if another encoding reads about as well as the guessed one."""
    if guessed.startswith(("utf", "iso")):
        return None
    from gosen.source.legacy import rival_encoding

    rival = rival_encoding(_before_end_mark(data), guessed)
    if rival is None:
        return None
    return Message(
        "read as {guessed}, but it may be {rival}; "
        "save it as UTF-8, or choose with --encoding {guessed} or --encoding {rival}",
        guessed=display_name(guessed),
        rival=display_name(rival),
    )


def _wide_encoding(data: bytes) -> str | None:
    if data.startswith(codecs.BOM_UTF16_LE):
        return "utf-16-le"
    if data.startswith(codecs.BOM_UTF16_BE):
        return "utf-16-be"
    # MML is mostly ASCII, so unmarked UTF-16 has zeros in every other byte.
    sample = data[:_SAMPLE].rstrip(b"\0")
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > max(len(sample) // 8, 8 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _before_end_mark(data: bytes) -> bytes:
    """Cut at Ctrl-Z. DOS left junk in the rest of the last record; a longer tail is no text."""
    text, _, tail = data.partition(_END_OF_FILE.encode())
    tail = tail.rstrip(b"\0\x1a")
    if b"\0" in tail and len(tail) > _DOS_RECORD:
        raise NotText(Message("this is a binary file, not MML text"))
    return text
