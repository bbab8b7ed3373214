"""Writing a text as its file was written: same encoding, line ends, byte-order mark and Ctrl-Z."""

import re
from collections import Counter
from difflib import SequenceMatcher

from gosen.source.characters import describe
from gosen.source.decoding import NotText, decode, decode_leniently, display_name
from gosen.source.file import SourceFile
from gosen.source.messages import Message, MessageError

_LINE_END = re.compile("(\r\r\n|\r\n|\r|\n)")
_BYTE_ORDER_MARK = "\ufeff"
_END_OF_FILE = "\x1a"


class DoesNotFit(MessageError):
    """The text would not come back as it is from a file in that encoding."""


def encode_like(text: str, original: bytes, named: str | None, as_utf8: bool = False) -> bytes:
    """`named` is the encoding that the user says the file has. Raises DoesNotFit."""
    _, encoding = decode(original, named)
    written, end_mark, _ = decode_leniently(original, encoding).partition(_END_OF_FILE)
    body = _with_line_ends(text, written.removeprefix(_BYTE_ORDER_MARK))
    if as_utf8:
        encoding, named, data = "utf-8", None, _encode(body, "utf-8", original)
    else:
        mark = _BYTE_ORDER_MARK if written.startswith(_BYTE_ORDER_MARK) else ""
        data = _encode(mark + body, encoding, original)
        if end_mark:
            data += _from_end_mark(original, encoding)
    _check(text, data, encoding, named)
    return data


def _with_line_ends(text: str, original: str) -> str:
    """A line that is still there keeps its end, and a new one takes the commonest."""
    pieces = _LINE_END.split(original)
    old_lines, old_ends = pieces[:-1:2], pieces[1::2]
    counts = Counter(old_ends)
    *lines, last = text.split("\n")
    ends = [max(counts, key=counts.__getitem__, default="\n")] * len(lines)
    if len(counts) > 1:
        for old, new, size in SequenceMatcher(None, old_lines, lines).get_matching_blocks():
            ends[new : new + size] = old_ends[old : old + size]
    return "".join(line + end for line, end in zip(lines, ends, strict=True)) + last


def _encode(text: str, encoding: str, original: bytes) -> bytes:
    try:
        if encoding != "cp932":
            return text.encode(encoding, "surrogateescape")
        file = SourceFile("", "", 0)  # which knows the characters that have two codes
        file.data, file.encoding = original, encoding
        return file.as_saved(text)
    except UnicodeEncodeError as error:
        raise _refusal(error.object[error.start], encoding) from None


def _from_end_mark(original: bytes, encoding: str) -> bytes:
    mark = _END_OF_FILE.encode(encoding)
    units = range(0, len(original), len(mark))
    return next((original[at:] for at in units if original.startswith(mark, at)), b"")


def _check(text: str, data: bytes, encoding: str, named: str | None) -> None:
    """Some codecs write a look-alike, and a few texts would be taken for another encoding."""
    try:
        again = decode(data, named)[0]
    except NotText:
        raise _refusal("\0", encoding) from None
    if again != text:
        changed = (ours for ours, back in zip(text, again, strict=False) if ours != back)
        raise _refusal(next(changed, text[len(again) :][:1]), encoding)


def _refusal(character: str, encoding: str) -> DoesNotFit:
    return DoesNotFit(
        Message(
            "{character} cannot be written in {name}",
            character=describe(character),
            name=display_name(encoding),
        )
    )
