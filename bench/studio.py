"""Measure the page in headless Chromium, behind `gosen studio` and as the site.

    python3 dev.py site && python bench/studio.py       with the test extra installed

For a generated song of 13 KB, it prints the median and the worst of:

    keystroke    from a key that adds a note, to the frame that has the new roll and errors
    play         from the Space key, at a random bar, to the first sample that is not silence
    opening      from loading the page again, to the frame in which Play can be pressed
    first sound  from the same start, with Play pressed at once
    scrolling    the time from frame to frame (16.7 ms is the display's own pace)

It also adds up what a first visit to the site downloads before its first sound, with gzip.
"""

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
    "--mute-audio",
]
RUNS = 15
VISITS = 5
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
    return "\n".join([*lines, ""])


def after_key(page, key: str, probe: str) -> float:
    page.evaluate(f"() => {{ window.times = Promise.all([probe.key(), probe.{probe}()]) }}")
    page.keyboard.press(key)
    pressed, happened = page.evaluate("times")
    return happened - pressed


def keystroke_times(page) -> list[float]:
    page.locator(".cm-content").focus()
    page.keyboard.press("Control+End")
    page.keyboard.type("A ")
    times = []
    for _ in range(RUNS):
        time.sleep(0.7)
        times.append(after_key(page, "c", "newFacts"))
    page.keyboard.press("Escape")
    return times


def play_times(page) -> list[float]:
    dice, times = random.Random(2), []
    seek = page.locator("#seek")
    for _ in range(RUNS):
        seek.fill(str(dice.randrange(int(seek.get_attribute("max")))))
        page.keyboard.press("ArrowLeft")
        times.append(after_key(page, "Space", "sound"))
        page.keyboard.press("Space")
        page.evaluate("probe.silence()")
    return times


def measure(page, host: str) -> None:
    figures = {
        "keystroke": keystroke_times(page),
        "play": play_times(page),
        "scrolling the roll": page.evaluate(SCROLL, ["#roll .scroller", "scrollLeft"]),
        "scrolling the text": page.evaluate(SCROLL, [".cm-scroller", "scrollTop"]),
    }
    visits = []
    for _ in range(VISITS):
        page.reload(wait_until="commit")
        visits.append(page.evaluate(PLAY_AT_ONCE))
    figures["opening"], figures["first sound"] = zip(*visits, strict=True)
    print(host)
    for name, times in figures.items():
        print(f"  {name:<20}{statistics.median(times):7.0f} ms, at worst{max(times):7.0f} ms")
    page.close()


def studio(context, folder: Path) -> None:
    path = folder / "song.mml"
    path.write_text(song(NOTES, "Bench"))
    command = [sys.executable, "-m", "gosen", "studio", path, "--no-browser"]
    settings = {"env": os.environ | {"XDG_STATE_HOME": str(folder)}, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, stdout=subprocess.PIPE, **settings) as server:
        try:
            page = context.new_page()
            page.goto(server.stdout.readline().decode().strip())
            page.evaluate("probe.ready")
            measure(page, "gosen studio")
        finally:
            server.terminate()


def site(context) -> None:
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
        time.sleep(10)  # while the rest of the site is kept for use offline
        measure(page, "the site")
        server.shutdown()
    size = sum(len(gzip.compress(path.read_bytes(), 6)) for path in before_sound)
    print(f"  {'before a sound':<20}{size / 1e6:7.1f} MB")


def main() -> None:
    chromium = shutil.which("chromium") or sys.exit("there is no chromium on PATH")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        # A profile on disk, as a visitor has, keeps compiled scripts between visits.
        context = playwright.chromium.launch_persistent_context(
            Path(folder, "profile"), executable_path=chromium, args=FLAGS
        )
        context.add_init_script(PROBES)
        studio(context, Path(folder))
        site(context)
        context.close()


if __name__ == "__main__":
    main()
