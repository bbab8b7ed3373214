"""Measure the page in headless Chromium, behind `gosen studio` and as the site.

    python3 dev.py site && python bench/studio.py       with the test extra installed
    python bench/studio.py --runs 5 keystroke opening   fewer runs, of only these figures

For a generated song of 13 KB, it prints the median and the worst of:

    keystroke    from a key that adds a note, to the frame that has the new roll and errors
    play         from the Space key, at a random bar, to the first sample that is not silence
    opening      from loading the page again, to the frame in which Play can be pressed
    first sound  from the same start, with Play pressed at once
    first edit   from the same start, with a note typed at once, to the frame that has it
    scrolling    the time from frame to frame (16.7 ms is the display's own pace)

It also adds up what a first visit to the site downloads before its first sound, with gzip.
"""

import argparse
import gzip
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import sync_playwright

SITE = Path(__file__).resolve().parent.parent / "site"
FLAGS = [
    "--autoplay-policy=no-user-gesture-required",
    "--disable-audio-output",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--mute-audio",
]
FIGURES = ("keystroke", "play", "scrolling", "opening")
RUNS = 15
RUNS_A_VISIT = 3
NOTES = 5_760
TRACKS = "ABCDEFGH"
PROGRAMS = (0, 24, 33, 48, 56, 73, 11, 46)
NOTES_A_LINE = 20

# Each of these resolves to a time on the page's clock, which starts as it begins to load.
PROBES = """
let analyser;
const connect = AudioWorkletNode.prototype.connect;
AudioWorkletNode.prototype.connect = function (speakers) {
  connect.call(this, (analyser = new AnalyserNode(this.context, { fftSize: 2048 })));
  return connect.call(this, speakers);
};
const level = () => {
  const samples = new Float32Array(2048);
  analyser?.getFloatTimeDomainData(samples);
  return Math.max(...samples.map(Math.abs));
};
const when = (test) => new Promise((done) => {
  const timer = setInterval(() => test() && (clearInterval(timer), done(performance.now())), 2);
});
const frameOf = (test) => new Promise((done) => {
  const painted = () => setTimeout(() => done(performance.now()));
  const check = () => (test() ? painted() : requestAnimationFrame(check));
  requestAnimationFrame(check);
});
window.probe = {
  key: () => new Promise((done) => {
    addEventListener("keydown", (event) => done(event.timeStamp), { once: true, capture: true });
  }),
  sound: () => when(() => level() > 1e-4),
  silence: () => when(() => level() < 2e-5),
  newFacts: (old = facts.textContent) => frameOf(() => facts.textContent !== old),
  ready: frameOf(() => document.getElementById("play")?.disabled === false),
};
"""
SCROLL = """async ([selector, axis]) => {
  const scroller = document.querySelector(selector), frames = [];
  let before = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < 180; frame++) {
    scroller[axis] += frame % 60 < 30 ? 40 : -40;
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - before);
    before = now;
  }
  return frames;
}"""
PLAY_AT_ONCE = """async () => {
  const ready = await probe.ready;
  document.getElementById("play").click();
  return [ready, await probe.sound()];
}"""


