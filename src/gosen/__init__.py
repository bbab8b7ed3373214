"""Gosen compiles five dialects of MML to MIDI, EUP, Q1 and sound.

    score = gosen.compile("A C1 cde", dialect="mml2mid")
    gosen.save(score, "song.mid")

The names in `__all__` are the public API. Every submodule is private and may change.
"""

from importlib import import_module

from gosen.system.typing import TYPE_CHECKING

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

if TYPE_CHECKING:
    from gosen.api import compile, decompile, dumps, load, save
    from gosen.score.note import Note
    from gosen.score.score import Score
    from gosen.score.track import Track
    from gosen.source.diagnostics import CompileError, Diagnostic
else:
    # Each name is loaded on its first use, since the commands start here too and need none.
    _MODULES = {
        **dict.fromkeys(("compile", "decompile", "dumps", "load", "save"), "gosen.api"),
        **dict.fromkeys(("CompileError", "Diagnostic"), "gosen.source.diagnostics"),
        "Note": "gosen.score.note",
        "Score": "gosen.score.score",
        "Track": "gosen.score.track",
    }

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(_MODULES[name]), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
