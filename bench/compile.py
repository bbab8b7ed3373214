"""Time whole `gosen build` processes, beside `python -c pass`, other builds and the originals.

    .venv/bin/python bench/compile.py [--original DIALECT=COMMAND]... [--song DIALECT=FILE]...
        [--beside OTHER/bin/gosen] [--plain PLAIN/bin/gosen] [--plain-beside OTHER-PLAIN/bin/gosen]

Run it with the Python in which Gosen is installed. The programs of a row take turns, so that a
change in the machine's load falls on all of them alike; times are medians, and memory is the peak.
Each ratio is Gosen's time over the other program's in the same round, and the median of those.
Plain-Python builds are timed at 130 KB only. Gosen is left to detect the dialect. With everything
it takes ten minutes. Needs a POSIX system.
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
PLAIN_SIZE = "130 KB"
ROUNDS = 5  # at least
SMALL_ROUNDS = 61  # for songs of ordinary size, whose short runs vary the most
SMALL = 20_000  # bytes
PLAIN_ROUNDS = 11  # their long runs feel a change of load the most
PATIENCE = 6  # seconds that an original gets in one row, though it always runs once
TOO_SLOW = 3  # seconds; an original that needs longer is left out of the next size
COLUMNS = (
    *("Song", "ms", "MB", "Bare Pythons", "Growth: time, memory"),
    *("Original: ms", "MB", "Ratio", "Beside: ms", "MB", "Ratio"),
    *("Plain: ms", "Plain beside: ms", "Ratio"),
)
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


Row = dict[str, Timing]


def take_turns(commands: dict[str, list[str]], folder: Path, seconds: float, rounds: int) -> Row:
    """Go round at least `rounds` times and for about `seconds`, not counting an original's."""
    row = {name: Timing(command) for name, command in commands.items()}
    ours = [timing for name, timing in row.items() if name != "original"]
    while len(ours[0].times) < rounds or sum(sum(timing.times) for timing in ours) < seconds:
        for timing in row.values():
            if not timing.failed and (timing in ours or sum(timing.times) < PATIENCE):
                timing.run_once(folder)
        if ours[0].failed:
            sys.exit(f"failed: {shlex.join(ours[0].command[:6])}")
    return row


def measure(
    song: Path, dialect: str, others: dict[str, str | None], folder: Path, seconds: float
) -> Row:
    """`others` has the command of each further program, or None."""
    out = str(folder / "out.mid")
    build = ["build", str(song), "-o", out]
    original = [word.format(song=song, out=out) for word in ORIGINAL_ARGUMENTS.get(dialect, [])]
    commands = {"gosen": [GOSEN, *build], "bare": BARE_PYTHON}
    for name, command in others.items():
        if command:
            commands[name] = shlex.split(command) + (original if name == "original" else build)
    rounds = SMALL_ROUNDS if song.stat().st_size < SMALL else ROUNDS
    return take_turns(commands, folder, seconds, PLAIN_ROUNDS if "plain" in commands else rounds)


def milliseconds(timing: Timing | None) -> str:
    return "" if not timing else "failed" if timing.failed else f"{timing.seconds * 1000:,.0f}"


def ratio(ours: Timing | None, theirs: Timing | None) -> str:
    if not ours or not theirs or ours.failed or theirs.failed:
        return ""
    rounds = zip(ours.times, theirs.times, strict=False)  # a slow original sits the last ones out
    return f"{statistics.median(mine / other for mine, other in rounds):#.3g}x"


def print_row(label: str, row: Row, smaller: Timing | None = None) -> None:
    ours = row["gosen"]
    cells = [label, milliseconds(ours), f"{ours.megabytes:.0f}", ratio(ours, row["bare"])]
    growth = smaller and (ours.seconds / smaller.seconds, ours.megabytes / smaller.megabytes)
    cells.append("{:.1f}x, {:.1f}x".format(*growth) if growth else "")
    for other in (row.get("original"), row.get("beside")):
        cells += [
            milliseconds(other),
            f"{other.megabytes:.0f}" if other else "",
            ratio(ours, other),
        ]
    plain = row.get("plain"), row.get("plain beside")
    cells += [*map(milliseconds, plain), ratio(*plain)]
    print("| " + " | ".join(cells) + " |", flush=True)


def generated_songs(dialect: str, heavy: bool, options: argparse.Namespace, folder: Path) -> None:
    others = {"original": options.original.get(dialect), "beside": options.beside}
    plain = {"plain": options.plain, "plain beside": options.plain_beside}
    smaller = None
    for name, size in list(SIZES.items())[: options.sizes]:
        song = songs.write(folder / "song.mml", dialect, size, heavy)
        programs = others | plain if name == PLAIN_SIZE else others
        row = measure(song, dialect, programs, folder, options.seconds)
        print_row(f"{dialect}, {'heavy' if heavy else 'plain'}, {name}", row, smaller)
        smaller = row["gosen"]
        if "original" in row and row["original"].seconds > TOO_SLOW:
            others["original"] = None


def real_song(dialect: str, file: str, options: argparse.Namespace, folder: Path) -> None:
    song = Path(file).resolve()
    others = {"original": options.original.get(dialect), "beside": options.beside}
    print_row(f"{dialect}, {song.stem}", measure(song, dialect, others, folder, options.seconds))


def many_songs(options: argparse.Namespace, folder: Path) -> None:
    names = [
        songs.write(folder / f"{n}.mml", options.dialects[n % len(options.dialects)], 2000, seed=n)
        for n in range(MANY)
    ]
    command = [GOSEN, "build", *[path.name for path in names]]
    ours = take_turns({"gosen": command}, folder, 0, ROUNDS)["gosen"]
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
    add("--beside", metavar="GOSEN", help="another build of Gosen")
    add("--plain", metavar="GOSEN", help="this Gosen, as plain Python")
    add("--plain-beside", metavar="GOSEN", help="the other, as plain Python")
    add("--dialects", nargs="+", choices=songs.DIALECTS, default=songs.DIALECTS)
    add("--sizes", type=int, choices=range(4), default=3, help="how many of the three sizes")
    add("--seconds", type=float, default=3, help="to spend on each row (default: 3)")
    options = parser.parse_args()
    options.original = dict(options.original)
    subprocess.run([GOSEN, "--version"], check=True)
    print("\n| " + " | ".join(COLUMNS) + " |")
    print("| --- |" + " ---: |" * (len(COLUMNS) - 1))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for dialect in options.dialects:
            for heavy in (False, True):
                generated_songs(dialect, heavy, options, folder)
        for dialect, file in options.song:
            real_song(dialect, file, options, folder)
        many_songs(options, folder)


if __name__ == "__main__":
    main()
