"""The static site, with the compiler in Pyodide."""

import base64
import json
import struct
import zlib

import numpy as np
from playwright.sync_api import expect

import gosen
from tests.hearing import tune
from tests.support import EXAMPLES
from tests.web.pages import (
    SONG,
    choose,
    download,
    drop,
    expect_text,
    press,
    token,
    wait_to_hear,
    wait_until_ready,
    write,
)

# A link of format 1, which must always open. It holds the song "A C1 @73 o5 a1".
FORMAT_1 = {"format": 1, "files": [{"name": "song.mml", "text": "A C1 @73 o5 a1"}], "dialect": None}

FONT_IS_KEPT = """async () => {
  await navigator.serviceWorker.ready;
  const font = await caches.open("gosen-font");
  for (;;) {
    const kept = await font.keys();
    const index = kept.find(({ url }) => url.endsWith("pieces.json"));
    if (kept.length > (await (await font.match(index)).json()).length + 1) return;
    await new Promise((later) => setTimeout(later, 300));
  }
}"""


ANSWERS_ARE_KEPT = """async (words) => {
  const result = (asked) => new Promise((done) => (asked.onsuccess = () => done(asked.result)));
  const database = await result(indexedDB.open("gosen-answers"));
  for (;;) {
    const kept = await result(database.transaction("answers").objectStore("answers").getAll());
    if (kept.filter(({ request }) => request.includes(words)).length === 2) return;
    await new Promise((later) => setTimeout(later, 100));
  }
}"""
# Waits for a snapshot that has not been seen, or takes any; marks it, and says if it had been.
MARK_SNAPSHOT = """async ({ fresh, damage }) => {
  const result = (asked) => new Promise((done) => (asked.onsuccess = () => done(asked.result)));
  const database = await result(indexedDB.open("gosen-python"));
  for (;;) {
    const store = database.transaction("snapshots", "readwrite").objectStore("snapshots");
    const kept = await result(store.openCursor());
    if (kept && !(fresh && kept.value.seen)) {
      const { seen = false, memory } = kept.value;
      const marked = { ...kept.value, seen: true, memory: damage ? new Blob(["junk"]) : memory };
      return result(kept.update(marked)).then(() => seen);
    }
    await new Promise((later) => setTimeout(later, 100));
  }
}"""
# The next visit's Python starts only once `startPython()` is called.
HOLD_PYTHON = """const started = new Promise((start) => (window.startPython = start));
window.Worker = class extends Worker {
  constructor(url, options) {
    super(url, options);
    if (!url.includes("python")) return;
    this.postMessage = (...message) => started.then(() => super.postMessage(...message));
  }
};"""


def link(host, record):
    packed = base64.urlsafe_b64encode(zlib.compress(json.dumps(record).encode()))
    return f"{host.url}#song={packed.decode().rstrip('=')}"


def songs(page):
    page.get_by_role("button", name="Songs").click()
    return page.locator(".songs").first.locator(".entry span")


def font_of_one_tone(hertz):
    """A SoundFont in which every key of program 0 plays the same tone."""

    def chunk(name, data):
        return name + struct.pack("<I", len(data)) + data

    tone = (9000 * np.sin(np.arange(48_000) * 2 * np.pi * hertz / 48_000)).astype("<i2")
    generators = [(56, 0), (54, 1), (53, 0), (0, 0)]  # no change with the key, looped, sample 0
    lists = {
        b"phdr": struct.pack("<20s3H12x20s3H12x", b"Tone", 0, 0, 0, b"EOP", 0, 0, 1),
        b"pbag": struct.pack("<4H", 0, 0, 1, 0),
        b"pmod": bytes(10),
        b"pgen": struct.pack("<4H", 41, 0, 0, 0),
        b"inst": struct.pack("<20sH20sH", b"Tone", 0, b"EOI", 1),
        b"ibag": struct.pack("<4H", 0, 0, 3, 0),
        b"imod": bytes(10),
        b"igen": b"".join(struct.pack("<2H", *each) for each in generators),
        b"shdr": struct.pack("<20s5IBbHH46x", b"Tone", 0, 48_000, 0, 48_000, 48_000, 60, 0, 0, 1),
    }
    parts = [
        b"INFO" + chunk(b"ifil", struct.pack("<2H", 2, 1)),
        b"sdta" + chunk(b"smpl", tone.tobytes() + bytes(92)),
        b"pdta" + b"".join(chunk(name, data) for name, data in lists.items()),
    ]
    return chunk(b"RIFF", b"sfbk" + b"".join(chunk(b"LIST", part) for part in parts))


def test_it_opens_ready_to_play_and_then_works_offline(page, site):
    expect(page.locator("#title")).to_have_text("First song")
    press(page, "s", "Space")
    wait_to_hear(page, 79)
    page.evaluate(FONT_IS_KEPT)
    site.shutdown()
    site.server_close()
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    page.reload()
    wait_until_ready(page)
    write(page, "A C1 @79 o5 d1^1\n")  # an instrument that has not been heard before
    press(page, "Control+Enter")
    wait_to_hear(page, 74)


def test_only_the_song_that_was_left_plays_before_python_has_started(page, site):
    write(page, SONG)
    page.evaluate(ANSWERS_ARE_KEPT, "Scales")
    page.add_init_script(HOLD_PYTHON)
    page.reload()
    expect(page.locator("#facts")).to_contain_text("8 notes")
    expect(token(page, "; 音階 🎹")).to_be_visible()
    press(page, "Space")
    wait_to_hear(page, 72)
    page.goto("about:blank")
    page.goto(link(site, FORMAT_1))
    expect_text(page, "A C1 @73 o5 a1")
    expect(page.locator("#play")).to_be_disabled()
    page.evaluate("startPython()")
    expect(page.locator("#facts")).to_contain_text("1 note")


