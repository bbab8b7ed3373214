"""Velocity and volume. A coarse velocity is a level: a place in the table that `.vdef` fills."""

from gosen.dialects.he386.commands import controllers
from gosen.dialects.he386.song import Line
from gosen.dialects.he386.table import TABLE
from gosen.dialects.table import Number
from gosen.score.arithmetic import clamp
from gosen.source.messages import Message
from gosen.system.typing import Final

command: Final = TABLE.topic("dynamics")

_LEVEL: Final = Number("velocity level", 0, 15, optional=True, relative=True)
_VELOCITY: Final = Number("velocity", 1, 127, optional=True, relative=True)
_VOLUME: Final = Number("volume", 0, 127, optional=True, relative=True)
_ACCENT_LEVEL: Final = Number("velocity level", 1, 15, relative=True)
_ACCENT_VELOCITY: Final = Number("velocity", 1, 127, relative=True)
_LEVELS: Final = Number("number of levels", 1, 15, optional=True)
_AMOUNT: Final = Number("change of velocity", 1, 127, optional=True)
_DEFINED_LEVEL: Final = Number("velocity level", 0, 15)
_DEFINED_VELOCITY: Final = Number("velocity", 0, 127)


@command(
    "v",
    _LEVEL,
    _VOLUME,
    help="Set the velocity by level, or after a comma the volume (controller 7), or both.",
    example="v12 c v-2,100 d v,+10 e",
)
def set_level(line: Line) -> None:
    if not _sees_volume(line):
        _set_level(line, _level(line, _LEVEL))
    _volume(line)


@command("v#", _VELOCITY, _VOLUME, help="The same with an exact velocity.", example="v#100 c")
def set_velocity(line: Line) -> None:
    if not _sees_volume(line):
        _set_velocity(line, _velocity(line, _VELOCITY))
    _volume(line)


command.add(
    "@v", _VELOCITY, _VOLUME, help="The same as `v#`.", example="@v+8 c", action=set_velocity
)


@command("]", _LEVELS, help="Louder by one level, or by several.", example="c ]d ]2e")
def louder(line: Line) -> None:
    voice = line.song.voice
    levels = _amount(line, _LEVELS)
    if voice.open_brackets and levels > 1:
        _check_loop(line, levels)
    voice.open_brackets = 0
    _set_level(line, _moved_level(line, levels))


@command("[", _LEVELS, help="Softer by one level, or by several.", example="c [d [2e")
def softer(line: Line) -> None:
    voice = line.song.voice
    voice.open_brackets = 0 if line.cursor.sees_digit() else voice.open_brackets + 1
    _set_level(line, _moved_level(line, -_amount(line, _LEVELS)))


@command("]#", _AMOUNT, help="Raise the velocity by one, or by more.", example="c ]#10d")
def slightly_louder(line: Line) -> None:
    _set_velocity(line, _moved_velocity(line, _amount(line, _AMOUNT)))


@command("[#", _AMOUNT, help="Lower the velocity by one, or by more.", example="c [#10d")
def slightly_softer(line: Line) -> None:
    _set_velocity(line, _moved_velocity(line, -_amount(line, _AMOUNT)))


@command("!", _ACCENT_LEVEL, help="Accent: `v` for the next note alone.", example="!15c d !+2e")
def accent(line: Line) -> None:
    line.song.voice.accent = line.song.velocities[_level(line, _ACCENT_LEVEL)]


@command("!#", _ACCENT_VELOCITY, help="The same with an exact velocity.", example="!#+8c d")
def fine_accent(line: Line) -> None:
    line.song.voice.accent = _velocity(line, _ACCENT_VELOCITY)


@command(
    ".vdef",
    _DEFINED_LEVEL,
    _DEFINED_VELOCITY,
    help="Give levels other velocities. A velocity of 0 is silent.",
    example=".vdef 0:0 15:120",
)
def define_levels(line: Line) -> None:
    for level, velocity in line.numbered_pairs(_DEFINED_LEVEL, _DEFINED_VELOCITY):
        line.song.velocities[level] = velocity


def _check_loop(line: Line, count: int) -> None:
    """Any two of these signs show that `]2` is meant as dynamics."""
    stands_apart = line.cursor.code[line.start - 1] == " "
    leans_on_next = line.cursor.sees("abcdefgn")
    undoes_them = count == line.song.voice.open_brackets
    if [stands_apart, leans_on_next, undoes_them].count(True) < 2:
        message = Message(
            "'[' and ']' change the velocity, and repeat nothing; a loop is written (cde){count}",
            count=count,
        )
        line.warn("lookalike", message)


def _sees_volume(line: Line) -> bool:
    line.cursor.skip()
    return line.cursor.sees(",")


def _volume(line: Line) -> None:
    if line.take(","):
        voice = line.song.voice
        if line.sees_sign():
            voice.volume = clamp(voice.volume + line.change(_VOLUME, _VOLUME.high), 0, 127)
        else:
            voice.volume = line.number(_VOLUME)
        controllers.send_volume(line.song, voice.volume, line.origin())


def _amount(line: Line, argument: Number) -> int:
    return line.number(argument) if line.cursor.sees_digit() else 1


def _level(line: Line, argument: Number) -> int:
    if line.sees_sign():
        return _moved_level(line, line.change(argument, _LEVEL.high))
    return line.coarse(argument, _VELOCITY)


def _velocity(line: Line, argument: Number) -> int:
    if line.sees_sign():
        return _moved_velocity(line, line.change(argument, _VELOCITY.high))
    return line.number(argument)


def _moved_level(line: Line, change: int) -> int:
    return _held(line, line.song.voice.level + change, _LEVEL)


def _moved_velocity(line: Line, change: int) -> int:
    return _held(line, line.song.voice.velocity + change, _VELOCITY)


def _held(line: Line, value: int, argument: Number) -> int:
    if line.song.options.velocity_error:
        argument.check(value, line.origin())
    return clamp(value, argument.low, argument.high)


def _set_level(line: Line, level: int) -> None:
    voice = line.song.voice
    voice.level, voice.velocity = level, line.song.velocities[level]


def _set_velocity(line: Line, velocity: int) -> None:
    voice = line.song.voice
    voice.level, voice.velocity = velocity // 8, velocity
