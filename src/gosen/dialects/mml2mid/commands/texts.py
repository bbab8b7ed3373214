"""Lyrics, markers and other text events."""

from gosen.dialects.mml2mid.table import TABLE, Text
from gosen.dialects.mml2mid.voice import Voice
from gosen.score import midi
from gosen.source import index
from gosen.system.typing import Callable

_KINDS = (
    ("WT", midi.TEXT, "A note to the reader.", "Slowly"),
    ("WI", midi.INSTRUMENT, "The instrument's name.", "Oboe"),
    ("WL", midi.LYRIC, "A syllable of the lyrics.", "la"),
    ("WM", midi.MARKER, "A rehearsal mark or section name.", "Chorus"),
    ("WC", midi.CUE, "A cue point.", "Curtain"),
)


def write_text(meta_type: int, voice: Voice, text: bytes) -> None:
    origin = voice.read.origin()
    voice.track.meta(voice.tick, meta_type, text, origin)
    if meta_type == midi.MARKER and voice.context.index is not None:
        voice.context.index.token(origin, index.COMMAND, "WM")
        voice.context.index.define(index.MARKER, text.decode("utf-8", "replace"), origin)


def _writer(meta_type: int) -> Callable[[Voice, bytes], None]:
    return lambda voice, text: write_text(meta_type, voice, text)


for _name, _type, _help, _example in _KINDS:
    TABLE.topic("text").add(
        _name,
        Text("text"),
        help=_help,
        example=f'{_name}"{_example}" c',
        action=_writer(_type),
    )