def test_later_visits_start_from_a_snapshot_and_replace_a_damaged_one(page, site):
    def visit(notes):
        page.reload()
        wait_until_ready(page)
        write(page, "A C1 " + "c" * notes)
        expect(page.locator("#facts")).to_contain_text(f"{notes} notes")

    page.evaluate(MARK_SNAPSHOT, {"fresh": True})
    visit(2)
    assert page.evaluate(MARK_SNAPSHOT, {"damage": True}), "Python was started anew"
    visit(3)
    assert not page.evaluate(MARK_SNAPSHOT, {"fresh": True})


def test_each_example_compiles_to_the_same_bytes_as_elsewhere(page, site):
    for name, dialect in [
        ("lanterns.mml", "mml2mid"),
        ("lantern-waltz.mugene", "mugene"),
        ("evening-bell.smml", "smml"),
        ("harbour-lights.mml", "he386"),
        ("sakura.mml", "mml2q1"),
    ]:
        songs(page)
        page.locator(".entry", has_text=dialect).last.click()
        expect(page.locator("#facts")).to_contain_text(f"{name} · {dialect}")
        expect(page.locator("#status")).to_have_text("Up to date")
        assert download(page, "MIDI")[1] == gosen.dumps(gosen.load(EXAMPLES / name))
    for item, extension in (("FM TOWNS", "eup"), ("Q1", "q1")):
        made = gosen.dumps(gosen.load(EXAMPLES / name), extension)
        assert download(page, item) == (f"sakura.{extension}", made)
    assert download(page, "Source") == (name, (EXAMPLES / name).read_bytes())


def test_songs_are_kept_renamed_and_deleted(page, site):
    write(page, SONG)
    page.reload()
    expect_text(page, SONG)
    expect(songs(page)).to_have_text(["song.mml"])
    page.get_by_label("Rename song.mml").click()
    page.keyboard.type("scales\n")
    expect(page.locator("#facts")).to_contain_text("scales.mml")
    page.get_by_role("button", name="smml", exact=True).click()
    expect(page.locator("#facts")).to_contain_text("song.smml · smml")
    listed = songs(page)
    expect(listed).to_have_text(["song.smml", "scales.mml"])
    page.get_by_label("Delete song.smml").click()
    page.get_by_role("button", name="Delete", exact=True).click()
    expect(listed).to_have_text(["scales.mml"])
    expect_text(page, SONG)


def test_a_link_opens_beside_the_visitors_work(page, site):
    write(page, SONG)
    page.get_by_role("button", name="Share").click()
    own = page.get_by_label("Link").input_value()
    press(page, "Escape")
    write(page, "A c\n")
    page.goto(link(site, FORMAT_1))
    expect_text(page, "A C1 @73 o5 a1")
    page.goto("about:blank")
    page.goto(own)
    expect_text(page, SONG)
    for broken, words in ((own[:-9], "damaged"), (link(site, {"format": 2}), "holds no song")):
        page.goto(broken)
        expect(page.locator("#toasts")).to_contain_text(words)
    listed = songs(page)
    expect(listed).to_have_text(["song 3.mml", "song 2.mml", "song.mml"])
    listed.last.click()
    expect_text(page, "A c\n")


def test_dropped_files_open_as_text(page, site):
    song = '; さくらの歌\r\n#include "BASS.MML"\r\nA c\r\n'
    drop(page, {"bass.mml": b"B C2 e\n", "old.mml": song.encode("cp932")})
    expect(page.locator("#source [role=tab]")).to_have_text(["old.mml", "bass.mml"])
    expect(page.locator("#facts")).to_contain_text("2 notes")
    expect(page.locator(".token-comment")).to_have_text("; さくらの歌")
    for extension, count in (("mid", 3), ("eup", 4)):
        drop(page, {f"{extension}.{extension}": gosen.dumps(tune(*[69] * count), extension)})
        page.get_by_role("button", name="Open", exact=True).click()
        expect(page.locator("#facts")).to_have_text(
            f"{extension}.mml · mml2mid · 2 bars · {count} notes"
        )
    drop(page, {"broken.mid": b"MThd\0\0"})
    page.get_by_role("button", name="Open", exact=True).click()
    expect(page.locator(".toast.error")).to_be_visible()


def test_a_soundfont_of_ones_own_is_remembered(page, site):
    write(page, "A C1 c1^1^1^1\n")
    drop(page, {"junk.sf2": b"RIFF junk"})
    expect(page.locator("#toasts")).to_contain_text("junk.sf2 cannot be used as a SoundFont")
    drop(page, {"tone.sf2": font_of_one_tone(880)})
    expect(page.locator("#toasts")).to_contain_text("Playing with tone.sf2")
    page.reload()
    wait_until_ready(page)
    press(page, "l", "Space")
    wait_to_hear(page, 81)
    choose(page, "Settings", "The usual SoundFont")
    wait_to_hear(page, 60)


def test_a_runaway_song_ends_with_a_message_and_the_page_lives(page, site):
    write(page, "A [[[[c]99]99]99]99\n")
    expect(page.locator("#problems")).to_contain_text("limit")
    page.get_by_label("Dialect").select_option("mml2q1")
    write(page, '$0={ @[FOR(?a, 1, 3000, FOR(?b, 1, 3000, ""))] }\n')
    expect(page.locator("#problems .error")).to_be_visible()
    write(page, "$0={ C D }\n")
    expect(page.locator("#facts")).to_contain_text("2 notes")
    expect(page.locator("#status")).to_have_text("Up to date")
