import json
import re
from urllib.parse import urlsplit

import pytest

import gosen
from tests.hearing import between, key_heard, samples
from tests.support import run


def first_news(studio):
    with studio.get("news") as stream:
        lines = [stream.readline() for _ in range(6)]
    return [json.loads(line.removeprefix(b"data: ")) for line in lines[1::3]]


def test_each_run_has_its_own_address_on_loopback(start_studio):
    first, second = (start_studio("A c\n").url for _ in range(2))
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{22}/", first)
    assert urlsplit(first).path != urlsplit(second).path


def test_the_token_and_a_loopback_name_are_needed(start_studio):
    studio = start_studio("A c\n")
    assert studio.get("").status == studio.get("", Host=f"localhost:{studio.port}").status == 200
    assert studio.get("", Host=f"studio.invalid:{studio.port}").status == 403
    for path in ("/", "/song.mid", "/page.js", "/not-the-token/news"):
        assert studio.get(path).status == 403


def test_a_connection_is_kept_for_the_next_request_but_not_after_a_refusal(start_studio):
    studio = start_studio("A c\n")
    assert not studio.get("song").will_close
    assert studio.get("/song").will_close


def test_no_file_is_served_from_disk(start_studio, tmp_path):
    (tmp_path / "diary.html").write_text("private")
    studio = start_studio("A c\n")
    for path in ("diary.html", "../server.py", "%2e%2e/server.py", f"./{tmp_path}/diary.html"):
        assert studio.get(path).status == 404
    assert "default-src 'self'" in studio.get("").headers["Content-Security-Policy"]


def test_the_midi_file_is_the_last_that_compiled(start_studio):
    studio = start_studio("A [c\n")
    assert studio.get("song.mid").status == 409
    studio.save("A cde\n")
    studio.expect("compiled")
    studio.save("A [c\n")
    studio.expect("has errors")
    assert studio.get("song.mid").read() == gosen.dumps(gosen.compile("A cde\n", "mml2mid"))


def test_sound_comes_from_any_place_without_the_silent_tracks(start_studio):
    studio = start_studio("A C1 @73 o5 l1 [c]50 a\nB C2 @73 o4 l1 [c]50 e\n")
    tracks = [part["track"] for part in first_news(studio)[0]["parts"]]
    for silent, key in zip(tracks, (64, 81), strict=True):
        sound = samples(studio.get(f"sound?from=100&to=101&silent={silent}").read())
        assert key_heard(between(sound, 0.4, 1)) == pytest.approx(key, abs=0.2)


def test_a_senseless_piece_is_refused(start_studio):
    studio = start_studio("A c\n")
    for query in ("", "from=2&to=1", "from=0&to=9999", "from=nan&to=1", "from=0&to=1&silent=A"):
        assert studio.get(f"sound?{query}").status == 400


def test_a_note_leads_to_its_text_and_then_to_the_call(start_studio):
    text = "$a e8.\nA c $a\n"
    song, _ = first_news(start_studio(text))
    sites, site, trail = song["sites"], song["notes"]["site"][1], []
    while site >= 0:
        start = sites["address"][site] - song["files"][0]["base"]
        trail.append(text[start : start + sites["width"][site]])
        site = sites["caller"][site]
    assert trail == ["e8.", "$a"]


def test_a_port_in_use_and_a_missing_folder_are_refused(start_studio, tmp_path):
    port = start_studio("A c\n").port
    taken = run("studio", "song.mml", "--no-browser", "--port", port, cwd=tmp_path)
    assert taken.returncode == 2
    assert f"cannot listen on port {port}" in taken.stderr
    missing = run("studio", "snogs/song.mml", "--no-browser", cwd=tmp_path)
    assert (missing.returncode, missing.stdout) == (1, b"")
    assert "song.mml: error: cannot read this file" in missing.stderr


def test_a_page_that_asks_nonsense_is_refused(start_studio):
    studio = start_studio("A c\n")
    for body in ([], {"method": "format_disk", "arguments": {}}, {"method": "compile"}):
        assert studio.post("ask", body).status == 400


def test_the_midi_file_follows_the_text_in_the_page(start_studio):
    studio = start_studio("A c\n")
    path = str(studio.path.resolve())
    song = {"main": path, "files": {path: "A efg\n"}, "dialect": None, "on_disk": True}
    assert studio.post("ask", {"method": "compile", "arguments": {"song": song}}).status == 200
    assert studio.get("song.mid").read() == gosen.dumps(gosen.compile("A efg\n", "mml2mid"))


def test_the_shelf_outlasts_the_server(start_studio):
    first = start_studio("A c\n")
    for key, record in (("../a", {"text": "桜"}), ("b", {"text": "gone"}), ("b", None)):
        assert first.post("shelf", {"key": key, "record": record}).status == 200
    first.stop()
    assert json.load(start_studio(None).get("shelf")) == [{"text": "桜"}]
