"""Commands for work on a song rather than for its sound: skipping, variables and status."""

from gosen.dialects.mml2mid.output.targets import STEP, Target
from gosen.dialects.mml2mid.table import TABLE
from gosen.dialects.mml2mid.voice import Voice
from gosen.dialects.table import Argument, Number
from gosen.score import midi
from gosen.source.messages import Message

command = TABLE.topic("structure")

_STATUS_STEPS = 8


@command(
    "=",
    Number("switch", 0, 1, optional=True),
    help="`=1` skips notes and rests, `=0` resumes, `=` toggles. On its own line: in all tracks.",
    example="c =1 v80 d =0 e",
)
def switch_skipping(voice: Voice, switch: int | None) -> None:
    was_skipping = voice.out.is_skipping
    voice.out.is_skipping = not was_skipping if switch is None else switch == 1
    if voice.out.is_skipping and not was_skipping:
        voice.skips_from, voice.has_skipped = voice.read.origin(), False
        if switch is None and "a" <= voice.read.before() <= "h":
            message = Message("'=' skips the notes that follow; a natural is written '*', as in c*")
            voice.read.warn("never-played", message)
            voice.skips_from = 0
    elif was_skipping and not voice.out.is_skipping:
        voice.resumes = voice.resumes + 1 if voice.resumed_at == voice.tick else 1
        voice.resumed_at = voice.tick
        _catch_up(voice)


def _catch_up(voice: Voice) -> None:
    """Send what was set while skipping."""
    out, targets = voice.out, voice.targets
    if voice.skipped_program:
        for controller, value in zip((midi.BANK, midi.BANK_LSB), voice.bank, strict=True):
            out.send(voice.tick, controller, *out.held_back.pop(controller, (value, 0)))
        voice.track.program(voice.tick, out.channel, voice.program, voice.skipped_program)
        voice.skipped_program = 0
    resent = (targets.modulation, targets.volume, targets.pan, targets.expression, targets.pressure)
    for target in resent:
        if target.origin and target.setting not in out.held_back:
            target.write(voice.tick, target.base, target.origin)
    for setting, (value, origin) in out.held_back.items():
        out.send(voice.tick, setting, value, origin)
    out.held_back.clear()


@command(
    "Z",
    Argument("{assignments}"),
    help="Set variables, `z0` to `z255`. Each track has its own, and they start at 0.",
    example="Z{z0=40} [@z0 c Z{z0=z0+1}]3",
)
def assign(voice: Voice) -> None:
    read = voice.read
    is_sound = read.take(ord("{"))
    while is_sound and read.take(ord("z")):
        variable = read.variable()
        is_sound = read.take(ord("=")) and read.sees_number()
        if is_sound:
            read.variables[variable] = read.number()
        if not read.take(ord(",")):
            break
    if not (is_sound and read.take(ord("}"))):
        raise read.fault(Message("variables are set like this: Z{{z0 = 10, z1 = z0 + 2}}"))


@command("S", help="Print the track's settings and its position, while compiling.", example="c S")
def print_status(voice: Voice) -> None:
    def shown(target: Target) -> int:
        return target.base if target.origin else -1

    voice.context.budget.spend(_STATUS_STEPS, voice.read.origin())
    targets, length = voice.targets, voice.read.default_length
    bend = targets.bend.base if targets.bend.origin else -1
    is_plain = length and voice.read.whole_note % length == 0
    voice.context.report.remark(
        f" --- H{voice.bank[0]},{voice.bank[1]} @{voice.program} o{voice.octave}"
        f" v{shown(targets.volume)} k{voice.velocity} E{shown(targets.expression)}"
        f" p{shown(targets.pan)} BS{max(bend, 0) // STEP}(BW{bend})"
        f" q{voice.cut},{voice.shortest_gate} Q{voice.eighths}"
        f" l{voice.read.whole_note // length if is_plain else f'%{length}'}"
        f" ({voice.tick} {steps(voice.tick)})"
    )


def steps(count: int) -> str:
    return "steps" if count > 1 else "step"
