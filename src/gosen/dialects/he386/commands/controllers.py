"""Programs, pan, pitch bend, controllers and tempo.

A part remembers the values that were written. The track's treatment changes only what is sent.
"""

from gosen.dialects.he386.output.track_filters import SEMITONE_BEND
from gosen.dialects.he386.song import Line, Song
from gosen.dialects.he386.syntax.arguments import PROGRAM
from gosen.dialects.he386.table import TABLE
from gosen.dialects.table import Argument, Number
from gosen.score import midi
from gosen.score.arithmetic import clamp, divide_toward_zero
from gosen.score.euphony import header, packets
from gosen.source.messages import Message, Phrase
from gosen.system.typing import Final

command: Final = TABLE.topic("controllers")
time_command: Final = TABLE.topic("time")

_PAN: Final = Number("pan", -15, 15, optional=True)
_FINE_PAN: Final = Number("pan", -64, 63, optional=True)
_SIDE: Final = Number("pan", 1, 15, relative=True)
_FINE_SIDE: Final = Number("pan", 1, 63, relative=True)
_BEND: Final = Number("bend", -8192, 8191)
_BEND_PERCENT: Final = Number("bend in percent", -10000, 10000)
_INTERVAL: Final = Number("interval", -96, 96, optional=True)
_DEPTH: Final = Number("modulation", 0, 127)
_CONTROLLER: Final = Number("controller", 0, 127)
_VALUE: Final = Number("value", 0, 127)
_TEMPO: Final = Number("tempo", header.SLOWEST, header.FASTEST, relative=True)
_METER_NUMBERS: Final = (1, 2, 3, 4, 6, 8, 12, 16)
_PAN_STEP: Final = 4
_LEFT: Final = -1
_RIGHT: Final = 1


def prepare_for(song: Song, key: int, origin: int) -> None:
    """Send what `.noteasn` wants before a note on this key."""
    voice, filters = song.voice, song.filters()
    if key in filters.key_programs:
        _send_program(song, filters.key_programs[key], origin)
    if filters.pan_offsets:
        _send_pan(song, voice.pan + filters.pan_offsets.get(key, 0), origin)
    if filters.volume_offsets:
        send_volume(song, voice.volume + filters.volume_offsets.get(key, 0), origin)
    if filters.bend_offsets:
        _send_bend(song, voice.bend + filters.bend_offsets.get(key, 0), origin)


def send_volume(song: Song, volume: int, origin: int) -> None:
    volume = song.filters().volume.apply(volume, song.dice)
    song.send(midi.CONTROL, midi.VOLUME, volume, origin)


def _send_program(song: Song, program: int, origin: int) -> None:
    song.send(midi.PROGRAM, song.filters().programs.get(program, program) - 1, 0, origin)


def _send_pan(song: Song, pan: int, origin: int) -> None:
    pan = song.filters().pan.apply(pan, song.dice)
    song.send(midi.CONTROL, midi.PAN, 64 + pan, origin)


def _send_bend(song: Song, bend: int, origin: int) -> None:
    value = midi.BEND_CENTRE + song.filters().bend.apply(bend, song.dice)
    song.send(midi.BEND, value & 0x7F, value >> 7, origin)


@command("@", PROGRAM, help="Change the program, counted from 1.", example="@14 c")
def change_program(line: Line) -> None:
    _send_program(line.song, line.number(PROGRAM), line.origin())


@command("%c", _PAN, help="Pan: negative is left, and 0 or nothing the centre.", example="%c-5 c")
def pan(line: Line) -> None:
    _set_pan(line, _coarse(_position(line, _PAN)))


@command("%c#", _FINE_PAN, help="The same in MIDI's own steps.", example="%c#20 c")
def fine_pan(line: Line) -> None:
    _set_pan(line, _position(line, _FINE_PAN))


@command("%l", _SIDE, help="Pan to the left; with a sign, further or less far.", example="%l9 c")
def pan_left(line: Line) -> None:
    _pan_to_side(line, _LEFT, fine=False)


@command("%l#", _FINE_SIDE, help="The same in MIDI's own steps.", example="%l#+10 c")
def fine_pan_left(line: Line) -> None:
    _pan_to_side(line, _LEFT, fine=True)


@command("%r", _SIDE, help="Pan to the right; with a sign, further or less far.", example="%r+2 c")
def pan_right(line: Line) -> None:
    _pan_to_side(line, _RIGHT, fine=False)


