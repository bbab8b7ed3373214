"""The roll, the transport and the sound, in the studio."""

import re
import shutil

import pytest
from playwright.sync_api import expect

import gosen
from tests.hearing import decibels, samples, tune
from tests.support import EXAMPLES
from tests.web.pages import (
    SONG,
    download,
    middle_of,
    press,
    token,
    wait_to_hear,
    write,
)

# The pixels of the roll's canvas that have a colour, from left to right.
FIND_COLOUR = """(canvas, colour) => {
  const { width, height } = canvas, found = [];
  const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
  for (let x = 0; x < width; x++) for (let y = 0; y < height; y++) {
    const at = 4 * (y * width + x);
    if (colour.every((part, n) => Math.abs(data[at + n] - part) < 32)) found.push({ x, y });
  }
  return found;
}"""
# A busy machine may miss one short note.
KEEP_CLICKING = """(canvas, { x, y }) => {
  const { left, top } = canvas.getBoundingClientRect();
  const place = { clientX: left + x, clientY: top + y };
  setInterval(() => canvas.dispatchEvent(new MouseEvent("click", place)), 900);
}"""
BLUE, ORANGE = [0x3D, 0x8B, 0xF2], [0xF0, 0x81, 0x2E]


def pixels(page, colour):
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    return page.locator("canvas").first.evaluate(FIND_COLOUR, colour)


def test_playing_sounds_the_notes_and_lights_their_text(page, open_studio):
    open_studio()
    expect(page.locator("#facts")).to_have_text("song.mml · mml2mid · 7 bars · 8 notes")
    press(page, "ArrowRight", "l", "Space")
    wait_to_hear(page, 74)
    expect(page.locator("#editor .sounding")).to_have_text(["d"])
    press(page, "l")
    expect(page.locator("#editor .sounding")).to_have_text(["e"])
    page.get_by_label("Pause", exact=True).click()
    wait_to_hear(page, None)
    expect(page.locator("#editor .sounding")).to_have_count(0)


def test_a_loop_goes_round_and_a_song_ends_back_at_its_start(page, open_studio):
    open_studio("A t240 l1 c d e\n")
    press(page, "ArrowRight", "l", "Space")
    expect(page.locator("#loop")).to_have_text("Bar 2")
    beats = page.evaluate(
        """async () => {
          const beats = [];
          while (beats.length < 10) {
            await new Promise(requestAnimationFrame);
            const beat = document.getElementById("position").textContent;
            if (beat !== beats.at(-1)) beats.push(beat);
          }
          return beats.slice(1);
        }"""
    )
    assert set(beats) <= {"2:1", "2:2", "2:3", "2:4"}
    press(page, "l")
    expect(page.locator("#play")).to_have_accessible_name("Play")
    expect(page.locator("#position")).to_have_text("1:1")


def test_solo_and_mute_change_what_is_heard(page, open_studio):
    open_studio()
    press(page, *["ArrowRight"] * 6, "l", "Space")
    wait_to_hear(page, 64)
    press(page, "s")
    wait_to_hear(page, 83)
    expect(page.locator("#editor .sounding")).to_have_text(["b"])
    press(page, "a")
    wait_to_hear(page, 64)
    page.get_by_label("Mute A").click()
    press(page, "ArrowDown", "m")
    wait_to_hear(page, None)
    expect(page.locator("#tracks .silent")).to_have_count(2)


def test_an_edit_is_heard_without_stopping_even_in_a_held_note(page, open_studio):
    open_studio("A C1 @79 t20 o5 c1^1^1^1\n")
    press(page, "Space")
    wait_to_hear(page, 72)
    write(page, "A C1 @73 t20 o5 g1^1^1^1\n")
    wait_to_hear(page, 79)
    write(page, "A C1 @73 t20 o5 [a1^1^1^1\n")
    expect(page.locator("#status")).to_have_text("1 error")
    expect(page.locator("#view .remark")).to_have_text("This is the last version that compiled")
    wait_to_hear(page, 79)
    write(page, "A C1 @73 t20 o5 BR12 BW-8192 a1^1^1^1\n")
    wait_to_hear(page, 69)
    expect(page.locator("#play")).to_have_accessible_name("Pause")


