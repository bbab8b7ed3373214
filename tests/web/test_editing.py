"""The editor and the reference, in the studio."""

import pytest
from playwright.sync_api import expect

from tests.web.pages import SONG, expect_text, middle_of, press, token, wait_to_hear, write


def test_colours_bars_and_mistakes_follow_the_keys(page, open_studio):
    open_studio()
    expect(page.locator(".token-comment")).to_have_text("; 音階 🎹")
    expect(page.locator(".token-track")).to_have_text(["A", "B"])
    press(page, "e", "Control+End")
    page.keyboard.type('A WM"🎹" c [d')
    expect(page.locator(".cm-lintRange-error")).to_have_text("[")
    expect(page.locator("#problems .place")).to_have_text("song.mml:5:11")
    expect(page.locator(".bar-hint").first).to_have_attribute("data-label", "8:1")
    page.keyboard.type("]3")
    expect(page.locator("#facts")).to_contain_text("11 bars · 12 notes")
    expect(page.locator(".bar-hint").last).to_have_attribute("data-label", "12:1")
    expect(page.locator("#problems")).to_be_hidden()


def test_warnings_can_be_hidden_but_errors_cannot(page, open_studio):
    open_studio("$0={ C4 ? }\n", options=["-d", "mml2q1"])
    expect(page.locator("#problems .warning")).to_be_visible()
    page.get_by_role("button", name="1 warning").click()
    expect(page.locator("#problems")).to_be_hidden()
    write(page, "$0={ C4\n")
    expect(page.locator("#problems .error")).to_be_visible()


def test_brackets_are_paired_and_lines_commented_out(page, open_studio):
    open_studio("A C1 [c [d]2 e]\nA g")
    press(page, "e", "Control+Home", "End")
    expect(page.locator(".cm-matchingBracket")).to_have_text(["[", "]"])
    press(page, "Control+/")
    expect_text(page, "; A C1 [c [d]2 e]\nA g")
    expect(page.locator("#facts")).to_contain_text("1 note")


def test_hover_definition_and_completion(page, open_studio, tmp_path):
    (tmp_path / "riffs.mml").write_text("\n$a g2\n")
    open_studio('#include "riffs.mml"\nA C1 e2 $a\n')
    page.mouse.move(*middle_of(page, "e2"))
    expect(page.locator(".cm-tooltip strong")).to_have_text("E4")
    token(page, "$a").click()
    press(page, "F12")
    expect(page.locator("#source [aria-selected=true]")).to_have_text("riffs.mml")
    press(page, "End")
    page.keyboard.type(" @flu")
    expect(page.get_by_role("option", name="Pan Flute")).to_be_visible()
    page.wait_for_timeout(200)  # a list that has only just opened takes no keys
    press(page, "ArrowDown")
    wait_to_hear(page, 72)
    press(page, "Enter")
    expect_text(page, "\n$a g2 @73\n")
    press(page, "Control+z", "Control+z")
    expect_text(page, "\n$a g2\n")


def test_an_input_method_composes_undisturbed(page, open_studio):
    open_studio('A c\n#title "')
    press(page, "e", "Control+End")
    keyboard = page.context.new_cdp_session(page)
    for text in ("s", "さ", "さく", "さくら"):
        place = {"selectionStart": len(text), "selectionEnd": len(text)}
        keyboard.send("Input.imeSetComposition", {"text": text, **place})
        page.wait_for_timeout(150)
    keyboard.send("Input.insertText", {"text": "桜"})
    page.keyboard.type('"')
    expect_text(page, 'A c\n#title "桜"')
    expect(page.locator("#title")).to_have_text("桜")


def test_search_and_replace(page, open_studio):
    open_studio("A c d c\n")
    press(page, "e", "Control+f")
    page.keyboard.type("c")
    page.get_by_placeholder("Replace").press_sequentially("g")
    page.get_by_role("button", name="Replace all").click()
    expect_text(page, "A g d g\n")


def test_the_reference_is_searched_and_heard(page, open_studio):
    open_studio("A c\n")
    page.get_by_label("Search the reference").fill("ignore the REST")
    expect(page.locator("#guide h4 code")).to_have_text(["!"])
    page.locator("#guide .example").click()
    wait_to_hear(page, 60)
    page.get_by_role("tab", name="Instruments").click()
    page.get_by_label("Search the reference").fill("ocarina")
    wait_to_hear(page, None)
    press(page, "ArrowDown")
    wait_to_hear(page, 72)
    page.get_by_label("Insert @79").click()
    expect_text(page, "@79A c\n")


def test_a_songs_words_stay_text(page, open_studio):
    markup = "<script>alert(1)</script><b>bold</b>"
    open_studio(f'#title "{markup}"\n$a WM"{markup}" c\nA C1"{markup}" $a\n')
    expect(page.locator("#title")).to_have_text(markup)
    expect(page.locator("#tracks .caption")).to_have_text(markup)
    token(page, "$a").last.hover()
    expect(page.locator(".cm-tooltip pre")).to_contain_text(markup)
    expect(page.locator("body script, body b")).to_have_count(0)
    write(page, f'#include "{markup}"\n')
    expect(page.locator("#problems")).to_contain_text(markup)
    expect(page.locator("body script, body b")).to_have_count(0)


def test_the_keyboard_leaves_the_editor_and_resizes_the_panes(page, open_studio):
    open_studio()
    editor, music = page.locator("#editor"), page.locator("#music")
    assert editor.bounding_box()["height"] > music.bounding_box()["height"]
    press(page, "e", "Escape", "ArrowRight")
    expect(page.locator("#position")).to_have_text("2:1")
    expect_text(page, SONG)
    before = music.bounding_box()["height"]
    press(page, "Shift+Tab", "ArrowUp", "ArrowUp")
    assert music.bounding_box()["height"] > before + 30
    press(page, "?")
    expect(page.get_by_role("dialog")).to_contain_text("Play from the cursor")


@pytest.mark.parametrize("width", [360, 768])
def test_everything_fits_a_narrow_screen(page, open_studio, width):
    page.set_viewport_size({"width": width, "height": 740})
    open_studio()
    for control in page.locator("#header button, #transport button, select").all():
        if control.is_visible():
            expect(control).to_be_in_viewport(ratio=1)
    assert page.locator("#editor").bounding_box()["height"] > 280