@command("%r#", _FINE_SIDE, help="The same in MIDI's own steps.", example="%r#40 c")
def fine_pan_right(line: Line) -> None:
    _pan_to_side(line, _RIGHT, fine=True)


def _position(line: Line, argument: Number) -> int:
    return line.number(argument) if line.cursor.sees("+-0123456789") else 0


def _coarse(position: int) -> int:
    """Fifteen steps reach the very end on each side: -64 and 63."""
    if position < 0:
        return _PAN_STEP * position - 4
    return _PAN_STEP * position + 3 if position else 0


def _pan_to_side(line: Line, side: int, fine: bool) -> None:
    if line.sees_sign():
        step = 1 if fine else _PAN_STEP
        change = side * step * line.change(_SIDE, 128 // step)
        _set_pan(line, clamp(line.song.voice.pan + change, -64, 63))
    elif fine:
        _set_pan(line, side * line.number(_FINE_SIDE))
    else:
        _set_pan(line, _coarse(side * line.number(_SIDE)))


def _set_pan(line: Line, position: int) -> None:
    line.song.voice.pan = position
    _send_pan(line.song, position, line.origin())


@command("u", _BEND, help="Bend the pitch.", example="u-682 c8& u0 c")
def bend(line: Line) -> None:
    _set_bend(line, line.number(_BEND))


@command(
    "u%",
    _BEND_PERCENT,
    _INTERVAL,
    help="Bend by a share of the semitone (`bdif`) at the last key, or that far from it.",
    example="c& u%200 c",
)
def bend_by_ratio(line: Line) -> None:
    percent = line.number(_BEND_PERCENT)
    key = line.song.voice.note_key + (line.number(_INTERVAL) if line.take(",") else 0)
    width = line.song.filters().bend_widths.get(clamp(key, 0, 127), SEMITONE_BEND)
    _set_bend(line, _held(line, _BEND, divide_toward_zero(width * percent, 100)))


def _held(line: Line, argument: Number, value: int) -> int:
    held = clamp(value, argument.low, argument.high)
    # A full bend upward is one step beyond the top.
    if held != value and (argument is not _BEND or value != _BEND.high + 1):
        message = Message(
            "this makes the {name} {value}, so it stops at {held}; write a smaller number",
            name=argument.name,
            value=value,
            held=held,
        )
        line.warn("out-of-range", message)
    return held


def _set_bend(line: Line, value: int) -> None:
    line.song.voice.bend = value
    _send_bend(line.song, value, line.origin())


@command("*", _DEPTH, help="Set the modulation depth.", example="*40 c")
def modulate(line: Line) -> None:
    line.song.send(midi.CONTROL, midi.MODULATION, line.number(_DEPTH), line.origin())


@command("~", help="Full modulation: `*127`.", example="~ c")
def modulation_on(line: Line) -> None:
    line.song.send(midi.CONTROL, midi.MODULATION, 127, line.origin())


@command("_", help="No modulation: `*0`.", example="~ c _ d")
def modulation_off(line: Line) -> None:
    line.song.send(midi.CONTROL, midi.MODULATION, 0, line.origin())


@command("@c", _CONTROLLER, _VALUE, help="Send a control change, unfiltered.", example="@c64/127")
def control(line: Line) -> None:
    _control(line, "/")


@command("?0/", _CONTROLLER, _VALUE, help="The same, with a comma.", example="?0/91,40")
def extended_control(line: Line) -> None:
    _control(line, ",")


def _control(line: Line, separator: str) -> None:
    number = line.number(_CONTROLLER)
    line.expect(separator)
    line.song.send(midi.CONTROL, number, line.number(_VALUE), line.origin())


@time_command("t", _TEMPO, help="Set the tempo of the whole song.", example="t132 c t-12 d")
def set_tempo(line: Line) -> None:
    song = line.song
    if line.sees_sign():
        song.tempo = _held(line, _TEMPO, song.tempo + line.integer(_TEMPO.name))
    else:
        song.tempo = line.number(_TEMPO)
    song.send(packets.TEMPO, song.tempo, 0, line.origin())


@time_command(
    "%s",
    Argument("beats/unit"),
    help="A time signature. It is checked and ignored: bars are always 4/4.",
    example="%s3/4",
)
def meter(line: Line) -> None:
    beats = line.integer(Phrase("beats"))
    line.expect("/")
    if line.integer(Phrase("unit")) not in _METER_NUMBERS or beats not in _METER_NUMBERS:
        raise line.fault(Message("a time signature is made of 1, 2, 3, 4, 6, 8, 12 and 16"))
