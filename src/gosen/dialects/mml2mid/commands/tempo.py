"""Tempo and time signature. Any track may set them, and they go to the first track of the file."""

from gosen.dialects.mml2mid.output import tempo_map
from gosen.dialects.mml2mid.syntax.arguments import Change
from gosen.dialects.mml2mid.table import TABLE
from gosen.dialects.mml2mid.voice import Voice
from gosen.dialects.table import Number
from gosen.source.messages import Message

command = TABLE.topic("tempo and meter")

_MAX_TEMPO = 65535


def _record(voice: Voice, action: int, value: int = 0) -> None:
    resumes = voice.resumes if voice.resumed_at == voice.tick else 0
    voice.tempos.add(voice.tick, action, value, voice.read.origin(), resumes)


@command(
    "t",
    Number("tempo", 1, _MAX_TEMPO, relative=True),
    help="Set the tempo, in quarter notes a minute.",
    example="t120 c t+8 c",
)
def set_tempo(voice: Voice, tempo: Change) -> None:
    _record(voice, tempo_map.CHANGE if tempo.is_relative else tempo_map.SET, tempo.amount)


@command(
    "t(",
    Number("tempo", 1, _MAX_TEMPO, optional=True, relative=True),
    help="Save the tempo, then set it.",
    example="t150 c t(-30 d t) e",
)
def save_tempo(voice: Voice, tempo: Change | None) -> None:
    _record(voice, tempo_map.SAVE)
    set_tempo(voice, tempo or Change(0, True))


@command("t)", help="Go back to the saved tempo.", example="t150 c t(90 d t) e")
def restore_tempo(voice: Voice) -> None:
    _record(voice, tempo_map.RESTORE)


@command(
    "BT",
    Number("beats", 1, 255),
    Number("beat unit", 1, 255),
    help="Set the time signature.",
    example="BT6,8",
)
def set_meter(voice: Voice, beats: int, unit: int) -> None:
    origin = voice.read.origin()
    written = 1 << unit.bit_length() - 1
    if written != unit:
        message = Message(
            "MIDI has no time signature {beats}/{unit}, so this is {beats}/{written}",
            beats=beats,
            unit=unit,
            written=written,
        )
        voice.context.report.warn("format-limit", origin, message)
    voice.tempos.track.meter(voice.tick, beats, written, origin)
