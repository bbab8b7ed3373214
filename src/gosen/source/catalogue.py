"""The translations, read straight from their gettext catalogue, so that no build has to compile it.

tools/translations.py writes the catalogue, and checks that it holds nothing that is not read here.
"""

import os
import re
from functools import cache

_ENTRY = re.compile(r'^msgid "(.+)"\nmsgstr "(.+)"$', re.MULTILINE)
_ESCAPE = re.compile(r"\\(.)")
_CONTROLS = {"n": "\n", "t": "\t"}


@cache
def load(language: str) -> dict[str, str]:
    """Each translation by its English. One that is still empty is left out."""
    folder = os.path.dirname(os.path.dirname(__file__))
    with open(os.path.join(folder, "locale", f"{language}.po"), encoding="utf-8") as file:
        text = file.read().replace('"\n"', "")  # joins the lines of a long string
    return {_unescaped(english): _unescaped(words) for english, words in _ENTRY.findall(text)}


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: _CONTROLS.get(found[1], found[1]), text)
