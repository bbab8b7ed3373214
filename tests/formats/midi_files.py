"""MIDI files from hexadecimal, and what Gosen reads in them."""

import pytest

import gosen
from tests.support import read_back

END = "00 ff2f00"
MIDDLE_C = "00 903c40 60 803c00"


def chunk(name, data):
    return name + len(data).to_bytes(4, "big") + data


def smf(*tracks, smf_format=1, division="0060", between=b""):
    header = bytes.fromhex(f"{smf_format:04x} {len(tracks):04x} {division}")
    chunks = [chunk(b"MThd", header), *[chunk(b"MTrk", bytes.fromhex(t)) for t in tracks]]
    return between.join(chunks)


def read(data):
    """The score, once its own file has proved valid and the same."""
    score = gosen.compile(data, name="song.mid")
    assert read_back(score).length == pytest.approx(score.seconds)
    assert gosen.compile(gosen.dumps(score)).notes() == score.notes()
    return score


def notes(data):
    return [(note.tick, note.key, note.length) for note in read(data).notes()]


def slips(data):
    return [warning.message for warning in read(data).warnings]


def refusal(data):
    with pytest.raises(gosen.CompileError) as raised:
        gosen.compile(data, name="song.mid")
    return raised.value.diagnostics[0].message
