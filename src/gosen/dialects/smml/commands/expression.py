"""How the notes are played: how hard, how long, how promptly and how fast."""

from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.dialects.smml.syntax.steps import BEAT, UNIT
from gosen.dialects.smml.table import TABLE, Value
from gosen.dialects.smml.voice import FULL_GATE, Voice
from gosen.dialects.table import Clamped, Number
from gosen.score import midi
from gosen.source.messages import Fault, Message

command = TABLE.topic("expression")

VELOCITY = Clamped("velocity", 0, 127)
GATE = Clamped("percent", 0, 100)
_PERCENT = Value("percent", arguments.decimal, optional=True)
_TEMPO_STEP = 125 * UNIT


@command("(v:)", VELOCITY, help="The same as `v`.", example="(v:90) c")
@command("v", VELOCITY, help="Set the velocity, which starts at 64.", example="v90 c v40 d")
def set_velocity(voice: Voice, velocity: int) -> None:
    voice.velocity = velocity


@command("^", help="Accent the next sound.", example="^c d")
def accent_next(voice: Voice) -> None:
    voice.await_sound("^")
    voice.is_accented = True


@command(
    "(accent:)",
    Number("amount", -127, 127),
    help="Set what an accent adds to the velocity; 10 at first.",
    example="(accent:25) ^c d",
)
def set_accent(voice: Voice, amount: int) -> None:
    voice.accent = amount


@command("(gate:)", GATE, help="The same as `(g:)`.", example="(gate:50) c d")
@command("(g:)", GATE, help="Set how much of its length a note sounds.", example="(g:50) c d")
def set_gate(voice: Voice, percent: int) -> None:
    voice.gate = percent * FULL_GATE // 100


@command("'", help="Start the next sound late. It ends on time.", example="c 'd e")
def lay_back(voice: Voice) -> None:
    voice.shift = 1


@command("`", help="Start the next sound early. It ends on time.", example="c `d e")
def push_ahead(voice: Voice) -> None:
    voice.shift = -1


@command(
    "(roll:)",
    Number("ticks", 0, BEAT),
    help="Set how early or late those two make a sound; 40 ticks at first.",
    example="(roll:20) c 'd",
)
def set_roll(voice: Voice, ticks: int) -> None:
    voice.roll = ticks


def _tempo(cursor: Scanner) -> int | None:
    return None if cursor.take("reset") else arguments.decimal(cursor)


@command(
    "(tempo:)",
    Value("beats a minute or reset", _tempo),
    help="Set the tempo of the whole song from here on. `reset` is the opening tempo.",
    example="(tempo:90) c",
)
def set_tempo(voice: Voice, millionths: int | None) -> None:
    if millionths is None:
        _change_tempo(voice, voice.song.opening_bpm)
        return
    bpm, fraction = divmod(millionths, UNIT)
    if fraction:
        voice.warn("rounded", Message("smml keeps only the whole tempo, {bpm}", bpm=bpm))
    _change_tempo(voice, float(bpm))


@command(">", _PERCENT, help="Slow down: divide the tempo by 125%, or as given.", example="c > d")
def slow_down(voice: Voice, percent: int = _TEMPO_STEP) -> None:
    _scale_tempo(voice, percent, multiply=voice.song.context.options.quirks)


@command("<", _PERCENT, help="Speed up: multiply the tempo likewise.", example="c <110 d")
def speed_up(voice: Voice, percent: int = _TEMPO_STEP) -> None:
    _scale_tempo(voice, percent, multiply=not voice.song.context.options.quirks)


def _scale_tempo(voice: Voice, percent: int, multiply: bool) -> None:
    if not percent:
        raise Fault(voice.origin, Message("the tempo cannot change by 0%"))
    factor, bpm = percent / (100 * UNIT), voice.song.bpm
    _change_tempo(voice, bpm * factor if multiply else bpm / factor)


def _change_tempo(voice: Voice, bpm: float) -> None:
    voice.track.tempo(voice.now(), microseconds(bpm), voice.origin)
    voice.song.bpm = bpm


def microseconds(bpm: float) -> int:
    """The length of a beat; 0, which no track takes, if the music would stand still."""
    return int(midi.MICROSECONDS_A_MINUTE / bpm) if bpm else 0
