"""Using the page as a person does, and listening to it."""

import base64

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.hearing import key_heard

FLAGS = [
    "--disable-audio-output",  # a stand-in for the sound device keeps the time
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--mute-audio",
    "--no-first-run",
]

SONG = """#title "Scales"
; 音階 🎹
A C1 @73 o5 l1 c d e f g a b
B C2 @73 o4 l1 r r r r r r e
"""

# Puts an analyser beside the speakers.
LISTEN = """if (window.AudioWorkletNode) {
  const connect = AudioWorkletNode.prototype.connect;
  AudioWorkletNode.prototype.connect = function (speakers) {
    window.analyser = new AnalyserNode(this.context, { fftSize: 16384 });
    connect.call(this, analyser);
    return connect.call(this, speakers);
  };
  window.latestSound = () => {
    const samples = new Float32Array(16384);
    window.analyser?.getFloatTimeDomainData(samples);
    return btoa(Array.from(new Uint8Array(samples.buffer), (b) => String.fromCharCode(b)).join(""));
  };
}"""

MIDDLE_OF = """(word) => {
  const texts = document.createTreeWalker(document.querySelector(".cm-content"), 4);
  const range = new Range();
  while (texts.nextNode()) {
    const at = ` ${texts.currentNode.data} `.lastIndexOf(` ${word} `);
    if (at < 0) continue;
    range.setStart(texts.currentNode, at);
    range.setEnd(texts.currentNode, at + word.length);
  }
  const { x, y, width, height } = range.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}"""

DROP = """(files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, data] of files) dataTransfer.items.add(new File([new Uint8Array(data)], name));
  const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
  document.querySelector("main").dispatchEvent(drop);
}"""


def wait_until_ready(page):
    expect(page.locator("#play")).to_be_enabled()


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def write(page, text):
    """Replace all the text in the editor, and wait until it is compiled."""
    page.locator(".cm-content").focus()
    press(page, "Control+a")
    page.keyboard.insert_text(text)
    expect(page.locator("#status")).to_have_attribute("aria-busy", "false")


def expect_text(page, text):
    expect(page.locator(".cm-line")).to_have_text(text.split("\n"))


def token(page, text):
    return page.locator(".cm-line [class^=token]").get_by_text(text, exact=True)


def middle_of(page, word):
    """Where the editor last shows a word. A note has no element of its own."""
    expect(page.locator(".bar-hint").first).to_be_attached()
    return page.evaluate(MIDDLE_OF, word)


def choose(page, menu, item):
    page.get_by_role("button", name=menu, exact=True).click()
    page.locator(".menu:popover-open button", has_text=item).click()


def download(page, item):
    """The name and the bytes."""
    with page.expect_download() as made:
        choose(page, "Download", item)
    return made.value.suggested_filename, made.value.path().read_bytes()


def drop(page, files):
    page.evaluate(DROP, [(name, list(data)) for name, data in files.items()])


def latest_sound(page):
    """The last third of a second that went to the speakers."""
    return np.frombuffer(base64.b64decode(page.evaluate("latestSound()")), "<f4")


def wait_to_hear(page, key):
    """Wait until this is the lowest note that reaches the speakers; None is silence."""
    heard = "only the edge of a sound"
    for _ in range(400):
        sound = latest_sound(page)
        if np.abs(sound).max() <= 0.002:
            heard = None
        elif np.abs(sound[4096:-4096]).max() > 0.002:  # at the very edge, it has no pitch yet
            heard = round(key_heard(sound))
        if heard == key:
            return
        page.wait_for_timeout(100)
    pytest.fail(f"heard {heard}, not {key}")
