"""Decompile songs into every dialect, compile them again, and compare the notes.

    python tools/round_trips.py SONG...

The comparison shares no code with the decompiler's own check.
"""

import sys
from pathlib import Path

import gosen
from gosen.dialects import NAMES

DRUMS = 9
SMML_LEAD_IN = 480
# What is odd about the music itself is kept, and so is reported of the text too.
OF_THE_MUSIC = {"no-notes", "shared-channel", "silent-note"}


def expected_notes(score: gosen.Score, dialect: str, resolution: int) -> list[tuple[int, ...]]:
    def rescaled(tick: int) -> int:
        return (2 * tick * resolution + score.resolution) // (2 * score.resolution)

    delay = SMML_LEAD_IN if dialect == "smml" != score.dialect else 0
    notes = []
    for tick, channel, key, velocity, length, _ in score.notes():
        grows = dialect == "he386" or (dialect in ("smml", "mml2q1") and channel != DRUMS)
        length = max(rescaled(tick + length) - rescaled(tick), int(grows))
        notes.append((rescaled(tick) + delay, channel, key, velocity, length))
    return sorted(notes)


def faults(score: gosen.Score, dialect: str, text: str) -> list[str]:
    """What is wrong with the text that the score was decompiled into."""
    again = gosen.compile(text)
    found = [each.message for each in score.warnings if "the MML does not" in each.message]
    found += [each.message for each in again.warnings if each.name not in OF_THE_MUSIC]
    if again.dialect != dialect:
        found.append(f"it is taken for {again.dialect}")
    notes = sorted(note[:5] for note in again.notes())
    if notes != expected_notes(score, dialect, again.resolution):
        found.append("it has other notes")
    return found


def main() -> int:
    failed = False
    for path in map(Path, sys.argv[1:]):
        for dialect in NAMES:
            score = gosen.load(path, quirks=True)
            for fault in faults(score, dialect, gosen.decompile(score, dialect)):
                print(f"{path.name} in {dialect}: {fault}")
                failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
