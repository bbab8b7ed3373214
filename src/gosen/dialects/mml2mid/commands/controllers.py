"""Channel, program, controllers, bend, RPN and NRPN."""

from gosen.dialects.mml2mid.output import curves, sender
from gosen.dialects.mml2mid.output.targets import STEP, Target
from gosen.dialects.mml2mid.syntax.arguments import Change
from gosen.dialects.mml2mid.table import TABLE, Text, Unchecked
from gosen.dialects.mml2mid.voice import Voice
from gosen.dialects.table import Argument, Clamped, Number
from gosen.score import midi
from gosen.source.limits import MAX_TICK
from gosen.source.messages import Message

instrument = TABLE.topic("channel and instrument")
controller = TABLE.topic("controllers")
bend = TABLE.topic("bend and tuning")

_PROGRAM = Number("program", 0, 127)


def _byte(name: str) -> Number:
    return Number(name, 0, 127)


def _level(name: str, optional: bool = False) -> Clamped:
    return Clamped(name, 0, 127, optional, relative=True)


def _set(voice: Voice, target: Target, change: Change) -> None:
    voice.set(target, change.applied_to(target.base))


@instrument(
    "C",
    Number("channel", 1, 16),
    Text("name", optional=True),
    help="Choose the MIDI channel (1). A name for the track may follow, without a comma.",
    example='C2"Bass"',
)
def set_channel(voice: Voice, number: int, name: bytes | None) -> None:
    voice.read.channel_number = number
    voice.out.channel = number - 1
    voice.has_channel = True
    voice.out.forget_sent()
    if name is not None:
        voice.title = name
        voice.track.meta(voice.tick, midi.TRACK_NAME, name, voice.read.origin())


@instrument(
    "@",
    Unchecked(_PROGRAM.name, _PROGRAM.low, _PROGRAM.high, names="program", relative=True),
    help="Change the instrument. With a sign, set an offset for later changes instead.",
    example="@73 c @-1 @74 c",
)
def set_program(voice: Voice, program: Change) -> None:
    if program.is_relative:
        voice.program_offset = program.amount
        return
    origin = voice.read.origin()
    voice.program = _PROGRAM.check(program.amount + voice.program_offset, origin)
    if voice.out.is_skipping:
        voice.skipped_program = origin
    else:
        voice.track.program(voice.tick, voice.out.channel, voice.program, origin)


@instrument("H", _byte("bank MSB"), _byte("bank LSB"), help="Select a bank.", example="H8,0 @4")
def set_bank(voice: Voice, high: int, low: int) -> None:
    voice.bank = (high, low)
    voice.send(midi.BANK, high)
    voice.send(midi.BANK_LSB, low)


@controller("v", _level("volume"), help="Channel volume.", example="v110 c v-20 c")
def set_volume(voice: Voice, volume: Change) -> None:
    _set(voice, voice.targets.volume, volume)


@controller("E", _level("expression"), help="Expression.", example="E90")
def set_expression(voice: Voice, expression: Change) -> None:
    _set(voice, voice.targets.expression, expression)


@controller(
    "p",
    _level("pan", optional=True),
    Clamped("step", -127, 127, optional=True),
    Clamped("bounce", -1, 1, optional=True),
    help="Pan; 64 is the centre, and a bare `p` is `p2`. It steps as `k` does.",
    example="p20,30,1 cccccc",
)
def set_pan(voice: Voice, pan: Change | None, step: int | None, bounce: int | None) -> None:
    if pan is None:
        message = Message("'p' without a number pans to the far left; write p64 for the centre")
        voice.read.warn("missing-value", message)
    _set(voice, voice.targets.pan, pan or Change(2, False))
    voice.pan_steps.configure(voice.read, voice.targets.pan.base, step, bounce)


@controller("G", _level("pressure"), help="Channel pressure.", example="G40")
def set_pressure(voice: Voice, pressure: Change) -> None:
    _set(voice, voice.targets.pressure, pressure)


@controller("TC", _level("cutoff"), help="Filter cutoff (NRPN 1,32).", example="TC80")
def set_cutoff(voice: Voice, cutoff: Change) -> None:
    _set(voice, voice.targets.cutoff, cutoff)


