import pytest

import gosen
from gosen.sound import towns
from tests.hearing import refusal
from tests.support import run

SOUND = 4104  # where a PCM bank's first sound starts


def patched(offset, replacement):
    return lambda data: data[:offset] + replacement + data[offset + len(replacement) :]


def test_banks_are_found_in_include_folders_in_any_case(folder):
    score = gosen.compile(".fm Test\nc", "he386", include_dirs=[folder])
    assert towns.split(score)[0] is not None
    assert score.warnings == []


def test_a_missing_bank_is_warned_of_on_the_command_line(tmp_path):
    (tmp_path / "song.mml").write_text(".fm brass\nc\n")
    done = run("build", "song.mml", "-o", "song.wav", cwd=tmp_path)
    assert done.returncode == 0
    assert 'the bank "brass.FMB" is not beside the song' in done.stderr
    assert run("build", "song.mml", "--strict", "-o", "strict.wav", cwd=tmp_path).returncode == 1
    assert not (tmp_path / "strict.wav").exists()


@pytest.mark.parametrize(
    ("name", "damage", "words"),
    [
        ("TEST.FMB", lambda data: b"", "offset 0: the file ends"),
        ("TEST.FMB", lambda data: data[:6000], "offset 6000: the file ends"),
        ("TEST.FMB", lambda data: data + b"more", "offset 6152: an FM bank ends here"),
        ("TEST.FMB", lambda data: b"\xff" * len(data), "offset 16: these are not"),
        ("test.pmb", lambda data: data[:4000], "offset 4000: the file ends"),
        ("test.pmb", lambda data: data[: SOUND + 20], "offset 4104: the file ends within a sound"),
        ("test.pmb", lambda data: data[:-1], "offset 12136: the file ends within a sound"),
        ("test.pmb", patched(SOUND + 20, b"\xff\xff"), "offset 4104: a sound's loop lies beyond"),
        ("test.pmb", patched(SOUND + 24, b"\0\0"), "offset 4104: a sound has no sampling rate"),
    ],
)
def test_a_damaged_bank_is_an_error_with_its_offset(song, folder, name, damage, words):
    (folder / name).write_bytes(damage((folder / name).read_bytes()))
    assert f'{name}" is damaged at {words}'.lower() in refusal(song("c")).lower()


def test_padding_is_no_damage(song, folder):
    expected = gosen.dumps(song("c"), "wav")
    for name in ("TEST.FMB", "test.pmb"):
        (folder / name).write_bytes((folder / name).read_bytes() + b"\x1a\0\0")
    assert gosen.dumps(song("c"), "wav") == expected
