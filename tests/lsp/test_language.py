def test_the_server_speaks_the_editors_language(start, monkeypatch):
    monkeypatch.delenv("GOSEN_LANG")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    editor = start(initialize=False)
    editor.request("initialize", processId=None, capabilities={}, locale="ja")
    editor.notify("initialized")
    file = editor.open("song.mml", "A C17 c\n", "mml2mid")
    assert file.mistakes() == [("C17", "チャンネル 17 は範囲（1～16）を外れています")]
    file.edit("A o4 c\n")
    file.settle()
    assert "オクターブを設定します" in file.hover("o4")
    assert "（ノート番号 60） 位置 1:1:0、長さ 47 ティック（約 1/4）" in file.hover("c\n")
