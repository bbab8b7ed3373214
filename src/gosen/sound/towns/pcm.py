"""The PCM chip (RF5c68), which steps through 8-bit samples without interpolating.

It has no envelopes. The sound BIOS draws them, in straight lines, by setting a voice's level at
each step of a timer.
"""

import numpy as np

from gosen.score.euphony import header
from gosen.sound import Samples
from gosen.sound.towns.banks import Envelope, Zone
from gosen.sound.towns.chip import CENTRE, Chip, Voice

_DIVIDER = 384
_TIMER = 210  # samples between an envelope's steps: 10.08 ms
_NEVER = 127  # as a time
# Of sample x level x side. The machine's balance of FM and PCM is not known; this is eupmini's.
_FULL_SCALE = 1_430_000
_LEVEL_SCALE = 255 / 127**3  # from envelope x velocity x volume to the chip's level
_SAMPLE_VALUES = np.concatenate([-np.arange(128), np.arange(128)])  # by byte


class PcmChip(Chip):
    def __init__(self, bank: list[list[Zone]]) -> None:
        super().__init__(_DIVIDER)
        self.bank = bank
        self.chunk = np.zeros((2, self.chunk_size), np.float32)
        self._voices = [_PcmVoice(self) for _ in range(header.PCM_VOICES)]
        self.voices = self._voices

    def _take_chunk(self) -> Samples:
        for voice in self._voices:
            voice.catch_up()
        chunk, self.chunk = self.chunk, np.zeros_like(self.chunk)
        return np.divide(chunk, _FULL_SCALE, dtype=np.float32)


class _PcmVoice(Voice):
    def __init__(self, chip: PcmChip) -> None:
        self._chip = chip
        self._zones = chip.bank[0]
        self._volume, self._bend = 127, 1.0
        self._note: _Note | None = None
        self._played_until = 0
        self.set_pan(CENTRE)

    def strike(self, key: int, velocity: int) -> None:
        self.catch_up()
        zone = next((zone for zone in self._zones if key <= zone.highest_key), None)
        self._note = _Note(zone, key, velocity, self._chip) if zone and zone.sound else None

    def release(self) -> None:
        self.catch_up()
        if self._note:
            self._note.release(self._chip.now // _TIMER)

    def set_program(self, program: int) -> None:
        if program < len(self._chip.bank):
            self._zones = self._chip.bank[program]

    def set_volume(self, volume: int) -> None:
        self.catch_up()
        self._volume = volume

    def set_pan(self, pan: int) -> None:
        self.catch_up()
        sides = (7, 7) if pan == CENTRE else ((127 - pan) // 8, pan // 8)
        self._sides = np.array(sides, np.float32)[:, np.newaxis]

    def set_bend(self, bend: int) -> None:
        self.catch_up()
        ratio = 1 + abs(bend) / 8192
        self._bend = ratio if bend > 0 else 1 / ratio

    def catch_up(self) -> None:
        chip, start = self._chip, self._played_until
        self._played_until = chip.now
        if self._note and start < chip.now:
            samples = self._note.play(start, chip.now, self._volume, self._bend)
            at = start - chip.chunk_start
            chip.chunk[:, at : at + len(samples)] += self._sides * samples
            if self._note.is_over:
                self._note = None


class _Note:
    def __init__(self, zone: Zone, key: int, velocity: int, chip: PcmChip) -> None:
        assert zone.sound
        self.is_over = False
        self._sound = sound = zone.sound
        self._bytes = np.frombuffer(sound.samples, np.uint8)
        self._stride = sound.rate / chip.rate * 2 ** ((key + zone.key_offset - sound.key) / 12)
        self._position = 0.0
        self._velocity = velocity
        self._release = zone.envelope.release
        self._steps, self._levels = _corners(zone.envelope, chip.now // _TIMER)

    def release(self, step: int) -> None:
        level = float(np.interp(step, self._steps, self._levels))
        self._steps = [step, step + self._release]
        self._levels = [level, level if self._release == _NEVER else 0]

    def play(self, start: int, end: int, volume: int, bend: float) -> Samples:
        """One row of samples, which is shorter if the sound ends."""
        sound, stride = self._sound, self._stride * bend
        places = (self._position + stride * np.arange(end - start)).astype(np.int64)
        self._position += stride * (end - start)
        if sound.loop_length:
            into_loop = places - sound.loop_start
            places = np.minimum(places, sound.loop_start + into_loop % sound.loop_length)
        else:
            places = places[places < len(self._bytes)]
            self.is_over = len(places) < end - start
        self.is_over |= end // _TIMER >= self._steps[-1] and not self._levels[-1]
        steps = np.arange(start, start + len(places)) // _TIMER
        envelope = np.interp(steps, self._steps, self._levels)
        levels = np.rint(envelope * (self._velocity * volume * _LEVEL_SCALE))
        samples: Samples = (_SAMPLE_VALUES[self._bytes[places]] * levels).astype(np.float32)
        return samples


def _corners(envelope: Envelope, step: int) -> tuple[list[int], list[float]]:
    """The steps at which the level of a key that is held changes course, and the levels there."""
    steps, levels = [step], [0.0]
    for time, slowness, target in (
        (envelope.attack, 1, envelope.peak),
        (envelope.decay, 1, min(envelope.sustain, envelope.peak)),
        (envelope.fade, 2, 0),
    ):
        if time == _NEVER:
            break
        steps.append(steps[-1] + time * slowness)
        levels.append(target)
    return steps, levels
