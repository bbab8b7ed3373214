"""Sheet music as plain values that a test compares."""

from collections import Counter
from fractions import Fraction
from xml.etree import ElementTree

import gosen

_VALUES = {"breve": "B", "whole": "1", "half": "2", "quarter": "4", "eighth": "8"}
_SIGNS = {"-2": "bb", "-1": "b", None: "", "1": "#", "2": "##"}


def sheet(song, dialect="mml2mid"):
    """The document for a score or a text, once every bar of every voice is seen to add up."""
    score = gosen.compile(song, dialect) if isinstance(song, str) else song
    root = ElementTree.fromstring(gosen.dumps(score, "musicxml"))
    for part in root.iter("part"):
        quarter = int(part.findtext(".//divisions"))
        for bar in part:
            if (time := bar.find("attributes/time")) is not None:
                length = Fraction(4 * int(time[0].text), int(time[1].text))
            voices = Counter()
            for note in bar.findall("note"):
                duration = Fraction(int(note.findtext("duration", 0)), quarter)
                assert duration == (
                    _written_length(note) if note.find("type") is not None else length
                )
                voices[note.findtext("voice")] += duration if note.find("chord") is None else 0
            (total,) = set(voices.values())
            assert total < length if bar.get("implicit") else total == length
    return root


def _written_length(note):
    if note.find("grace") is not None:
        return 0
    plain = Fraction(8) if _value(note) == "B" else Fraction(4, int(_value(note)))
    actual, normal = [int(note.findtext(f".//{name}-notes", 1)) for name in ("actual", "normal")]
    return plain * (2 - Fraction(1, 2 ** len(note.findall("dot")))) * normal / actual


def _value(note):
    name = note.findtext("type")
    return _VALUES.get(name) or name[:-2]


def line(root, voice=1, part=0):
    """As `C4+E4:4.~ r:8/3 D4:4' | R`: a dotted and tied chord, a triplet rest, a staccato, and an
    empty bar."""
    bars = []
    for bar in root.findall("part")[part]:
        words = []
        for note in bar.findall(f"note[voice='{voice}']"):
            name = _name(note)
            if note.find("chord") is not None:
                words[-1] = words[-1].replace(":", f"+{name}:")
            elif note.find("type") is None:
                words.append("R")
            else:
                tuplet = note.findtext(".//actual-notes")
                words.append(
                    f"{name}:{'grace' if note.find('grace') is not None else _value(note)}"
                    + "." * len(note.findall("dot"))
                    + (f"/{tuplet}" if tuplet else "")
                    + "'" * len(note.findall(".//staccato"))
                    + "~" * len(note.findall("tie[@type='start']"))
                )
        bars.append(" ".join(words))
    return " | ".join(bars)


def _name(note):
    if note.find("rest") is not None:
        return "r"
    place = note.find("pitch") if note.find("pitch") is not None else note.find("unpitched")
    return place[0].text + _SIGNS[place.findtext("alter")] + place[-1].text


def texts(root, path):
    return [found.text for found in root.iterfind(f".//{path}")]


def by_bar(root, path, part=0):
    """For each element: its bar's number, and its texts joined, or else its name."""
    return [
        (int(bar.get("number")), " ".join(found.itertext()) or found.tag)
        for bar in root.findall("part")[part]
        for found in bar.iterfind(f".//{path}")
    ]
