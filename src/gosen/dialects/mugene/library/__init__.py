"""The standard library: mugene's everyday commands, written in mugene."""

import os

from gosen.source.messages import Message

PARTS = ("notes", "controllers", "spectra", "drums", "nrpn", "gs")

ORIGINAL_FILES = {
    "default-macro.mml": ("notes", "controllers", "spectra"),
    "drum-part.mml": ("drums",),
    "nrpn-gs-xg.mml": ("nrpn",),
    "gs-sysex.mml": ("gs",),
}
"""What a song gets when it includes a part of the original's library by name."""

COST = 20_000  # in steps, of including such a part

ADDITIONS = "ng"
ADDED = (
    *("V=", "E=", "M=", "P=", "PAN=", "RSD=", "CSD=", "DSD=", "B=", "t=", "TVF_CUTOFF="),
    *("TVF_RESO=", "COFF=", "COFF", "COFF+", "COFF-", "PORTATIME", "RPNX", "NRPNX"),
    *("ALL_SOUNDS_OFF", "RESET_ALL_CONTROLLERS", "ALL_NOTES_OFF", "OMNI_MODE_OFF"),
    *("OMNI_MODE_ON", "NOP_STR"),
)
"""The macros of that part, which has what mugene-ng adds."""
ADDED_VARIABLE = "__cutoff"

MIDI_2 = (
    *("BEND_PN", "PN_PITCH", "Bn=", "Bn+", "Bn-", "Bc=", "Bc+", "Bc-", "Bc_", "Bct"),
    *("PN_MANAGEMENT", "PNRCC", "PNACC", "RPNREL", "NRPNREL", "CC_OLD", "__MIDI_NG"),
    *("__FLEX_BINARY", "__FLEX_TEXT", "__PER_NOTE", "__PER_NOTE_RESET", "__LET_PN"),
)
"""What mugene-ng has only for MIDI 2.0."""
MIDI_2_VARIABLES = ("__latest_note", "__bend_pn")


def needs_midi_2(name: str) -> Message:
    return Message("mugene-ng's {name} needs MIDI 2.0, and Gosen writes MIDI 1.0", name=name)


def needs_vocaloid(name: str) -> Message:
    return Message("{name} is not supported: Gosen writes no Vocaloid files", name=name)


UNSUPPORTED_FILES = {
    "vsq-support.mml": needs_vocaloid("vsq-support.mml"),
    "default-macro2.mml": needs_midi_2("default-macro2.mml"),
}


def path(part: str) -> str:
    return os.path.join(os.path.dirname(__file__), f"{part}.mugene")


def text(part: str) -> str:
    with open(path(part), "rb", buffering=0) as file:  # spares a buffer and a text wrapper
        return file.read().decode().replace("\r\n", "\n")


def whole_text() -> str:
    """The parts that every song has, as one file for a user to edit."""
    return "\n\n".join(text(part) for part in PARTS)
