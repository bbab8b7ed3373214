"""The studio's page and the files on disk."""

from playwright.sync_api import expect

import gosen
from tests.web.pages import choose, expect_text, press, wait_until_ready, write

OLD_SONG = "; さくらの歌\r\nA c\r\n".encode("cp932") + b"\x1a"


def save(page):
    expect(page.locator("#source .unsaved")).to_have_count(1)
    press(page, "Control+s")


def expect_saved(page):
    expect(page.locator("#source .unsaved")).to_have_count(0)


def open_kept(page, name):
    page.get_by_role("button", name="Songs").click()
    page.locator(".entry", has_text=name).click()


def test_a_song_is_saved_as_it_was_written_or_else_in_utf8(page, open_studio):
    studio = open_studio(OLD_SONG)
    write(page, "; さくらの歌\nA d\n")
    save(page)
    expect_saved(page)
    assert studio.path.read_bytes() == OLD_SONG.replace(b"A c", b"A d")
    write(page, "; 🎹\nA d\n")
    save(page)
    expect(page.get_by_role("dialog")).to_contain_text("cannot be written in Shift_JIS")
    assert studio.path.read_bytes() == OLD_SONG.replace(b"A c", b"A d")
    page.get_by_role("button", name="Save as UTF-8").click()
    expect_saved(page)
    assert studio.path.read_bytes() == "; 🎹\r\nA d\r\n".encode()


def test_when_both_have_changed_neither_version_is_lost(page, open_studio):
    studio = open_studio("A c\n")
    studio.save("A d\n")
    expect_text(page, "A d\n")

    write(page, "A e\n")
    studio.save("A f\n")
    expect(page.locator(".notice")).to_contain_text("changed both here and on disk")
    save(page)
    expect(page.locator("#toasts")).to_contain_text("was not saved")
    assert studio.path.read_text() == "A f\n"
    page.get_by_role("button", name="Save mine").click()
    expect_saved(page)
    assert studio.path.read_text() == "A e\n"

    write(page, "A g\n")
    studio.save("A a\n")
    page.get_by_role("button", name="Use the disk's").click()
    expect_text(page, "A a\n")
    for name, text in (("from the disk", "A f\n"), ("unsaved", "A g\n"), ("on disk", "A a\n")):
        open_kept(page, name)
        expect_text(page, text)


def test_unsaved_text_survives_a_reload_and_a_stopped_server(page, open_studio):
    first = open_studio("A c\n")
    with page.expect_response("**/shelf"):
        write(page, "A d\n")
    page.reload()
    expect_text(page, "A d\n")

    second = open_studio(None)  # on another port, to which the browser has given no storage
    expect_text(page, "A d\n")
    first.stop()
    second.stop()
    write(page, "A e\n")
    save(page)
    expect(page.locator("#toasts")).to_contain_text("gosen studio has stopped")
    third = open_studio(None, options=["-d", "mml2mid", "--port", second.port])
    expect_text(page, "A e\n")
    assert third.path.read_text() == "A c\n"


def test_a_file_that_does_not_exist_starts_from_a_first_song(page, open_studio):
    studio = open_studio(None, name="new.mugene", options=[])
    expect(page.locator("#facts")).to_contain_text("new.mugene · mugene")
    assert not studio.path.exists()
    save(page)
    expect_saved(page)
    assert gosen.load(studio.path).title == "First song"


def test_an_include_that_is_typed_in_gets_a_tab_and_is_followed(page, open_studio, tmp_path):
    (tmp_path / "bass.mml").write_text("B C2 c\n")
    open_studio("A c\n")
    write(page, 'A c\n#include "bass.mml"\n')
    page.get_by_role("tab", name="bass.mml").click()
    (tmp_path / "bass.mml").write_text("B C2 c d e\n")
    expect_text(page, "B C2 c d e\n")
    expect(page.locator("#facts")).to_contain_text("4 notes")


def test_a_converted_copy_leaves_the_file_alone(page, open_studio):
    studio = open_studio("1 CH1 cde\n", options=["-d", "mugene"])
    choose(page, "Convert", "mml2mid")
    expect(page.locator("#facts")).to_have_text("song (mml2mid).mml · mml2mid · 1 bar · 3 notes")
    press(page, "Control+s")
    page.reload()
    wait_until_ready(page)
    expect_text(page, "1 CH1 cde\n")
    assert [path.name for path in studio.path.parent.iterdir()] == ["song.mml"]
