"""Time audio files beside FluidSynth, FM TOWNS songs beside the clock, and `gosen play`'s start.

    .venv/bin/python bench/sound.py [--soundfont FONT] [SONG]...

Run it with the Python in which Gosen is installed. Without songs it takes the examples. Times are
the medians of whole processes, which take turns. No sound device is opened: `gosen play` is timed
until a stand-in for one is handed its first audible sample.
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import gosen
from gosen.sound import fonts, towns

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
SONGS = ("lanterns.mml", "lantern-waltz.mugene", "sakura.mml", "harbour-lights.mml")
GOSEN = [sys.executable, "-m", "gosen"]
RUNS = 3

PLAY = """
import sys, threading, time
import miniaudio
from gosen.cli.main import main

class Device:
    running = True
    def start(self, feed):
        threading.Thread(target=self.listen, args=[feed]).start()
    def listen(self, feed):
        while self.running and not any(feed.send(480)):
            time.sleep(0.001)
        print(time.time(), flush=True)
        self.running = False
    def close(self):
        self.running = False

miniaudio.PlaybackDevice = lambda **_: Device()
main(["play", *sys.argv[1:]])
"""


def wall_times(*commands: list[str]) -> list[float]:
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(RUNS):
        for command, own in zip(commands, times, strict=True):
            start = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True)
            own.append(time.perf_counter() - start)
    return [statistics.median(own) for own in times]


def time_to_sound(song: Path, font: str) -> float:
    start = time.time()
    command = [sys.executable, "-c", PLAY, str(song), "--soundfont", font]
    return float(subprocess.run(command, capture_output=True).stdout) - start


def row(song: Path, font: str, folder: Path) -> str:
    score, wav, mid = gosen.load(song), str(folder / "song.wav"), str(folder / "song.mid")
    commands = [[*GOSEN, "build", str(song), "--soundfont", font, "-o", wav]]
    if shutil.which("fluidsynth") and towns.split(score)[0] is None:
        gosen.save(score, mid)
        commands.append(["fluidsynth", "-niq", "-r", "48000", "-F", wav, font, mid])
    ours, *theirs = wall_times(*commands)
    beside = f"{theirs[0]:.2f} s | {ours / theirs[0]:.2f}" if theirs else " | "
    start = statistics.median(time_to_sound(song, font) for _ in range(RUNS))
    cells = f"{ours:.2f} s | {score.seconds / ours:.0f} | {beside} | {start:.2f} s"
    return f"| {song.name} | {score.seconds:.0f} s | {cells} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("songs", nargs="*", type=Path, metavar="SONG")
    parser.add_argument("--soundfont", metavar="FONT")
    parsed = parser.parse_args()
    font = fonts.find(parsed.soundfont)
    print("| Song | Length | WAV | Times real time | FluidSynth | Ratio | Play to sound |")
    print("| --- " * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for song in parsed.songs or [EXAMPLES / name for name in SONGS]:
            print(row(song, font, Path(folder)), flush=True)


if __name__ == "__main__":
    main()
