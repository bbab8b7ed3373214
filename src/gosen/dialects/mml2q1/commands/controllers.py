"""Programs, controllers, pitch bend and pressure, singly and in ramps. None of them takes time."""

from gosen.dialects.mml2q1.syntax.arguments import SEMITONES, Reader
from gosen.dialects.mml2q1.table import TABLE, Amount
from gosen.dialects.mml2q1.voice import Voice
from gosen.dialects.table import Number
from gosen.score import midi
from gosen.score.arithmetic import ramp
from gosen.source.messages import Message
from gosen.system.typing import Final

command: Final = TABLE.topic("messages")
ramp_command: Final = TABLE.topic("ramps")

_BANK: Final = Number("bank MSB", 0, 127, optional=True)
_BANK_LSB: Final = Number("bank LSB", 0, 127, optional=True)
_PROGRAM: Final = Number("program", 0, 127, names="program")
_CONTROLLER: Final = Number("controller", 0, 127, optional=True)
_VALUE: Final = Number("value", 0, 127)
_BEND: Final = Number("bend", -8192, 8191, optional=True)
_KEY: Final = Number("key", 0, 127)
_KEY_PRESSURE: Final = Number("pressure", 0, 127)
_PRESSURE: Final = Number("pressure", 0, 127, optional=True)

_SPAN: Final = Amount("span", 1)
_STEPS: Final = Amount("steps", 1, optional=True)
_DELAY: Final = Amount("delay", optional=True)
_RAMP: Final[list[Number]] = [Number("start", 0, 127), Number("end", 0, 127), _SPAN, _STEPS, _DELAY]
_BEND_RAMP: Final[list[Number]] = [
    Number("start", -8192, 8191),
    Number("end", -8192, 8191),
    _SPAN,
    _STEPS,
]
_SHORTEST_RAMP: Final = 3  # start, end and span
_TICKS_A_STEP: Final = 30
_SHORTEST_LIKELY_SPAN: Final = 17  # one below this was probably meant as a note length
_SLOWEST_LIKELY_TEMPO: Final = 40
_NO_TEMPO: Final = Message("the tempo is set with M")
_NO_CONTROLLER: Final = Message(
    "the first of four numbers is the controller; for the last one named, start with Q#,"
)


@command(
    "S",
    _BANK,
    _BANK_LSB,
    _PROGRAM,
    help="Change the program, counting from 0, after selecting its bank.",
    example="S73 S8,4 S0,1,48",
)
def change_program(voice: Voice, reader: Reader) -> None:
    numerals = reader.numerals([_PROGRAM] * 3)
    banks = reader.check_all([_BANK, _BANK_LSB], numerals[:-1])
    program = reader.check(_PROGRAM, numerals[-1])
    origin = reader.event_origin()
    spacing = reader.song.bank_spacing
    for at, bank in enumerate(banks):
        controller = midi.BANK_LSB if at else midi.BANK
        voice.track.control(voice.now(at * spacing), voice.channel, controller, bank, origin)
    voice.track.program(voice.now(len(banks) * spacing), voice.channel, program, origin)


@command(
    "Q",
    _CONTROLLER,
    _VALUE,
    help="Set a controller: the last one named, if none is.",
    example="Q7,100 C Q80 C",
)
def control(voice: Voice, reader: Reader) -> None:
    numerals = reader.numerals([_VALUE] * 2)
    if len(numerals) == 2:
        voice.controller = reader.check(_CONTROLLER, numerals[0])
    value = reader.check(_VALUE, numerals[-1])
    _send(voice, midi.CONTROL, _controller(voice, reader), value, 0, reader.event_origin())


@command("P", _BEND, help="Bend the pitch (0).", example="P-2048 C P C")
def bend(voice: Voice, reader: Reader) -> None:
    _send(voice, midi.BEND, 0, reader.optional(_BEND, 0), 0, reader.event_origin())


@command("T", _PRESSURE, help="Set the channel pressure (0).", example="T90 C T")
def press_channel(voice: Voice, reader: Reader) -> None:
    song, pressure = reader.song, 0
    if reader.sees_number() or reader.following() == "-":
        numeral = reader.numeral(_PRESSURE)
        pressure = reader.check(_PRESSURE, numeral, _NO_TEMPO if numeral[0] > 0 else None)
    song.first_pressure = song.first_pressure or reader.event_origin()
    song.means_pressure = song.means_pressure or pressure < _SLOWEST_LIKELY_TEMPO
    _send(voice, midi.PRESSURE, 0, pressure, 0, reader.event_origin())


