"""Setting up the synthesizer: resets, master volume and tuning, and banks. Also text events."""

from gosen.dialects.smml.syntax import arguments
from gosen.dialects.smml.syntax.arguments import one_of
from gosen.dialects.smml.syntax.scanner import Scanner
from gosen.dialects.smml.syntax.steps import UNIT
from gosen.dialects.smml.table import DURATIONS, TABLE, Value
from gosen.dialects.smml.voice import Voice
from gosen.dialects.table import Clamped, Number
from gosen.score import general_midi, midi
from gosen.score.arithmetic import divide_toward_zero
from gosen.source.messages import Message

command = TABLE.topic("devices")

_RESET_TICKS = 120
_GM2_ON = b"\x7e\x7f\x09\x03\xf7"
_BANK = Clamped("bank", 0, 127), Clamped("bank LSB", 0, 127)
_PAUSE = Value("ticks", arguments.whole, optional=True)
_CENTS = Clamped("cents", -100, 100)

for _name in ("(gm:)", "(gm2:)", "(gs:)", "(xg:)", "(syswait:)"):
    DURATIONS[_name] = lambda *_: _RESET_TICKS
DURATIONS["(bs:)"] = lambda high, low, pause=0: 2 * pause
DURATIONS["(bspc:)"] = lambda high, low, program, pause=0: 3 * pause


@command("(gm:)", one_of("on"), help="Send GM System On, and rest 120 ticks.", example="(gm:on) c")
def reset_gm(voice: Voice, _: str) -> None:
    _send(voice, general_midi.GM_ON)


@command("(gm2:)", one_of("on"), help="Send GM2 System On, likewise.", example="(gm2:on) c")
def reset_gm2(voice: Voice, _: str) -> None:
    _send(voice, _GM2_ON)


@command("(gs:)", one_of("reset"), help="Send GS Reset, likewise.", example="(gs:reset) c")
def reset_gs(voice: Voice, _: str) -> None:
    _send(voice, general_midi.GS_RESET)


@command("(xg:)", one_of("on"), help="Send XG System On, likewise.", example="(xg:on) c")
def reset_xg(voice: Voice, _: str) -> None:
    voice.song.is_xg = True
    _send(voice, general_midi.XG_ON)


command.add(
    "(syswait:)",
    help="Rest as long as a reset takes, to keep in step with the track that sends it.",
    example="(gm:on) c ||| (syswait:) e",
)


@command(
    "(volume:)",
    Clamped("volume", 0, 127),
    help="Set the master volume, of all tracks together.",
    example="(volume:90) c",
)
def set_master_volume(voice: Voice, volume: int) -> None:
    _send(voice, bytes([0x7F, 0x7F, 0x04, 0x01, 0x00, volume, midi.ESCAPE]))


def _cents(cursor: Scanner) -> int:
    start = cursor.at
    cents = divide_toward_zero(arguments.signed_decimal(cursor), UNIT)
    return arguments.checked(cursor, start, _CENTS, cents)


@command(
    "(xgMasterTune:)",
    Value(str(_CENTS.describe()), _cents),
    help="Tune an XG synthesizer.",
    example="(xgMasterTune:-15) c",
)
def tune_xg(voice: Voice, cents: int) -> None:
    digits = divmod(min((cents + 100) * 256 // 200, 0xFF), 16)
    _send(voice, bytes([0x43, 0x10, 0x27, 0x30, 0x00, 0x00, *digits, 0x00, midi.ESCAPE]))


@command(
    "(bs:)",
    *_BANK,
    _PAUSE,
    help="Select the bank for the next `(p:)`. Any ticks pass before each of the two messages.",
    example="(bs:8,0) (p:4) c",
)
def select_bank(voice: Voice, high: int, low: int, pause: int = 0) -> None:
    voice.send_at(voice.now() + pause, midi.CONTROL, midi.BANK, high)
    voice.send_at(voice.now() + 2 * pause, midi.CONTROL, midi.BANK_LSB, low)


@command(
    "(bspc:)",
    *_BANK,
    Number("program", 0, 127, names="program"),
    _PAUSE,
    help="Select a bank and a program, likewise.",
    example="(bspc:8,0,4) c",
)
def select_voice(voice: Voice, high: int, low: int, program: int, pause: int = 0) -> None:
    select_bank(voice, high, low, pause)
    voice.send_at(voice.now() + 3 * pause, midi.PROGRAM, program)


def _words(cursor: Scanner) -> str:
    start, cursor.at = cursor.at, cursor.end
    return "".join(cursor.text[start : cursor.end].split())


@command(
    "(text:)",
    Value("words", _words),
    help="Write a text event. Its blanks are dropped.",
    example="(text:second_verse) c",
)
def write_text(voice: Voice, words: str) -> None:
    text = voice.song.context.encode_text(words, voice.origin)
    voice.track.meta(voice.now(), midi.TEXT, text, voice.origin)


def _add_idle(name: str, example: str) -> None:
    @command(
        name,
        Value("anything", _words),
        help="Skipped with a warning: it has no effect in the original either.",
        example=example,
    )
    def skip(voice: Voice, _: str) -> None:
        voice.warn("ignored", Message("{name} has no effect, and is skipped", name=name))


_add_idle("(B:)", "(B:o o) c d")
_add_idle("(gtune:)", "(gtune:10) c")
_add_idle("(dumpVar:)", "(dumpVar:velocity) c")


def _send(voice: Voice, exclusive: bytes) -> None:
    voice.track.sysex(voice.now(), exclusive, voice.origin)
