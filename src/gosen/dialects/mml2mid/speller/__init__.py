"""The speller for mml2mid. It writes only what the original compiler, version 5.30b, accepts."""

from gosen.decompile.mml2mid.page import CAPACITY, spell

__all__ = ["CAPACITY", "spell"]
