"""Time sheet music for a seeded song of 100 bars in five parts, with the test extra installed.

python bench/staff.py [--runs 5]

written      `gosen build song.mml -o song.musicxml`, as a whole process
first page   in the studio in headless Chromium, from the click on Staff, with Verovio not yet
             loaded, to the frame after its first line is shown
"""

import argparse
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

BARS = 100
GOSEN = [sys.executable, "-m", "gosen"]
PARTS = {"A": "C1 @73 o5", "B": "C2 @40 o4", "C": "C3 @0 o4", "D": "C4 @32 o2", "E": "C10 o2"}
HALF_BARS = ("2", "4 4", "4. 8", "8 8 4", "8 8 8 8", "4 8 16 16", "4 12 12 12")
QUIET = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--disable-audio-output",
    "--disable-background-networking",
    "--disable-component-update",
]

OPEN_STAFF = """() => new Promise(resolve => {
  const start = performance.now();
  [...document.querySelectorAll("[role=tab]")].find(tab => tab.textContent === "Staff").click();
  const check = () => requestAnimationFrame(
    document.querySelector("#staff .note") ? () => resolve(performance.now() - start) : check);
  check();
})"""


def song() -> str:
    dice = random.Random(1)
    lines = []
    for track, setting in PARTS.items():
        lengths = " ".join(dice.choices(HALF_BARS, k=2 * BARS)).split()
        lines.append(f"{track} {setting}")
        lines += [f"{track} {dice.choice('cdefgab')}{length}" for length in lengths]
    return "\n".join([*lines, ""])


def writing_time(path: Path) -> float:
    start = time.perf_counter()
    subprocess.run([*GOSEN, "build", path, "-o", path.with_suffix(".musicxml")], check=True)
    return 1000 * (time.perf_counter() - start)


def first_page_time(browser, url: str) -> float:
    with browser.new_context(viewport={"width": 1280, "height": 800}) as context:
        page = context.new_page()
        page.goto(url)
        page.wait_for_selector("#status.good")
        page.wait_for_timeout(2000)  # for the instruments to load
        return page.evaluate(OPEN_STAFF)


def report(name: str, times: list[float]) -> None:
    print(f"{name:<12}{statistics.median(times):7.0f} ms, at worst{max(times):7.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--runs", type=int, default=5)
    runs = range(parser.parse_args().runs)
    chromium = shutil.which("chromium") or sys.exit("there is no chromium on PATH")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "song.mml")
        path.write_text(song())
        report("written", [writing_time(path) for _ in runs])
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        command = [*GOSEN, "studio", path, "--no-browser"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as studio:
            try:
                url = studio.stdout.readline().decode().strip()
                report("first page", [first_page_time(browser, url) for _ in runs])
            finally:
                studio.terminate()


if __name__ == "__main__":
    main()
