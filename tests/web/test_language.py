from playwright.sync_api import expect

from tests.studios import Studio
from tests.web.pages import wait_until_ready, write

MISTAKE = "チャンネル 17 は範囲（1～16）を外れています"


def test_the_site_follows_the_browser_until_a_language_is_chosen(page, host):
    page.add_init_script("Object.defineProperty(navigator, 'languages', {value: ['fr', 'ja-JP']})")
    page.goto(host.url)
    wait_until_ready(page)
    expect(page.locator("html")).to_have_attribute("lang", "ja")
    expect(page.locator("#title")).to_have_text("はじめての曲")
    write(page, "A C17 c")
    expect(page.locator("#status")).to_have_text("エラー 1 件")
    expect(page.get_by_text(MISTAKE).first).to_be_visible()

    page.get_by_role("button", name="設定").click()
    page.get_by_text("English").click()
    expect(page.locator("#status")).to_have_text("1 error")
    expect(page.get_by_text("channel 17 is out of range").first).to_be_visible()


def test_the_studio_follows_gosen_lang_rather_than_the_browser(page, tmp_path, monkeypatch):
    monkeypatch.setenv("GOSEN_LANG", "ja")
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    (tmp_path / "song.mml").write_text("A C17 c")
    with Studio(tmp_path / "song.mml", ()) as studio:
        studio.expect("song.mml にエラーがあります。変更を監視しています")
        page.goto(studio.url)
        expect(page.locator("#status")).to_have_text("エラー 1 件")
        expect(page.get_by_text(MISTAKE).first).to_be_visible()
        assert studio.get("nothing").read() == b"There is no such page."
