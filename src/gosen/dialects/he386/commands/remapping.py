"""The control lines that set up a track's treatment: `.noteasn`, `.progasn` and `.filter`."""

from gosen.dialects.he386.output.track_filters import Filter
from gosen.dialects.he386.song import Line
from gosen.dialects.he386.syntax.arguments import KEY, PROGRAM, TRACK
from gosen.dialects.he386.table import TABLE
from gosen.dialects.table import Argument, Number
from gosen.source.messages import Message
from gosen.system.typing import Final

command: Final = TABLE.topic("assigning")

_OFFSET: Final = Number("offset", -127, 127)
_BEND_OFFSET: Final = Number("offset", -8191, 8191)
_BEND_WIDTH: Final = Number("bend width", 1, 8192)
_RATE: Final = Number("rate", 0, 200)


@command(
    ".noteasn",
    TRACK,
    Argument("kind"),
    Argument("keys:value ..."),
    help="Treat some keys of a track differently.",
    example=".noteasn 0 note 60:36 62-64:38",
)
def assign_notes(line: Line) -> None:
    filters = line.song.track_filters[line.track()]
    kinds = {
        "note": (filters.keys, KEY),
        "pan": (filters.pan_offsets, _OFFSET),
        "bend": (filters.bend_offsets, _BEND_OFFSET),
        "vel": (filters.velocity_offsets, _OFFSET),
        "vol": (filters.volume_offsets, _OFFSET),
        "prog": (filters.key_programs, PROGRAM),
        "bdif": (filters.bend_widths, _BEND_WIDTH),
    }
    table, values = kinds[line.choice(kinds)]
    filters.assigns_notes = True
    table.update(line.numbered_pairs(KEY, values))


@command(
    ".progasn",
    TRACK,
    Argument("programs:program ..."),
    help="Send another program than the one written.",
    example=".progasn 0 1:49",
)
def assign_programs(line: Line) -> None:
    line.song.track_filters[line.track()].programs.update(line.numbered_pairs(PROGRAM, PROGRAM))


@command(
    ".filter",
    TRACK,
    Argument("vel, vol, pan or bnd"),
    Argument("setting:value ..."),
    help="Change every velocity, volume, pan or bend of a track.",
    example=".filter 0 vel rnd:8 max:110",
)
def set_filter(line: Line) -> None:
    filters = line.song.track_filters[line.track()]
    choices = {
        "vel": filters.velocity,
        "vol": filters.volume,
        "pan": filters.pan,
        "bnd": filters.bend,
    }
    chosen = choices[line.choice(choices)]
    chosen.is_adjusted = True
    given = {_adjust(chosen, line)}
    while line.begin():
        setting = _adjust(chosen, line)
        if setting in given:
            message = Message(
                "this replaces the {setting} before it; write only one", setting=setting
            )
            line.warn("ignored", message)
        given.add(setting)
    if chosen.minimum > chosen.maximum:
        message = Message(
            "min:{minimum} is above max:{maximum}, so every value is {maximum}; exchange them",
            minimum=chosen.minimum,
            maximum=chosen.maximum,
        )
        line.song.context.report.warn("ignored", line.name_origin, message)


def _adjust(chosen: Filter, line: Line) -> str:
    """Read one setting, and return its name. `add` and `sub` are one and the same."""
    setting = line.choice(("add", "sub", "rnd", "rate", "min", "max", "bit"))
    line.expect(":")
    values = 1 << chosen.width
    match setting:
        case "add":
            chosen.offset = line.number(Number("offset", 0, values - 1))
        case "sub":
            chosen.offset = -line.number(Number("offset", 0, values - 1))
        case "rnd":
            chosen.spread = line.number(Number("random spread", 0, values // 2))
        case "rate":
            chosen.rate = line.number(_RATE)
        case "min":
            chosen.minimum = line.number(Number("minimum", chosen.low, chosen.high))
        case "max":
            chosen.maximum = line.number(Number("maximum", chosen.low, chosen.high))
        case "bit":
            chosen.bits = line.number(Number("number of bits", 0, chosen.width))
    return "add/sub" if setting in ("add", "sub") else setting
