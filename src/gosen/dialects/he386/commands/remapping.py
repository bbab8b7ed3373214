"""The control lines that set up a track's treatment: `.noteasn`, `.progasn` and `.filter`."""

from typing import Final

from gosen.dialects.commands import Argument, Number
from gosen.dialects.he386.arguments import KEY, PROGRAM, TRACK
from gosen.dialects.he386.song import Line
from gosen.dialects.he386.table import TABLE
from gosen.dialects.he386.treatment import Filter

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
    treatment = line.song.treatments[line.track()]
    kinds = {
        "note": (treatment.keys, KEY),
        "pan": (treatment.pan_offsets, _OFFSET),
        "bend": (treatment.bend_offsets, _BEND_OFFSET),
        "vel": (treatment.velocity_offsets, _OFFSET),
        "vol": (treatment.volume_offsets, _OFFSET),
        "prog": (treatment.key_programs, PROGRAM),
        "bdif": (treatment.bend_widths, _BEND_WIDTH),
    }
    table, values = kinds[line.choice(kinds)]
    table.update(line.numbered_pairs(KEY, values))


@command(
    ".progasn",
    TRACK,
    Argument("programs:program ..."),
    help="Send another program than the one written.",
    example=".progasn 0 1:49",
)
def assign_programs(line: Line) -> None:
    line.song.treatments[line.track()].programs.update(line.numbered_pairs(PROGRAM, PROGRAM))


@command(
    ".filter",
    TRACK,
    Argument("vel, vol, pan or bnd"),
    Argument("setting:value ..."),
    help="Change every velocity, volume, pan or bend of a track.",
    example=".filter 0 vel rnd:8 max:110",
)
def set_filter(line: Line) -> None:
    treatment = line.song.treatments[line.track()]
    filters = {
        "vel": treatment.velocity,
        "vol": treatment.volume,
        "pan": treatment.pan,
        "bnd": treatment.bend,
    }
    chosen = filters[line.choice(filters)]
    _adjust(chosen, line)
    while line.begin():
        _adjust(chosen, line)


def _adjust(chosen: Filter, line: Line) -> None:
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