def test_a_clicked_note_is_heard_by_itself(page, open_studio):
    open_studio("A C1 @73 o5 a1\nB C2 @73 o4 e1\n")
    found = pixels(page, BLUE)
    page.locator("canvas").last.evaluate(KEEP_CLICKING, found[len(found) // 2])
    wait_to_hear(page, 81)
    expect(page.get_by_label("Play", exact=True)).to_be_visible()


def test_playing_from_the_cursor_and_looping_the_selection(page, open_studio):
    open_studio()
    page.mouse.click(*middle_of(page, "g"))
    press(page, "Control+Enter")
    wait_to_hear(page, 79)
    press(page, "Control+Shift+Enter")
    wait_to_hear(page, None)
    press(page, "End", *["ArrowLeft"] * 8, *["Shift+ArrowLeft"] * 3, "Control+Shift+L")
    expect(page.locator("#loop")).to_have_text("Bars 2–3")
    wait_to_hear(page, 76)
    wait_to_hear(page, 74)


def test_the_source_leads_to_each_time_that_it_is_played(page, open_studio):
    open_studio("; 🎹🎹\n$a g2 a2\nA l1 c [d $a]2\n")
    for text, position in (("d", "2:1"), ("d", "4:1"), ("d", "2:1"), ("a2", "3:3"), ("c", "1:1")):
        page.mouse.click(*middle_of(page, text))
        expect(page.locator("#position")).to_have_text(position)
    for position in ("3:1", "5:1"):
        token(page, "$a").last.click()
        expect(page.locator("#position")).to_have_text(position)


def test_a_note_leads_to_its_source_in_an_include(page, open_studio, tmp_path):
    (tmp_path / "bass.mml").write_text("\n" * 300 + "B C2 o3 r1 g2.\n")
    open_studio('A C1 c1\n#include "bass.mml"\n')
    first = pixels(page, ORANGE)[0]
    page.locator(".stage").click(position={"x": first["x"] + 6, "y": first["y"]})
    expect(page.locator("#editor .chosen")).to_have_text("g2.")
    expect(page.locator("#editor .chosen")).to_be_in_viewport()
    expect(page.locator("#source [aria-selected=true]")).to_have_text("bass.mml")
    expect(page.locator("#inspector")).to_have_text(re.compile("G3 .* bar 2:1 .* bass.mml:301:12"))


def test_the_ruler_seeks_and_loops_at_any_zoom(page, open_studio):
    open_studio("A l1 [c]100\n")
    stage = page.locator(".stage")
    press(page, "0")
    box = stage.bounding_box()
    middle = box["width"] / 2 + 19
    stage.click(position={"x": middle, "y": 10})
    expect(page.locator("#position")).to_have_text("51:1")
    press(page, *["+"] * 6)  # about 115 pixels a bar, and bar 51 has not moved
    page.mouse.down()
    page.mouse.move(box["x"] + middle + 270, box["y"] + 10)
    page.mouse.up()
    expect(page.locator("#loop")).to_have_text("Bars 51–53")


def test_stray_notes_do_not_squash_the_roll_and_the_lane_shows_a_controller(page, open_studio):
    tune = "A C1 v20 [o4 c e g >c]4 v120 [o4 c e g >c]4\n"
    open_studio(tune)
    page.get_by_label("Lane").select_option("No lane")
    rows = {pixel["y"] for pixel in pixels(page, BLUE)}
    write(page, tune + "B C2 o0 c o9 c\n")
    assert {pixel["y"] for pixel in pixels(page, BLUE)} == rows
    assert pixels(page, ORANGE)
    page.get_by_label("Lane").select_option("Volume")
    floor = page.locator(".stage").bounding_box()["height"] - 44
    lane = [pixel for pixel in pixels(page, BLUE) if pixel["y"] > floor]
    assert lane[0]["y"] - lane[-1]["y"] > 20


def test_a_save_elsewhere_keeps_the_place(page, open_studio):
    text = "A l1\n" + "A c\n" * 200
    studio = open_studio(text)
    page.locator("#seek").fill(str(192 * 120))
    press(page, "m")
    before = page.locator("#roll .scroller").evaluate("pane => pane.scrollLeft")
    studio.save("#timebase 96\n" + text.replace("l1", "l1 t200") + "B C2 e\n")
    expect(page.locator("#tracks .name")).to_have_text(["A", "B"])
    expect(page.locator("#tempo")).to_have_text("200 BPM · 4/4")
    expect(page.locator("#position")).to_have_text("121:1")
    expect(page.locator("#tracks .silent .name")).to_have_text(["A"])
    after = page.locator("#roll .scroller").evaluate("pane => pane.scrollLeft")
    assert after == pytest.approx(before, abs=1)
    assert before > 1000


def test_every_dialect_lights_up(page, open_studio):
    open_studio(options=[])
    press(page, "l", "Space")
    for dialect, text, note in [
        ("mugene", "1 CH1 @73 o5 a1\n", "a1"),
        ("smml", "(p:0,73) a4\n", "a4"),
        ("he386", ".mmltype MIDI\no4 b1\n", "b1"),
        ("mml2q1", "$0={ O4 A1 }\n", "A1"),
    ]:
        write(page, text)
        page.get_by_label("Dialect").select_option(dialect)
        expect(page.locator("#editor .sounding")).to_have_text([note])


def test_a_midi_file_plays_and_opens_as_text(page, open_studio):
    open_studio(gosen.dumps(tune(69, 69)), name="song.mid", options=[])
    expect(page.locator("#editor")).to_be_hidden()
    press(page, "l", "Space")
    wait_to_hear(page, 69)
    page.get_by_text("Open a copy as text").click()
    page.get_by_role("button", name="Open", exact=True).click()
    expect(page.locator("#facts")).to_have_text("song (mml2mid).mml · mml2mid · 1 bar · 2 notes")


def test_the_wav_file_is_the_one_that_gosen_builds(page, open_studio):
    loud = "".join(f"{track} C{n} @61 v127 k127 c0e0g0>c2\n" for n, track in enumerate("CDEFG", 3))
    text = f"A C1 @73 t200 o5 c BW4000 d BW0 e\nB C10 J38 [c8]4\n{loud}"
    open_studio(text)
    name, made = download(page, "Sound")
    built = samples(gosen.dumps(gosen.compile(text, "mml2mid"), "wav"))
    assert name == "song.wav"
    assert decibels(samples(made) - built, built) < -50


def test_a_towns_song_sounds_on_its_own_banks(page, open_studio, tmp_path):
    shutil.copy(EXAMPLES / "harbour.fmb", tmp_path)
    text = ".fm harbour\n.fmch 0:0\nt60 @74 v12 o5 c1 a1\n"
    studio = open_studio(text, options=["-d", "he386"])
    score = gosen.load(studio.path, "he386")
    own, general = (samples(gosen.dumps(score, "wav", general_midi=gm)) for gm in (False, True))
    assert decibels(general - own, own) > -10
    assert decibels(samples(download(page, "Sound")[1]) - own, own) < -50
    press(page, "ArrowRight", "l", "Space")
    wait_to_hear(page, score.notes()[1].key)
    press(page, "m")
    wait_to_hear(page, None)
    press(page, "m")
    write(page, text.replace("a1", "e1"))
    wait_to_hear(page, score.notes()[1].key - 5)


def test_the_page_says_why_there_is_no_sound_and_when_the_server_has_gone(page, start_studio):
    studio = start_studio(SONG, options=["-d", "mml2mid", "--soundfont", "absent.sf2"])
    page.goto(studio.url)
    expect(page.locator("#toasts")).to_contain_text('cannot read the SoundFont "absent.sf2"')
    expect(page.locator("#status")).to_have_text("Up to date")
    studio.stop()
    expect(page.locator("#status")).to_have_text("Disconnected")
