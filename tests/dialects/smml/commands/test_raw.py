import pytest

import gosen
from tests.support import Dialect

smml = Dialect("smml")


def test_hexadecimal_is_track_data_with_its_delta_times():
    source = "&(00 90 40 50, 83 60 80 40 00) &($delta(240)) &(B00B50) d"
    assert smml.notes(source) == [(480, 64, 480), (1200, 62, 480)]
    assert smml.controls(source) == [(1200, 11, 80)]


def test_running_status_carries_over():
    assert smml.controls("(cc:1,2) &(00 07 64)") == [(480, 1, 2), (480, 7, 100)]


def test_meta_events():
    assert smml.tempos("c &(00 ff 51 03 0f 42 40)")[1] == (960, 1_000_000)


@pytest.mark.parametrize(
    ("written", "sent"),
    [
        ("43 10 4c 02 01 00 02 00", "43 10 4c 02 01 00 02 00"),
        ("41 10 42 12 40 01 30 02 00", "41 10 42 12 40 01 30 02 0d"),
        ("41 10 00 10 12 01 00 00 00 05 00", "41 10 00 10 12 01 00 00 00 05 7a"),
        ("41 10", "41 10"),
    ],
)
def test_an_exclusive_gets_its_length_and_rolands_checksum(written, sent):
    assert smml.exclusives(f"&(00 $se(F0 {written} F7))") == [f"{sent} f7"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    gosen.save(smml.score("(tempo:60) c ||| (p:40) e0.5 g"), "other.mid")
    return tmp_path


def test_a_loaded_track_is_copied_as_it_is(folder):
    score = smml.score("r ||| (loadf:other.mid,2)")
    assert score.notes() == [(480, 1, 64, 64, 240, 1), (720, 1, 67, 64, 480, 1)]
    assert smml.tempos("(loadf:other.mid,1)") == [(480, 500000), (480, 1000000)]


def test_another_resolution_is_warned_of(folder):
    data = (folder / "other.mid").read_bytes()
    (folder / "other.mid").write_bytes(data[:12] + b"\0\x60" + data[14:])
    assert "has 96 ticks a beat" in smml.warnings("(loadf:other.mid,1)")[0][2]


def test_mistakes_in_loading(folder):
    (folder / "broken.mid").write_bytes(b"MThd\0\0")
    source = "(loadf:absent.mid,1)|||\n(loadf:other.mid,3)|||\n(loadf:broken.mid,1)|||\n"
    assert [message for _, _, message in smml.errors(source + "(loadf:other.mid,1) c")] == [
        'cannot find the MIDI file "absent.mid"',
        '"other.mid" has no track 3 (1 to 2)',
        'cannot load "broken.mid": broken MIDI file at offset 6: the file ends inside its header',
        "a track with (loadf:) can hold nothing else; part them with |||",
    ]
