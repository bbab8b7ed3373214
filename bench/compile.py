"""Time whole `gosen build` processes, beside `python -c pass` and any original compilers.

    .venv/bin/python bench/compile.py [--original DIALECT=COMMAND]... [--song DIALECT=FILE]...
    .venv/bin/python bench/compile.py --beside OTHER/bin/gosen

Run it with the Python in which Gosen is installed. The programs of a row take turns, so that a
change in the machine's load falls on all of them alike; times are medians, and memory is the peak.
Gosen is left to detect the dialect. Needs a POSIX system.
"""

import argparse
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import songs

GOSEN = str(Path(sys.executable).with_name("gosen"))
BARE_PYTHON = [sys.executable, "-c", "pass"]
SIZES = {"13 KB": 13_000, "130 KB": 130_000, "1.3 MB": 1_300_000}
ORIGINAL_ARGUMENTS = {
    "mml2mid": ["{song}", "{out}"],
    "mugene": ["--output:{out}", "{song}"],
    "smml": ["-V", "-i", "{song}", "-o", "{out}"],
}
PATIENCE = 60  # seconds; an original that needs longer is left out of the larger sizes
MANY = 1000


class Timing:
    def __init__(self, command: list[str]) -> None:
        self.command = command
        self.times: list[float] = []
        self.megabytes = 0.0
        self.failed = False

    @property
    def seconds(self) -> float:
        return statistics.median(self.times)

    def run_once(self, folder: Path) -> None:
        quiet = subprocess.DEVNULL
        start = time.perf_counter()
        process = subprocess.Popen(self.command, cwd=folder, stdout=quiet, stderr=quiet)
        _, status, usage = os.wait4(process.pid, 0)
        self.times.append(time.perf_counter() - start)
        process.returncode = os.waitstatus_to_exitcode(status)
        self.failed |= process.returncode != 0
        unit = 1 if sys.platform == "darwin" else 1024
        self.megabytes = max(self.megabytes, usage.ru_maxrss * unit / 1e6)


def take_turns(commands: list[list[str]], folder: Path, seconds: float) -> list[Timing]:
    """Run each at least three times, and for about `seconds` in all."""
    timings = [Timing(command) for command in commands]
    deadline = time.monotonic() + seconds
    while len(timings[0].times) < 3 or time.monotonic() < deadline:
        for timing in timings:
            if not timing.failed and sum(timing.times) < PATIENCE:
                timing.run_once(folder)
        if timings[0].failed:
            sys.exit(f"failed: {shlex.join(timings[0].command[:6])}")
    return timings


def measure(song: Path, dialect: str, options: argparse.Namespace, folder: Path) -> list[Timing]:
    out = str(folder / "out.mid")
    commands = [[GOSEN, "build", str(song), "-o", out], BARE_PYTHON]
    if options.beside:
        commands.append([options.beside, *commands[0][1:]])
    elif dialect in options.original:
        arguments = [word.format(song=song, out=out) for word in ORIGINAL_ARGUMENTS[dialect]]
        commands.append(shlex.split(options.original[dialect]) + arguments)
    return take_turns(commands, folder, options.seconds)


def print_row(label: str, timings: list[Timing], smaller: Timing | None = None) -> None:
    ours, bare, *original = timings
    cells = [label, f"{ours.seconds * 1000:,.0f}", f"{ours.megabytes:.0f}"]
    cells.append(f"{ours.seconds / bare.seconds:.1f}x")
    growth = smaller and (ours.seconds / smaller.seconds, ours.megabytes / smaller.megabytes)
    cells.append("{:.1f}x, {:.1f}x".format(*growth) if growth else "")
    if original and not original[0].failed:
        theirs = original[0].seconds
        ratio = max(theirs, ours.seconds) / min(theirs, ours.seconds)
        cells += [f"{theirs * 1000:,.0f}", f"{original[0].megabytes:.0f}"]
        cells.append(f"{ratio:.2f}x {'faster' if ours.seconds < theirs else 'slower'}")
    else:
        cells += ["failed" if original else "", "", ""]
    print("| " + " | ".join(cells) + " |", flush=True)


def generated_songs(dialect: str, heavy: bool, options: argparse.Namespace, folder: Path) -> None:
    options = argparse.Namespace(**vars(options))
    smaller = None
    for name, size in list(SIZES.items())[: options.sizes]:
        song = songs.write(folder / "song.mml", dialect, size, heavy)
        timings = measure(song, dialect, options, folder)
        print_row(f"{dialect}, {'heavy' if heavy else 'plain'}, {name}", timings, smaller)
        smaller = timings[0]
        if timings[2:] and 10 * timings[2].seconds > PATIENCE:
            options.original = {}


def many_songs(options: argparse.Namespace, folder: Path) -> None:
    names = [
        songs.write(folder / f"{n}.mml", options.dialects[n % len(options.dialects)], 2000, seed=n)
        for n in range(MANY)
    ]
    (ours,) = take_turns([[GOSEN, "build", *[path.name for path in names]]], folder, 0)
    each = ours.seconds * 1000 / MANY
    print(f"\n{MANY:,} songs of 2 KB in one build: {ours.seconds:.2f} s, {each:.1f} ms a song")


def pair(word: str) -> tuple[str, str]:
    dialect, _, value = word.partition("=")
    if dialect not in ORIGINAL_ARGUMENTS or not value:
        raise argparse.ArgumentTypeError(f"expected one of {', '.join(ORIGINAL_ARGUMENTS)}, then =")
    return dialect, value


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    add("--original", type=pair, action="append", default=[], metavar="DIALECT=COMMAND")
    add(
        "--song", type=pair, action="append", default=[], metavar="DIALECT=FILE", help="a real song"
    )
    add("--beside", metavar="GOSEN", help="another build of Gosen, in place of the originals")
    add("--dialects", nargs="+", choices=songs.DIALECTS, default=songs.DIALECTS)
    add("--sizes", type=int, choices=range(4), default=3, help="how many of the three sizes")
    add("--seconds", type=float, default=2, help="to spend on each row (default: 2)")
    options = parser.parse_args()
    options.original = dict(options.original)
    subprocess.run([GOSEN, "--version"], check=True)
    print(
        "\n| Song | ms | MB | Bare Pythons | Growth: time, memory | Original: ms | MB | Gosen is |"
    )
    print("| --- |" + " ---: |" * 7)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for dialect in options.dialects:
            for heavy in (False, True):
                generated_songs(dialect, heavy, options, folder)
        for dialect, file in options.song:
            song = Path(file).resolve()
            print_row(f"{dialect}, {song.stem}", measure(song, dialect, options, folder))
        many_songs(options, folder)


if __name__ == "__main__":
    main()
