"""Makes the FM TOWNS banks of examples/harbour-lights.mml: `python tools/example_banks.py`.

Each instrument has General MIDI's number for its like, so the song also makes sense without them.
The tests make banks of their own with the same functions.
"""

import math
import random
import struct
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
RATE = 1568  # 16 kHz, as a bank writes it
HERTZ = 16_000
NEVER = 127


class Operator(NamedTuple):
    level: int = 127  # in steps of 0.75 dB down
    multiple: int = 1
    attack: int = 31
    decay: int = 0
    sustain: int = 0
    fade: int = 0
    release: int = 15


class Sound(NamedTuple):
    samples: list[float]  # from -1 to 1
    key: int
    loop_start: int = 0
    loop_length: int = 0


class Zone(NamedTuple):
    highest_key: int
    sound: int  # counted from 1
    envelope: tuple[int, ...] = (127, 0, NEVER, 127, NEVER, NEVER)  # TL, AR, DR, SL, SR, RR
    key_offset: int = 0


def fm_instrument(
    name: str, algorithm: int, operators: list[Operator], feedback: int = 0, sides: int = 0
) -> bytes:
    """`operators` are numbers 1 to 4, which the chip's registers have as 1, 3, 2, 4."""
    rows = [
        (op.multiple, op.level, op.attack, op.decay, op.fade, op.sustain << 4 | op.release)
        for op in (operators[index] for index in (0, 2, 1, 3))
    ]
    registers = bytes(value for column in zip(*rows, strict=True) for value in column)
    return struct.pack("8s24sBB14x", name.encode(), registers, feedback << 3 | algorithm, sides)


def fm_bank(instruments: dict[int, bytes]) -> bytes:
    silent = fm_instrument("", 0, [Operator()] * 4)
    return bytes(8) + b"".join(instruments.get(program, silent) for program in range(128))


def pcm_bank(instruments: dict[int, list[Zone]], sounds: list[Sound]) -> bytes:
    bank = bytes(8)
    for program in range(32):
        zones = [*instruments.get(program, []), *[Zone(0, 0, (0,) * 6)] * 8][:8]
        bank += struct.pack("<16x8H8I", *(z.highest_key for z in zones), *(z.sound for z in zones))
        bank += b"".join(struct.pack("6Bbx", *zone.envelope, zone.key_offset) for zone in zones)
    for number, (samples, key, *loop) in enumerate(sounds, 1):
        bank += struct.pack("<8xIIIIHhB3x", number, len(samples), *loop, RATE, 0, key)
        # 126, since FF is the chip's mark for the end of a loop
        bank += bytes(round(abs(sample) * 126) | 0x80 * (sample > 0) for sample in samples)
    return bank


def wave(seconds: float, shape: Callable[[float], float]) -> list[float]:
    return [shape(index / HERTZ) for index in range(round(seconds * HERTZ))]


def sine(cycles: float) -> float:
    return math.sin(2 * math.pi * cycles)


def harbour_fm() -> bytes:
    flute = [
        Operator(38, 2, attack=18, decay=8, sustain=1, release=7),
        Operator(4, 1, attack=15, release=8),
        Operator(30, 1, attack=22, decay=14, sustain=6, release=7),
        Operator(26, 2, attack=14, release=8),
    ]
    bass = [
        Operator(34, 3, decay=14, sustain=5, fade=6, release=8),
        Operator(40, 1, decay=9, sustain=3, fade=4, release=8),
        Operator(24, 1, decay=8, sustain=2, fade=4, release=8),
        Operator(0, 1, decay=6, sustain=2, fade=4, release=9),
    ]
    return fm_bank({32: fm_instrument("bass", 0, bass, 3), 73: fm_instrument("flute", 4, flute, 5)})


def harbour_pcm() -> bytes:
    dice = random.Random(1989)

    def hiss(time: float, decay: float) -> float:
        return (dice.random() - dice.random()) * math.exp(-decay * time)

    def tine(time: float) -> float:
        """440 Hz, whose brightness is gone when its loop of 11 cycles begins."""
        brightness = 0.3 + 1.2 * max(0, 1 - time / 0.3) ** 2
        return sine(440 * time + brightness * sine(440 * time) / (2 * math.pi))

    def kick(time: float) -> float:
        return sine(50 * time + 3 * (1 - math.exp(-40 * time))) * math.exp(-22 * time)

    def rim(time: float) -> float:
        return (sine(520 * time) + sine(1700 * time) + hiss(time, 60)) / 3 * math.exp(-70 * time)

    sounds = [
        Sound(wave(0.325, tine), 69, loop_start=4800, loop_length=400),
        Sound(wave(0.22, kick), 36),
        Sound(wave(0.08, rim), 37),
        Sound(wave(0.08, lambda time: 0.6 * hiss(time, 60)), 42),
        Sound(wave(1.2, lambda time: hiss(time, 3.5)), 49),
    ]
    drums = [Zone(sound.key, number) for number, sound in enumerate(sounds, 1) if number > 1]
    return pcm_bank({0: drums, 4: [Zone(127, 1, (100, 0, 30, 60, 126, 12))]}, sounds)


BANKS = {"harbour.fmb": harbour_fm, "harbour.pmb": harbour_pcm}

if __name__ == "__main__":
    for file_name, make in BANKS.items():
        (EXAMPLES / file_name).write_bytes(make())
