import mido
import pytest

from tests.support import EXAMPLES, run


def keys(path):
    return [m.note for m in mido.MidiFile(path) if m.type == "note_on" and m.velocity]


def test_several_files_make_one_song_named_after_the_last(tmp_path):
    (tmp_path / "common.mml").write_text("#macro RIFF { c d }\n1 o5")
    (tmp_path / "song.mugene").write_text("  RIFF")
    done = run("mugene", "common.mml", "song.mugene", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert keys(tmp_path / "song.mid") == [60, 62]


def test_the_encoding_is_that_of_the_output():
    done = run("mugene", "--encoding:shift_jis", "-", stdin='1 LYRIC "雨"'.encode())
    assert b"\xff\x05\x02\x89J" in done.stdout


def test_running_status_can_be_turned_off():
    source = b"1 V1 V2"
    assert b"\xb0\x07\x01\x00\x07\x02" in run("mugene", "-", stdin=source).stdout
    plain = run("mugene", "--disable-running-status", "-", stdin=source).stdout
    assert b"\xb0\x07\x01\x00\xb0\x07\x02" in plain


def test_nsx_writes_shift_jis_and_every_status_unless_a_later_encoding_is_given():
    source = '1 LYRIC "雨" V1 V2'.encode()
    data = run("mugene", "--encoding:utf-8", "--nsx", "-", stdin=source).stdout
    assert b"\xff\x05\x02\x89J\x00\xb0\x07\x01\x00\xb0\x07\x02" in data
    assert "雨".encode() in run("mugene", "--nsx", "--encoding:utf-8", "-", stdin=source).stdout


def test_vsq_metadata_comes_in_numbered_pieces(tmp_path):
    source = f'#meta text "{"a" * 128}"\n1 TEXT "{"b" * 127}" c'.encode()
    run("mugene", "--use-vsq-metadata", "--output:x.mid", "-", cwd=tmp_path, stdin=source)
    texts = [m.text for m in mido.MidiFile(tmp_path / "x.mid") if m.type == "text"]
    assert texts == ["DM:0000:" + "a" * 119, "DM:0001:" + "a" * 9, "b" * 127]
    assert keys(tmp_path / "x.mid") == [48]


def test_a_copy_of_the_library_gives_the_same_song_and_can_be_edited(tmp_path):
    copy = tmp_path / "mine.mugene"
    copy.write_bytes(run("mugene", "--print-library").stdout)
    song = EXAMPLES / "lantern-waltz.mugene"
    expected = run("mugene", "--output:-", song).stdout
    assert expected.startswith(b"MThd")
    assert run("mugene", "--output:-", "--nodefault", copy, song).stdout == expected

    copy.write_text(copy.read_text().replace("__octave:number = 4", "__octave:number = 5"))
    (tmp_path / "a.mugene").write_text("1 c")
    (tmp_path / "b.mugene").write_text("#include mine.mugene\n1 c")
    run("mugene", "--nodefault", "mine.mugene", "a.mugene", cwd=tmp_path)
    assert run("build", "b.mugene", cwd=tmp_path).stderr == ""
    assert keys(tmp_path / "a.mid") == keys(tmp_path / "b.mid") == [60]


def test_without_the_library_there_are_no_notes_until_a_part_is_included():
    assert 'no command or macro "c"' in run("mugene", "--nodefault", "-", stdin=b"1 c").stderr
    done = run("mugene", "--nodefault", "-", stdin=b"#include default-macro.mml\n1 c")
    assert b"\x90\x30\x64" in done.stdout


def test_what_the_song_prints_and_what_was_written(tmp_path):
    done = run("mugene", "--verbose", "--output:x.mid", "-", cwd=tmp_path, stdin=b'1 c DEBUG"hi"')
    size = (tmp_path / "x.mid").stat().st_size
    assert done.stderr.splitlines() == [
        "hi",
        "track 1: 1 notes, 48 steps",
        f"wrote x.mid: {size} bytes, 0.5 seconds",
    ]


def test_a_mistake_leaves_the_previous_output(tmp_path):
    (tmp_path / "song.mugene").write_text("1 [c")
    (tmp_path / "song.mid").write_bytes(b"old")
    done = run("mugene", "song.mugene", cwd=tmp_path)
    assert done.returncode == 1
    assert done.stderr.startswith("song.mugene:1:3: error: '[' is never closed")
    assert (tmp_path / "song.mid").read_bytes() == b"old"


def test_an_input_is_never_overwritten(tmp_path):
    (tmp_path / "song.mugene").write_text("1 c")
    assert run("mugene", "--output:song.mugene", "song.mugene", cwd=tmp_path).returncode == 1
    assert (tmp_path / "song.mugene").read_text() == "1 c"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "name a file"),
        (["--vsq", "a"], "--vsq is not supported"),
        (["--midi2", "a"], "--midi2 needs MIDI 2.0"),
        (["--output", "a"], "needs a value after a colon"),
        (["--nodefualt", "a"], 'did you mean "--nodefault"?'),
        (["--encoding:klingon", "a"], "klingon"),
        (["--max-events:x", "a"], "takes a number"),
    ],
)
def test_wrong_calls(words, message):
    done = run("mugene", *words)
    assert done.returncode == 2
    assert message in done.stderr


def test_help():
    assert b"--print-library" in run("mugene", "--help").stdout
