import os

from gosen.system import storage


def test_files_are_told_apart_on_a_drive_that_does_not_number_them(tmp_path, monkeypatch):
    song, output = str(tmp_path / "song.mml"), str(tmp_path / "song.mid")
    for path in (song, output):
        storage.write_file(path, [b"c"])
    unnumbered = os.stat_result((os.stat(song).st_mode, *[0] * 9))
    with monkeypatch.context() as patch:
        patch.setattr(os, "stat", lambda _: unnumbered)
        found = storage.is_among(song, [song]), storage.is_among(output, [song])
    assert found == (True, False)
