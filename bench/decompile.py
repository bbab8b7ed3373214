"""Time `gosen decompile` on seeded MIDI files, as a whole process and with its check.

    python bench/decompile.py [--notes 10000] [--runs 5]

"sequenced" is eight parts on a grid. "played" is one piano part with no two notes alike, which is
the most work for the decompiler; `--tidy` has to follow its beat. Each goes into every dialect.
"""

import argparse
import itertools
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import mido

from gosen.dialects import NAMES

QUARTER = 480


def sequenced(dice, count):
    for channel in (0, 1, 2, 3, 4, 5, 6, 9):
        notes, tick = [], 0
        while len(notes) < count // 8:
            length = QUARTER // dice.choice([1, 2, 2, 4])
            root = dice.randint(48, 72)
            keys = (root, root + 4, root + 7)[: dice.choice([1, 1, 1, 3])]
            notes += [(tick, key, dice.choice([80, 80, 100]), length - 10) for key in keys]
            tick += length
        yield channel, notes[: count // 8]


def played(dice, count):
    notes, tick = [], 0
    for _ in range(count):
        tick += dice.choice([0, 0, 120, 240]) + dice.randint(0, 15)
        notes.append((tick, dice.randint(36, 96), dice.randint(40, 120), dice.randint(60, 700)))
    yield 0, notes


def write_midi(path, parts):
    song = mido.MidiFile(ticks_per_beat=QUARTER)
    for channel, notes in parts:
        strikes = [(tick, velocity, key) for tick, key, velocity, _ in notes]
        releases = [(tick + length, 0, key) for tick, key, _, length in notes]
        track, now = song.add_track(), 0
        for tick, velocity, key in sorted(strikes + releases):
            fields = {"channel": channel, "note": key, "velocity": velocity}
            track.append(mido.Message("note_on", time=tick - now, **fields))
            now = tick
    song.save(path)


def measure(words):
    """The seconds that one run takes on the clock, and of the processor."""
    before, start = os.times(), time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "gosen", "decompile", *words], check=True, stderr=subprocess.DEVNULL
    )
    after, seconds = os.times(), time.perf_counter() - start
    return seconds, sum(after[2:4]) - sum(before[2:4])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--notes", type=int, default=10_000)
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        song, text = Path(folder, "song.mid"), Path(folder, "song.mml")
        for style in (sequenced, played):
            write_midi(song, style(random.Random(0), options.notes))
            for dialect, flags in itertools.product(NAMES, ([], ["--tidy"])):
                words = [song, "-o", text, "--into", dialect, *flags]
                runs = [measure(words) for _ in range(options.runs)]
                clock, processor = map(statistics.median, zip(*runs, strict=True))
                print(
                    f"{style.__name__:<10} {' '.join([dialect, *flags]):<15}"
                    f" {options.notes:,} notes: {clock:.2f} s ({processor:.2f} s of processor),"
                    f" {text.stat().st_size:,} bytes of MML"
                )


if __name__ == "__main__":
    main()
