"""Gosen compiles five dialects of MML to MIDI, EUP, Q1 and sound.

    score = gosen.compile("A C1 cde", dialect="mml2mid")
    gosen.save(score, "song.mid")

The names in `__all__` are the public API. Every submodule is private and may change.
"""

from gosen.api import compile, decompile, dumps, load, save
from gosen.score.score import Note, Score
from gosen.score.track import Track
from gosen.source.diagnostics import CompileError, Diagnostic

__version__ = "0.1.0"

__all__ = [
    "CompileError",
    "Diagnostic",
    "Note",
    "Score",
    "Track",
    "compile",
    "decompile",
    "dumps",
    "load",
    "save",
]
