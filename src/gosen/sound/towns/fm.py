"""The FM chip, which ymfm emulates, and the registers that the sound BIOS writes to it.

It is the YM3438, which has the YM2612's registers and sound without the fault in its converter.
"""

import numpy as np
import ymfm

from gosen.score.euphony import header
from gosen.sound import Samples
from gosen.sound.towns.banks import FmInstrument
from gosen.sound.towns.chip import CENTRE, CLOCK, Chip, Voice

_DIVIDER = 144
_FULL_SCALE = 23_000  # one voice peaks at 5,450

_KEYS, _OPERATORS, _LEVELS = 0x28, 0x30, 0x40
_PITCH_LOW, _PITCH_HIGH, _CONNECTION, _OUTPUT = 0xA0, 0xA4, 0xB0, 0xB4
_ALL_OPERATORS = 0xF0
_LEFT, _RIGHT = 0x80, 0x40
_BOTH = _LEFT | _RIGHT
_SILENT = 127
_CARRIERS = [(3,)] * 4 + [(2, 3), (1, 2, 3), (1, 2, 3), (0, 1, 2, 3)]  # by algorithm

_LOWEST_KEY, _HIGHEST_KEY = 12, 107
_F_NUMBERS = (652, 692, 732, 778, 824, 872, 924, 980, 1038, 1098, 1164, 1232)  # from C sharp
_OCTAVE = 616  # in F-numbers
_HIGHEST_BLOCK = 7
_BEND_STEP = 13


class FmChip(Chip):
    def __init__(self, bank: list[FmInstrument]) -> None:
        super().__init__(_DIVIDER)
        self.bank = bank
        self._emulator = ymfm.YM3438(CLOCK)
        self._made = bytearray()
        self._made_until = 0
        self.voices = [_FmVoice(self, number) for number in range(header.FM_VOICES)]

    def write(self, half: int, register: int, value: int) -> None:
        """Each half of the registers serves three voices."""
        self.run(self.now - self._made_until)
        self._emulator.write(2 * half, register)
        self._emulator.write(2 * half + 1, value)

    def run(self, samples: int) -> None:
        if samples > 0:
            frames = np.empty((samples, 2), np.int32)
            self._emulator.generate_into(frames)  # `generate` never frees what it returns
            self._made += frames.tobytes()
            self._made_until += samples

    def _take_chunk(self) -> Samples:
        self.run(self.now - self._made_until)
        size = self.chunk_size * 2 * np.dtype(np.int32).itemsize
        chunk, self._made = self._made[:size], self._made[size:]
        frames = np.frombuffer(chunk, np.int32).reshape(-1, 2)
        return np.divide(frames.T, _FULL_SCALE, dtype=np.float32)


class _FmVoice(Voice):
    def __init__(self, chip: FmChip, number: int) -> None:
        self._chip = chip
        self._half, self._place = divmod(number, 3)
        self._key, self._velocity, self._volume, self._bend = _LOWEST_KEY, 0, 127, 0
        self._sides = _BOTH
        self.set_program(0)

    def strike(self, key: int, velocity: int) -> None:
        self.release()
        if _LOWEST_KEY <= key <= _HIGHEST_KEY:
            self._chip.run(1)  # or the chip would never see that the key was up
            self._key, self._velocity = key, velocity
            self._write_pitch()
            self._write_level()
            self._write_keys(_ALL_OPERATORS)

    def release(self) -> None:
        self._write_keys(0)

    def set_program(self, program: int) -> None:
        instrument = self._instrument = self._chip.bank[program]
        self._carriers = _CARRIERS[instrument.connection & 7]
        for index, value in enumerate(instrument.operators):
            self._write(_OPERATORS + 4 * index, value)
        for carrier in self._carriers:  # until the next note or volume
            self._write(_LEVELS + 4 * carrier, _SILENT)
        self._write(_CONNECTION, instrument.connection)
        self._write_sides(instrument.output & _BOTH or self._sides)

    def set_volume(self, volume: int) -> None:
        self._volume = volume
        self._write_level()

    def set_pan(self, pan: int) -> None:
        self._write_sides(_BOTH if pan == CENTRE else _LEFT if pan < CENTRE else _RIGHT)

    def set_bend(self, bend: int) -> None:
        self._bend = max(-_OCTAVE, min(int(bend / _BEND_STEP), _OCTAVE))
        self._write_pitch()

    def _write_pitch(self) -> None:
        block, degree = divmod(self._key - _LOWEST_KEY - 1, 12)
        number = _F_NUMBERS[degree]
        if block < 0:
            block, number = 0, _OCTAVE
        number += self._bend
        if number > 2 * _OCTAVE and block < _HIGHEST_BLOCK:
            block, number = block + 1, number - _OCTAVE
        elif number < _OCTAVE and block > 0:
            block, number = block - 1, number + _OCTAVE
        self._write(_PITCH_HIGH, block << 3 | number >> 8)
        self._write(_PITCH_LOW, number & 0xFF)

    def _write_level(self) -> None:
        for carrier in self._carriers:
            level = _SILENT - (self._instrument.operators[4 + carrier] & 0x7F)
            level = level * (96 + self._velocity // 4) // 128 + 1
            level = level * self._volume // 128 + 1
            self._write(_LEVELS + 4 * carrier, _SILENT - level)

    def _write_sides(self, sides: int) -> None:
        self._sides = sides
        self._write(_OUTPUT, sides | self._instrument.output & ~_BOTH)

    def _write_keys(self, operators: int) -> None:
        self._chip.write(0, _KEYS, operators | self._half << 2 | self._place)

    def _write(self, register: int, value: int) -> None:
        self._chip.write(self._half, register + self._place, value)
