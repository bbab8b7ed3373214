"""The spellings that several parts of the document share."""

import re

from gosen.notation.engraving.model import WHOLE

_NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_TYPES = ("breve", "whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th")

TYPE_NAMES = {2 * WHOLE >> halvings: name for halvings, name in enumerate(_TYPES)}
"""By the length of the plain note."""


def element(name: str, text: object, attributes: str = "") -> str:
    """Whatever `text` holds stays text."""
    content = _NOT_XML.sub("", str(text)).translate(_ESCAPES)
    return f"<{name}{attributes and ' '}{attributes}>{content}</{name}>"


def instrument_id(part_number: int, drum: int = 0) -> str:
    return f"P{part_number}-I{drum + 1}"
