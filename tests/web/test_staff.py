"""The Staff view, and sheet music among the downloads."""

import re

from playwright.sync_api import expect

import gosen
from tests.web.pages import SONG, download, wait_until_ready, write

LONG_SONG = "A t480 l16 o5 [cdefgab>c<]80"


def open_staff(page):
    page.get_by_role("tab", name="Staff").click()
    expect(page.locator("#staff .note").first).to_be_visible()
    expect(page.locator("#staff")).to_have_attribute("aria-busy", "false")
    return page.locator("#staff .note")


def test_its_controls_stay_apart_on_a_phone(page, open_studio):
    page.set_viewport_size({"width": 360, "height": 740})
    open_studio()
    open_staff(page)
    printing = page.get_by_role("button", name="Print").bounding_box()
    assert printing["x"] + printing["width"] <= page.locator("#follow").bounding_box()["x"]


# Playwright's own waiting needs eval, which the page's policy forbids.
UNTIL_CONTROLLED = """async () => {
  while (!navigator.serviceWorker.controller) await new Promise((then) => setTimeout(then, 50));
}"""


def verovio_requests(page):
    asked = []
    page.context.on("request", lambda request: "verovio" in request.url and asked.append(request))
    return asked


def test_it_loads_when_opened_and_follows_edits(page, open_studio):
    asked = verovio_requests(page)
    open_studio()
    assert not asked
    notes = open_staff(page)
    assert asked
    expect(notes).to_have_count(8)
    write(page, "A c d e")
    expect(notes).to_have_count(3)
    write(page, "A c d e [")
    expect(page.locator("#view .remark")).to_have_text("This is the last version that compiled")
    expect(notes).to_have_count(3)
    write(page, "A r")
    expect(notes).to_have_count(0)


def test_a_click_on_either_of_two_tied_heads_selects_the_text(page, open_studio):
    open_studio("A c2 d1 e8\n")
    notes = open_staff(page)
    for number, text in ((2, "d1"), (3, "e8"), (1, "d1")):
        notes.nth(number).locator(".notehead").click()
        expect(page.locator(".cm-content .chosen")).to_have_text(text)


def test_it_shows_all_parts_or_the_chosen_ones(page, open_studio):
    open_studio()
    notes = open_staff(page)
    page.locator("#parts").select_option(label="Parts heard")
    page.locator("#tracks button[name=mute]").first.click()
    expect(notes).to_have_count(1)
    page.locator("#parts").select_option(label="Selected part")
    page.locator("#tracks li .name").first.click()
    expect(notes).to_have_count(7)
    page.locator("#parts").select_option(label="All parts")
    expect(notes).to_have_count(8)


def test_it_lights_the_notes_and_scrolls_as_they_play(page, open_studio):
    open_studio(LONG_SONG)
    open_staff(page)
    page.locator("#play").click()
    expect(page.locator('#staff .note[style*="color"]').first).to_be_attached()
    expect(page.locator("#staff .lines > div").last).to_be_in_viewport()


def test_words_stay_text(page, open_studio):
    open_studio('A C1"<b>&amp;" WM"</text><script>" WL"<i>]]>" c\n')
    open_staff(page)
    for words in ("</text><script>", "<i>]]>"):
        expect(page.locator("#staff")).to_contain_text(words)
    expect(page.locator("#staff :is(b, i, script)")).to_have_count(0)


def test_it_prints_whole_pages_and_nothing_else(page, open_studio):
    open_studio('#title "Runs"\n' + LONG_SONG + "\nB r c")
    open_staff(page)
    page.evaluate("() => { window.print = () => {} }")
    page.get_by_role("button", name="Print").click()
    pages = page.locator("#printout > svg")
    expect(pages.first).to_contain_text("Runs")
    expect(page.locator("#printout .note")).to_have_count(641)
    page.emulate_media(media="print")
    expect(page.locator("main")).to_be_hidden()
    count = pages.count()
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == count > 1


def test_the_download_is_what_the_command_writes(page, open_studio):
    song = SONG + "A Q1 c4\n"
    open_studio(song)
    expected = gosen.dumps(gosen.compile(song, "mml2mid"), "musicxml")
    assert download(page, "Sheet music") == ("song.musicxml", expected)


def test_the_site_fetches_it_on_demand_and_then_has_it_offline(page, host):
    asked = verovio_requests(page)
    page.goto(host.url)
    wait_until_ready(page)
    page.evaluate(UNTIL_CONTROLLED)
    assert not asked
    count = open_staff(page).count()
    host.shutdown()
    host.server_close()
    page.reload()
    wait_until_ready(page)
    expect(open_staff(page)).to_have_count(count)