@controller("TR", _level("resonance"), help="Filter resonance (NRPN 1,33).", example="TR80")
def set_resonance(voice: Voice, resonance: Change) -> None:
    _set(voice, voice.targets.resonance, resonance)


@controller("P", help="Press the damper pedal.", example="P ceg X")
def press_pedal(voice: Voice) -> None:
    voice.send(midi.DAMPER, 127)


@controller("X", help="Lift the damper pedal.", example="P ceg X")
def lift_pedal(voice: Voice) -> None:
    voice.send(midi.DAMPER, 0)


@controller(
    "M",
    Number("delay", 0, MAX_TICK),
    Clamped("depth", 0, 127),
    help="Modulation that starts `delay` ticks into each note; `M0,0` ends it.",
    example="M&8,60 c1",
)
def delay_modulation(voice: Voice, delay: int, depth: int) -> None:
    target, origin = voice.targets.modulation, voice.read.origin()
    if depth and not delay:
        message = Message(
            "a delay of 0 turns the modulation off; write MON{depth} to start it at once",
            depth=depth,
        )
        voice.read.warn("ignored", message)
    curve = curves.Curve(curves.DELAYED, target, max(delay, 1), depth if delay else 0, origin)
    target.base, target.origin = 0, origin
    voice.out.held_back.pop(midi.MODULATION, None)
    voice.curves.add(curve)
    curve.is_started = True  # it waits for the next fresh note


@controller("MON", _byte("depth"), help="Modulation, from now on.", example="MON64 c")
def set_modulation(voice: Voice, depth: int) -> None:
    voice.curves.remove(curves.DELAYED, voice.targets.modulation)
    voice.set(voice.targets.modulation, depth)


@controller("MOF", help="Modulation off.", example="MON64 c MOF c")
def stop_modulation(voice: Voice) -> None:
    set_modulation(voice, 0)


@controller("y", _byte("controller"), _byte("value"), help="Any controller.", example="y91,40")
def set_controller(voice: Voice, number: int, value: int) -> None:
    voice.send(number, value)


@controller(
    "N", _byte("NRPN MSB"), _byte("NRPN LSB"), _byte("value"), help="Any NRPN.", example="N1,x63,0"
)
def set_nrpn(voice: Voice, high: int, low: int, value: int) -> None:
    voice.send(sender.nrpn(high, low), value)


@controller(
    "s",
    help="Send the next modulation, volume, pan, expression and bend even if they are repeats.",
    example="v100 s v100",
)
def forget_sent(voice: Voice) -> None:
    voice.out.forget_sent()


_BEND_ARGUMENTS: tuple[Argument, ...] = (_level("bend"), _level("fine", optional=True))


@bend("~", *_BEND_ARGUMENTS, help="The same as `BS`.", example="~i1")
@bend("BS", *_BEND_ARGUMENTS, help="Bend; 64 is the centre.", example="BS80 c BS64")
def set_bend(voice: Voice, coarse: Change, fine: Change | None) -> None:
    target = voice.targets.bend
    low = fine.applied_to(target.base % STEP) if fine else 0
    voice.set(target, coarse.applied_to(target.base // STEP) * STEP + low)


@bend(
    "BW",
    Clamped("bend", 0, midi.MAX_BEND, relative=True),
    help="Bend in fine steps; 8192 is the centre.",
    example="BW8292",
)
def set_fine_bend(voice: Voice, value: Change) -> None:
    voice.set(voice.targets.bend, value.applied_to(voice.targets.bend.base))


@bend("BB", Clamped("change", -128, 128), help="Obsolete: a relative bend.", example="BB-4")
def change_bend(voice: Voice, change: int) -> None:
    voice.set(voice.targets.bend, voice.targets.bend.base + change * STEP)


@bend("BR", _byte("semitones"), help="Set the bend range.", example="BR12")
def set_bend_range(voice: Voice, semitones: int) -> None:
    voice.send(sender.rpn(0, 0), semitones)


@bend("D", Clamped("detune", -64, 63), help="Fine tuning, apart from the bend.", example="D-8")
def detune(voice: Voice, amount: int) -> None:
    voice.send(sender.rpn(0, 1), amount + 64)
