"""File formats, one module each, imported only when used. Private.

A module has `write(score, options) -> bytes`. If its format can be read, it also has
`read(data, report, budget) -> Score`. Both warn through the score's reporter and raise `Fault`.
`audio` writes several formats, and is told which.
"""

import os
from importlib import import_module

from gosen.formats.options import WriteOptions
from gosen.score.score import Score
from gosen.source.limits import Budget
from gosen.source.report import Reporter

_WRITERS = {
    "mid": "smf",
    "eup": "eup",
    "q1": "q1",
    "p1": "p1",
    "svg": "roll",
    "musicxml": "musicxml",
}
_READERS = {"mid": "smf_reader", "eup": "eup", "q1": "q1"}
_ALIASES = {"midi": "mid", "smf": "mid"}
_LONGEST_WRAPPER = 1024  # before a MIDI file's header, as MacBinary has

AUDIO = ("wav", "flac", "ogg", "mp3")
WRITABLE = (*_WRITERS, *AUDIO)


def format_named(name: str) -> str | None:
    """The format that a word such as "MIDI" or ".eup" means."""
    name = name.lower().removeprefix(".")
    name = _ALIASES.get(name, name)
    return name if name in WRITABLE else None


def format_of(path: str) -> str | None:
    return format_named(os.path.splitext(path)[1])


def readable_format(path: str, data: bytes) -> str | None:
    """The format of an input, or None if it should be MML."""
    if data.startswith(b"MThd\0") or (data.startswith(b"RIFF") and data[8:12] == b"RMID"):
        return "mid"
    found = format_of(path)
    if found in _READERS:
        return found
    return "mid" if b"MThd\0\0\0\6" in data[:_LONGEST_WRAPPER] else None


def is_write_only(path: str) -> bool:
    return format_of(path) in set(WRITABLE) - _READERS.keys()


def write(score: Score, format_name: str, options: WriteOptions) -> bytes:
    if format_name in AUDIO:
        from gosen.formats import audio

        return audio.write(score, format_name, options)
    data: bytes = import_module(f"{__name__}.{_WRITERS[format_name]}").write(score, options)
    return data


def read(
    data: bytes, format_name: str, report: Reporter, budget: Budget, to_copy: bool = False
) -> Score:
    """Tracks that are read `to_copy` into a song keep their own events, and gain none."""
    if to_copy and format_name == "mid":
        from gosen.formats import smf_reader

        return smf_reader.read_tracks(data, report, budget)
    score: Score = import_module(f"{__name__}.{_READERS[format_name]}").read(data, report, budget)
    return score
