"""What the tests of the spellers for mugene, smml, HE386 and MML2Q1 share.

A song is a score, or mml2mid source.
"""

import re

import gosen
from tools.round_trips import faults


def _score_of(song):
    return gosen.compile(song, "mml2mid") if isinstance(song, str) else song


def text_of(song, dialect):
    """The text, once it has been seen to keep the notes."""
    score = _score_of(song)
    text = gosen.decompile(score, dialect)
    assert faults(score, dialect, text) == []
    return text


def rows_of(song, dialect, comment):
    """The text's rows, without the comments that match, or the blanks that align them."""
    rows = [re.sub(comment, "", row).strip() for row in text_of(song, dialect).splitlines()]
    return [re.sub("   +", " ", row) for row in rows if row]


def losses(song, dialect):
    """The warnings that decompiling adds."""
    score = _score_of(song)
    before = score.warnings
    gosen.decompile(score, dialect)
    return sorted(warning.message for warning in score.warnings if warning not in before)
