"""Loads the compiled modules that every compile needs, for a command that must start quickly.

Compiled code reaches a module of its own library directly, whereas plain code has to find and load
a file for each. So they are all imported from here, the lowest layer first.
"""

# ruff: noqa: F401, I001
from gosen.source import characters, cursor, file, index, limits, origins, sources
from gosen.score import track, wire, checks
from gosen.dialects import context, detection, habits
from gosen.formats import smf
