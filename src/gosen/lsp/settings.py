"""The editor's settings, laid over the options of the command line."""

import os
from collections.abc import Mapping

from gosen import dialects
from gosen.dialects.context import Options
from gosen.source.messages import Message, MessageError

_DETECT = "auto"


class BadSetting(MessageError):
    pass


def configured(options: Options, settings: object, root: str) -> Options:
    """`settings` may stand in a section "gosen". Relative folders start from `root`."""
    if isinstance(settings, Mapping):
        settings = settings.get("gosen", settings)
    given = settings if isinstance(settings, Mapping) else {}
    dialect = str(given.get("dialect") or _DETECT).lower()
    if dialect not in (_DETECT, *dialects.NAMES):
        choices = ", ".join((_DETECT, *dialects.NAMES))
        raise BadSetting(
            Message(
                'there is no dialect "{dialect}"; choose from {choices}',
                dialect=dialect,
                choices=choices,
            )
        )
    folders = given.get("includeDirs") or []
    if not (isinstance(folders, list) and all(isinstance(folder, str) for folder in folders)):
        raise BadSetting(Message("includeDirs must be a list of folders"))
    added = [os.path.abspath(os.path.join(root, os.path.expanduser(path))) for path in folders]
    return options.replace(
        strict=False,  # nothing is written, and a song with a warning should keep its hints
        dialect=options.dialect if dialect == _DETECT else dialect,
        include_dirs=tuple(dict.fromkeys([*added, *map(os.path.abspath, options.include_dirs)])),
    )


def for_language(options: Options, language_id: str) -> Options:
    """A file that the editor calls by a dialect's name is in that dialect."""
    name = language_id.lower()
    return options.replace(dialect=name) if name in dialects.NAMES else options
