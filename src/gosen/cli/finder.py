"""Finds Gosen's own modules for an installed program.

Python's general search asks several finders in turn, and lists every folder that it enters. For
the forty modules of an ordinary compile, that is a twentieth of its time. This looks straight at
the three places where a module can be, and leaves all else to Python.
"""

import io
import os
from importlib.machinery import (
    EXTENSION_SUFFIXES,
    ExtensionFileLoader,
    ModuleSpec,
    SourceFileLoader,
)

from gosen.system.typing import Sequence


class _Loader(SourceFileLoader):
    def get_data(self, path: str) -> bytes:
        """Without a buffer, which takes longer to set up than a module takes to read."""
        with io.FileIO(path) as file:
            return file.readall()


_PACKAGE = f"{os.sep}__init__.py"
_KINDS = (
    (EXTENSION_SUFFIXES[0], ExtensionFileLoader),
    (".py", _Loader),
    (_PACKAGE, _Loader),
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
                spec.cached = ""  # the loader works this out for itself, and once is enough
                spec.submodule_search_locations = [stem] if ending == _PACKAGE else None
                return spec
        return None
