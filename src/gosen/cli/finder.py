"""Finds Gosen's own modules for an installed program.

Python's general search asks several finders in turn, and lists every folder that it enters. For
the forty modules of an ordinary compile, that is a twentieth of its time. This looks straight at
the three places where a module can be, and leaves all else, and the loading, to Python.
"""

import os
from collections.abc import Sequence
from importlib.machinery import (
    EXTENSION_SUFFIXES,
    ExtensionFileLoader,
    ModuleSpec,
    SourceFileLoader,
)

_PACKAGE = f"{os.sep}__init__.py"
_KINDS = (
    (EXTENSION_SUFFIXES[0], ExtensionFileLoader),
    (".py", SourceFileLoader),
    (_PACKAGE, SourceFileLoader),
)


class Finder:
    def find_spec(
        self, name: str, folders: Sequence[str] | None, target: object = None, /
    ) -> ModuleSpec | None:
        if not (folders and name.startswith("gosen.")):
            return None
        stem = folders[0] + os.sep + name.rpartition(".")[2]
        for ending, loader in _KINDS:
            if os.access(path := stem + ending, os.F_OK):
                spec = ModuleSpec(name, loader(name, path), origin=path)
                spec.has_location = True
                spec.submodule_search_locations = [stem] if ending == _PACKAGE else None
                return spec
        return None
