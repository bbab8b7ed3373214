"""The registry of dialects, and what they share. Private.

Each is a package of the same shape, and its `DIALECT` record is all that the rest of Gosen knows
of it. A front end prints nothing, writes no file and keeps no state between songs.
"""

from importlib import import_module

from gosen.dialects.record import Dialect

NAMES = ("mml2mid", "mugene", "smml", "he386", "mml2q1")


def named(name: str) -> Dialect:
    """This loads only the record and the signs. The stages load when they are first used."""
    dialect: Dialect = import_module(f"{__name__}.{name}").DIALECT
    return dialect