@command(
    "K",
    _KEY,
    _KEY_PRESSURE,
    help="Set the pressure on one key, given by number or by name.",
    example="K60,90 KEb3,40",
)
def press_key(voice: Voice, reader: Reader) -> None:
    key = _read_key(reader)
    _send(voice, midi.KEY_PRESSURE, key, reader.number(_KEY_PRESSURE), 0, reader.event_origin())


@ramp_command(
    "Q#",
    _CONTROLLER,
    *_RAMP,
    help="Move a controller. For the last one named, leave its place empty or give three numbers.",
    example="Q#11,40,127,~1 C1 Q#,127,40,~1,8 C1",
)
def ramp_controller(voice: Voice, reader: Reader) -> None:
    if reader.accept(","):
        numerals = reader.numerals(_RAMP)
    else:
        numerals = reader.numerals([_CONTROLLER, *_RAMP])
        if len(numerals) > _SHORTEST_RAMP:
            voice.controller = reader.check(_CONTROLLER, numerals.pop(0))
            if numerals[1][0] > _VALUE.high:  # it looks like a span
                reader.check(_RAMP[1], numerals[1], _NO_CONTROLLER)
                return
    shape = reader.check_all(_RAMP, numerals)
    _send_ramp(voice, reader, midi.CONTROL, _controller(voice, reader), shape)


@ramp_command("P#", *_BEND_RAMP, help="Move the pitch bend.", example="P#-4096,0,120 C")
def ramp_bend(voice: Voice, reader: Reader) -> None:
    shape = reader.numbers(_BEND_RAMP)
    if len(shape) == _SHORTEST_RAMP and reader.sees_number():  # the manual prints no comma here
        shape.append(reader.number(_STEPS))
    _send_ramp(voice, reader, midi.BEND, 0, shape)


@ramp_command("T#", *_RAMP, help="Move the channel pressure.", example="T#0,100,480,4,240 C2")
def ramp_channel_pressure(voice: Voice, reader: Reader) -> None:
    reader.song.means_pressure = True
    _send_ramp(voice, reader, midi.PRESSURE, 0, reader.numbers(_RAMP))


@ramp_command("K#", _KEY, *_RAMP, help="Move the pressure on one key.", example="K#C3,0,100,480 C")
def ramp_key_pressure(voice: Voice, reader: Reader) -> None:
    key = _read_key(reader)
    _send_ramp(voice, reader, midi.KEY_PRESSURE, key, reader.numbers(_RAMP))


def _controller(voice: Voice, reader: Reader) -> int:
    if voice.controller < 0:
        reader.complain(
            Message("no controller has been named in this track yet; name one, as in Q7,100")
        )
        voice.controller = 0
    return voice.controller


def _read_key(reader: Reader) -> int:
    numeral = reader.pitch() if reader.following() in SEMITONES else reader.numeral(_KEY)
    key = reader.check(_KEY, numeral)
    reader.require(",", Message("after the key"))
    return key


def _send_ramp(voice: Voice, reader: Reader, kind: int, target: int, shape: list[int]) -> None:
    start, end, span, *options = shape
    origin = reader.event_origin()
    if span < _SHORTEST_LIKELY_SPAN and not options and not voice.part.report.error_count:
        message = Message(
            "this ramp from {start} to {end} lasts only {span} ticks;"
            " for a note length, write ~{span}",
            start=start,
            end=end,
            span=span,
        )
        reader.warn("lookalike", message)
    steps = options[0] if options else max(1, span // _TICKS_A_STEP)
    delay = options[1] if len(options) > 1 else 0
    voice.part.budget.foresee(steps + 1, 0, origin)
    for step in range(steps + 1):
        value = ramp(start, end, step, steps)
        _send(voice, kind, target, value, delay + span * step // steps, origin)


def _send(voice: Voice, kind: int, target: int, value: int, delay: int, origin: int) -> None:
    """`target` is the controller or the key, for the kinds of message that have one."""
    tick = voice.now(delay)
    if kind == midi.BEND:
        voice.track.bend(tick, voice.channel, value + midi.BEND_CENTRE, origin)
    elif kind == midi.PRESSURE:
        voice.track.message(tick, kind | voice.channel, value, 0, origin)
    else:
        voice.track.message(tick, kind | voice.channel, target, value, origin)
