"""Fonts of each kind, written here from their specifications with one looped sine of 500 Hz."""

import struct

import numpy as np
import pytest

from gosen.sound import fonts
from tests.hearing import PIANO, between, key_heard, render, tune

SIZE, RATE = 4800, 48_000
SINE = (20_000 * np.sin(np.arange(SIZE) * 2 * np.pi * 500 / RATE)).astype("<i2").tobytes()


def chunk(name, *parts):
    data = b"".join(parts)
    return name + struct.pack("<I", len(data)) + data


def sf2():
    def zone(*generators):
        return [struct.pack("<HH", *generator) for generator in (*generators, (0, 0))]

    def bags(generators):
        return struct.pack("<4H", 0, 0, generators, 0)

    tables = [
        chunk(b"phdr", *(struct.pack("<20s3H12x", b"p", 0, 0, bag) for bag in (0, 1))),
        chunk(b"pbag", bags(1)),
        chunk(b"pmod", bytes(10)),
        chunk(b"pgen", *zone((41, 0))),
        chunk(b"inst", *(struct.pack("<20sH", b"i", bag) for bag in (0, 1))),
        chunk(b"ibag", bags(2)),
        chunk(b"imod", bytes(10)),
        chunk(b"igen", *zone((54, 1), (53, 0))),
        chunk(b"shdr", struct.pack("<20s5IBbHH46x", b"s", 0, SIZE, 0, SIZE, RATE, 60, 0, 0, 1)),
    ]
    return chunk(
        b"RIFF",
        b"sfbk",
        chunk(b"LIST", b"INFO", chunk(b"ifil", struct.pack("<HH", 2, 1))),
        chunk(b"LIST", b"sdta", chunk(b"smpl", SINE, bytes(92))),
        chunk(b"LIST", b"pdta", *tables),
    )


def dls():
    region = [
        chunk(b"rgnh", struct.pack("<6H", 0, 127, 0, 127, 0, 0)),
        chunk(b"wsmp", struct.pack("<IHhi6I", 20, 60, 0, 0, 0, 1, 16, 0, 0, SIZE)),
        chunk(b"wlnk", struct.pack("<HHII", 0, 0, 1, 0)),
    ]
    instrument = [
        chunk(b"insh", struct.pack("<3I", 1, 0, 0)),
        chunk(b"LIST", b"lrgn", chunk(b"LIST", b"rgn ", *region)),
    ]
    wave = chunk(b"fmt ", struct.pack("<HHIIHH", 1, 1, RATE, 2 * RATE, 2, 16)), chunk(b"data", SINE)
    return chunk(
        b"RIFF",
        b"DLS ",
        chunk(b"colh", struct.pack("<I", 1)),
        chunk(b"LIST", b"lins", chunk(b"LIST", b"ins ", *instrument)),
        chunk(b"ptbl", struct.pack("<3I", 8, 1, 0)),
        chunk(b"LIST", b"wvpl", chunk(b"LIST", b"wave", *wave)),
    )


@pytest.mark.parametrize("make", [sf2, dls])
def test_a_chosen_font_is_heard(tmp_path, make):
    font = tmp_path / f"音色.{make.__name__}"
    font.write_bytes(make())
    sound = render(tune(60, program=PIANO), soundfont=font)
    assert key_heard(between(sound, 0.02, 0.24)) == pytest.approx(71.21, abs=0.05)


def test_the_font_is_the_option_then_the_variable_then_gosens_own(tmp_path, monkeypatch):
    option, variable = (str(tmp_path / name) for name in "ab")
    for name in "ab":
        (tmp_path / name).write_bytes(sf2())
    assert fonts.find(None).endswith("FluidR3Mono_GM.sf3")
    monkeypatch.setenv("GOSEN_SOUNDFONT", variable)
    assert (fonts.find(None), fonts.find(option)) == (variable, option)