def song(notes: int, title: str) -> str:
    dice = random.Random(1)
    lines = [f'#title "{title}"']
    lines += [f"{track} C{n + 1} @{PROGRAMS[n]} l8" for n, track in enumerate(TRACKS)]
    for line in range(notes // NOTES_A_LINE):
        phrase = " ".join(dice.choices("cdefgab", k=NOTES_A_LINE))
        lines.append(f"{TRACKS[line % len(TRACKS)]} o{dice.randint(2, 6)} {phrase}")
    return "\n".join([*lines, "A "])  # where notes will be typed


def after_key(page, key: str, probe: str) -> float:
    page.evaluate(f"() => {{ window.times = Promise.all([probe.key(), probe.{probe}()]) }}")
    page.keyboard.press(key)
    pressed, happened = page.evaluate("times")
    return happened - pressed


def go_to_end(page) -> None:
    page.locator(".cm-content").focus()
    page.keyboard.press("Control+End")


def keystroke_times(page, runs: int) -> list[float]:
    go_to_end(page)
    times = []
    for _ in range(runs):
        time.sleep(0.7)
        times.append(after_key(page, "c", "newFacts"))
    page.keyboard.press("Escape")
    return times


def play_times(page, runs: int) -> list[float]:
    dice, times = random.Random(2), []
    seek = page.locator("#seek")
    for _ in range(runs):
        seek.fill(str(dice.randrange(int(seek.get_attribute("max")))))
        page.keyboard.press("ArrowLeft")
        times.append(after_key(page, "Space", "sound"))
        page.keyboard.press("Space")
        page.evaluate("probe.silence()")
    return times


def opening_times(page, visits: int) -> dict[str, list[float]]:
    times = {"opening": [], "first sound": [], "first edit": []}
    for _ in range(visits):
        time.sleep(1)
        page.reload(wait_until="commit")
        ready, sound = page.evaluate(PLAY_AT_ONCE)
        times["opening"].append(ready)
        times["first sound"].append(sound)
        page.reload(wait_until="commit")
        page.evaluate("probe.ready")
        go_to_end(page)
        page.evaluate("() => { window.edited = probe.newFacts() }")
        page.keyboard.press("c")
        times["first edit"].append(page.evaluate("edited"))
    return times


def measure(page, host: str, asked: argparse.Namespace) -> None:
    figures = {}
    if "keystroke" in asked.figures:
        figures["keystroke"] = keystroke_times(page, asked.runs)
    if "play" in asked.figures:
        figures["play"] = play_times(page, asked.runs)
    if "scrolling" in asked.figures:
        figures["scrolling the roll"] = page.evaluate(SCROLL, ["#roll .scroller", "scrollLeft"])
        figures["scrolling the text"] = page.evaluate(SCROLL, [".cm-scroller", "scrollTop"])
    if "opening" in asked.figures:
        figures |= opening_times(page, max(1, asked.runs // RUNS_A_VISIT))
    print(host)
    for name, times in figures.items():
        print(f"  {name:<20}{statistics.median(times):7.0f} ms, at worst{max(times):7.0f} ms")
    page.close()


def studio(context, folder: Path, asked: argparse.Namespace) -> None:
    path = folder / "song.mml"
    path.write_text(song(NOTES, "Bench"))
    command = [sys.executable, "-m", "gosen", "studio", path, "--no-browser"]
    settings = {"env": os.environ | {"XDG_STATE_HOME": str(folder)}, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, stdout=subprocess.PIPE, **settings) as server:
        try:
            page = context.new_page()
            page.goto(server.stdout.readline().decode().strip())
            page.evaluate("probe.ready")
            measure(page, "gosen studio", asked)
        finally:
            server.terminate()


def site(context, asked: argparse.Namespace) -> None:
    served: set[Path] = set()

    class Host(SimpleHTTPRequestHandler):
        def log_request(self, *_: object) -> None:
            served.add(SITE / (self.path.lstrip("/") or "index.html"))

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Host, directory=SITE)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = context.new_page()
        page.goto(f"http://127.0.0.1:{server.server_port}/")
        page.evaluate(PLAY_AT_ONCE)
        before_sound = set(served)
        page.keyboard.press("Space")
        page.locator(".cm-content").focus()
        page.keyboard.press("Control+a")
        page.keyboard.insert_text(song(NOTES, "Bench"))
        page.keyboard.press("Escape")
        time.sleep(10)  # while the rest of the site is kept for use offline
        measure(page, "the site", asked)
        server.shutdown()
    size = sum(len(gzip.compress(path.read_bytes(), 6)) for path in before_sound)
    print(f"  {'before a sound':<20}{size / 1e6:7.1f} MB")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("figures", nargs="*", help=f"of {', '.join(FIGURES)} (default: all)")
    parser.add_argument("--host", choices=("studio", "site"), help="(default: both)")
    parser.add_argument("--runs", type=int, default=RUNS, help="a third as many are visits")
    asked = parser.parse_args()
    if unknown := set(asked.figures).difference(FIGURES):
        parser.error(f"there is no figure called {min(unknown)}")
    asked.figures = asked.figures or FIGURES
    return asked


def main() -> None:
    asked = arguments()
    chromium = shutil.which("chromium") or sys.exit("there is no chromium on PATH")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        # A profile on disk, as a visitor has, keeps compiled scripts between visits.
        context = playwright.chromium.launch_persistent_context(
            Path(folder, "profile"), executable_path=chromium, args=FLAGS
        )
        context.add_init_script(PROBES)
        if asked.host != "site":
            studio(context, Path(folder), asked)
        if asked.host != "studio":
            site(context, asked)
        context.close()


if __name__ == "__main__":
    main()
