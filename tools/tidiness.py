"""Measure how short `gosen decompile --tidy` writes songs, and how many notes it keeps.

    python tools/tidiness.py SONG[=MOST]...

The measure is characters of mml2mid a note, without blanks and comments. It fails if a song needs
more than MOST, or keeps under 98% of its notes.
"""

import re
import sys
from collections import Counter
from pathlib import Path

import gosen

LEAST_KEPT = 0.98
STRING_OR_COMMENT = re.compile(r'("(?:\\.|[^"\\])*")|/\*.*?\*/|;.*')


def keys_of(score: gosen.Score) -> Counter[tuple[int, int]]:
    return Counter((note.channel, note.key) for note in score.notes())


def is_tidy(path: Path, most: float) -> bool:
    score = gosen.load(path)
    text = gosen.decompile(score, tidy=True)
    before, after = keys_of(score), keys_of(gosen.compile(text, "mml2mid"))
    size = len("".join(STRING_OR_COMMENT.sub(r"\1", text).split())) / before.total()
    kept = (before & after).total() / before.total()
    print(f"{path.name}: {size:.1f} characters a note, {kept:.1%} of the notes kept")
    return size <= most and kept >= LEAST_KEPT


if __name__ == "__main__":
    songs = [word.partition("=") for word in sys.argv[1:]]
    results = [is_tidy(Path(path), float(most or "inf")) for path, _, most in songs]
    sys.exit(not all(results))
