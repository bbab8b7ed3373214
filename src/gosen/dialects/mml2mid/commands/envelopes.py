"""The F, U and I commands, each with a letter for what it moves."""

from gosen.dialects.mml2mid.output import curves, sender
from gosen.dialects.mml2mid.output.targets import STEP, TEMPO_STEP, Target
from gosen.dialects.mml2mid.syntax.arguments import Reader
from gosen.dialects.mml2mid.table import TABLE
from gosen.dialects.mml2mid.voice import Voice
from gosen.dialects.table import Argument
from gosen.source.messages import Message
from gosen.system.typing import Callable, Final

_NO_NUMBER: Final = Message("this envelope needs another number here")
_WHOLE_RANGE: Final = 128 * STEP  # in fine units
# letter: the target's attribute, its name, and the fine units in one that the user writes
_TARGETS = {
    "E": ("expression", "expression", STEP),
    "V": ("volume", "volume", STEP),
    "P": ("pan", "pan", STEP),
    "B": ("bend", "bend", STEP),
    "W": ("bend", "bend in fine steps", 1),
    "M": ("modulation", "modulation", STEP),
    "C": ("cutoff", "filter cutoff", STEP),
    "R": ("resonance", "filter resonance", STEP),
    "A": ("pressure", "channel pressure", STEP),
    "T": ("tempo", "tempo", TEMPO_STEP),
}


def note_envelope(attribute: str, unit: int, voice: Voice) -> None:
    target: Target = getattr(voice.targets, attribute)
    interval = voice.read.required_number(_NO_NUMBER)
    if interval == 0 and voice.read.char != ord(","):
        _cancel(voice, curves.ENVELOPE, target)
    else:
        _add(voice, _read_envelope(voice.read, curves.ENVELOPE, target, interval, unit))


def free_envelope(attribute: str, unit: int, voice: Voice) -> None:
    target: Target = getattr(voice.targets, attribute)
    envelope = _read_envelope(
        voice.read, curves.FREE, target, voice.read.required_number(_NO_NUMBER), unit
    )
    if not voice.out.is_skipping:
        voice.curves.start_free(envelope, voice.tick)


def vibrato(attribute: str, unit: int, voice: Voice) -> None:
    read = voice.read
    target: Target = getattr(voice.targets, attribute)
    numbers = [read.required_number(_NO_NUMBER)]
    while len(numbers) < 5 and read.take(ord(",")):
        numbers.append(read.required_number(_NO_NUMBER))
    if numbers == [0]:
        _cancel(voice, curves.VIBRATO, target)
        return
    if len(numbers) < 4:
        raise read.fault(
            Message("a vibrato needs a depth, an interval, a delay and a period, or just 0")
        )
    depth, interval, delay, period, fade = [*numbers, 0][:5]
    if min(interval, period) < 1 or min(delay, fade) < 0:
        raise read.fault(
            Message("a vibrato's interval and period start at 1, its delay and fade-in at 0")
        )
    _check_change(read, target, depth * unit, unit)
    if 2 * interval % period == 0 and depth:
        message = Message(
            "this vibrato is at rest on each of its points; write an interval below half its period"
        )
        read.warn("ignored", message)
    _add(voice, curves.Vibrato(target, interval, depth * unit, delay, period, fade, read.origin()))


def _add(voice: Voice, curve: curves.Curve) -> None:
    voice.curves.add(curve)
    if voice.is_holding:
        voice.curves.start_unheard()


def _check_change(read: Reader, target: Target, change: int, unit: int) -> None:
    if abs(change) > _WHOLE_RANGE and target.setting != sender.TEMPO:
        read.check_change(change // unit, _WHOLE_RANGE // unit)


def _read_envelope(
    read: Reader, kind: int, target: Target, interval: int, unit: int
) -> curves.Envelope:
    start = read.required_number(_NO_NUMBER) * unit if read.take(ord(",")) else 0
    segments = []
    while read.take(ord(",")):
        duration = read.length()
        if not read.take(ord(",")):
            raise read.fault(Message("each length in an envelope needs a change after it"))
        segments.append((duration, read.required_number(_NO_NUMBER) * unit))
    if not segments:
        raise read.fault(
            Message("an envelope needs an interval, a start, and then a length and a change")
        )
    if interval < 1:
        raise read.fault(Message("an envelope's interval is at least 1 tick"))
    envelope = curves.Envelope(kind, target, interval, start, segments, read.origin())
    _check_change(read, target, start, unit)
    for _, change in segments:
        _check_change(read, target, change, unit)
        if change and envelope.duration < interval:
            message = Message(
                "this envelope is over before its second point, so it never moves;"
                " write a shorter interval or a longer length"
            )
            read.warn("ignored", message)
    return envelope


def _cancel(voice: Voice, kind: int, target: Target) -> None:
    voice.curves.remove(kind, target)
    if not target.free_envelopes:
        target.level = target.base
        if not voice.out.is_skipping and (target.origin or target is voice.targets.tempo):
            target.write(voice.tick, target.base, voice.read.origin())


def _aimed(
    action: Callable[[str, int, Voice], None], attribute: str, unit: int
) -> Callable[[Voice], None]:
    return lambda voice: action(attribute, unit, voice)


def _add_rows() -> None:
    segments = [Argument(name) for name in ("interval", "start", "length", "change", "...")]
    wave = [Argument(name) for name in ("depth", "interval", "delay", "period")]
    wave.append(Argument("fade-in", optional=True))
    families = (
        ("F", note_envelope, segments, "Envelope on each note's {}.", "6,0,4,-20 c2"),
        ("U", free_envelope, segments, "Envelope on the {}, once, from here.", "6,0,2,-20 cd"),
        ("I", vibrato, wave, "Vibrato on each note's {}.", "8,2,12,16 c2"),
    )
    for family, action, arguments, help_text, example in families:
        topic = TABLE.topic(f"{family} envelopes")
        for letter, (attribute, noun, unit) in _TARGETS.items():
            topic.add(
                family + letter,
                *arguments,
                help=help_text.format(noun),
                example=family + letter + example,
                action=_aimed(action, attribute, unit),
            )


_add_rows()
