import pytest

import gosen
from tests.hearing import stereo
from tools.example_banks import (
    NEVER,
    Operator,
    Sound,
    Zone,
    fm_bank,
    fm_instrument,
    pcm_bank,
    sine,
    wave,
)

OFF, ON = Operator(), Operator(0)
FM = {
    0: fm_instrument("sine", 7, [OFF, OFF, OFF, ON]),
    1: fm_instrument("octave", 7, [OFF, OFF, OFF, Operator(0, 2)]),
    2: fm_instrument("left", 7, [OFF, OFF, OFF, ON], sides=0x80),
    3: fm_instrument("plucked", 7, [OFF, OFF, OFF, Operator(0, decay=10, sustain=15)]),
    4: fm_instrument("second", 4, [OFF, ON, OFF, OFF]),
}
HELD = (127, 0, NEVER, 127, NEVER, 0)
PCM = {
    0: [Zone(127, 1, HELD)],
    1: [Zone(59, 1, HELD, 12), Zone(0, 0), Zone(71, 1, HELD, -12), Zone(75, 9, HELD)],
    2: [Zone(127, 1, (120, 20, 20, 60, 30, 20))],
    3: [Zone(127, 2)],
}
A440 = wave(0.5, lambda time: sine(440 * time))


@pytest.fixture
def folder(tmp_path):
    """With the banks `test`, in which program 0 is a sine that lasts while its key is down."""
    (tmp_path / "TEST.FMB").write_bytes(fm_bank(FM))
    (tmp_path / "test.pmb").write_bytes(pcm_bank(PCM, [Sound(A440, 69, 400, 400), Sound(A440, 69)]))
    return tmp_path


@pytest.fixture
def song(folder):
    """Compiles HE386 beside the banks. Part 0 starts with a quarter note of one second."""

    def compile_song(mml, head=".fm test\n.pcm test"):
        text = f"{head}\nt60 q8 @v127 {mml}\n"
        return gosen.compile(text, "he386", name=folder / "song.mml")

    return compile_song


@pytest.fixture
def on_fm(song):
    return lambda mml: stereo(gosen.dumps(song(mml), "wav"))


@pytest.fixture
def on_pcm(song):
    return lambda mml: stereo(gosen.dumps(song(mml, ".pcm test\n.trkch 0:6"), "wav"))
