"""The EUP driver: which voice takes a note, and which messages reach the voices at all."""

from collections import deque
from collections.abc import Generator, Iterator
from itertools import count

import numpy as np

from gosen.score import midi
from gosen.score.euphony.header import Header
from gosen.score.events import Event
from gosen.score.timeline import Timeline
from gosen.sound import CHUNK, RATE, Samples
from gosen.sound.towns.banks import Banks
from gosen.sound.towns.capacitor import Capacitor
from gosen.sound.towns.chip import Chip, Voice
from gosen.sound.towns.pcm import PcmChip


def chunks(
    events: list[Event], timeline: Timeline, wiring: Header, banks: Banks
) -> Generator[Samples, None, None]:
    """The sound of the events, whose notes are whole, and then silence without end."""
    chips = dict(_chips(wiring, banks))
    channels = [_Channel() for _ in range(16)]
    for chip, owners in chips.items():
        for voice, owner in zip(chip.voices, owners, strict=True):
            if owner < len(channels):
                channels[owner].voices.insert(0, voice)
    capacitor = Capacitor()
    messages = deque(_in_playing_order(events))
    for end in count(CHUNK, CHUNK):
        while messages and (seconds := timeline.seconds(messages[0].tick)) * RATE < end:
            for chip in chips:
                chip.wait_until(seconds)
            message = messages.popleft()
            channels[message.channel].receive(message)
        yield capacitor.passed(np.sum([chip.finish_chunk() for chip in chips], axis=0))


def _chips(wiring: Header, banks: Banks) -> Iterator[tuple[Chip, bytes]]:
    """Those that have a bank, each with the channels of its voices."""
    if banks.fm:
        from gosen.sound.towns.fm import FmChip  # the PCM voices do without its emulator

        yield FmChip(banks.fm), wiring.fm_channels()
    if banks.pcm:
        yield PcmChip(banks.pcm), wiring.pcm_channels()


def _in_playing_order(events: list[Event]) -> list[Event]:
    """A note lasts a tick at least, and ends before anything else that happens in its last."""
    releases = [
        Event(note.tick + max(1, note.length), midi.NOTE_OFF | note.channel, note.first, 0, 0, -1)
        for note in events
        if note.length >= 0
    ]
    return sorted(events + releases, key=lambda event: (event.tick, event.order))


class _Channel:
    """A pool of voices, FM and PCM alike. A note takes the first that is free, or the oldest."""

    def __init__(self) -> None:
        self.voices: list[Voice] = []
        self._keys: dict[Voice, int] = {}  # of the voices in use, oldest first
        self._pedal_is_down = False
        self._held_by_pedal: set[Voice] = set()

    def receive(self, message: Event) -> None:
        kind, first, second = message.kind, message.first, message.second
        if kind == midi.NOTE_ON:
            self._strike(first, second)
        elif kind == midi.NOTE_OFF:
            self._let_go(first)
        elif kind == midi.CONTROL and first == midi.DAMPER:
            self._pedal_is_down = second >= midi.PEDAL_DOWN
            self._release_unless_held()
        else:
            for voice in self.voices:
                _set(voice, kind, first, second)

    def _strike(self, key: int, velocity: int) -> None:
        if not (key and self.voices):
            return
        free = [voice for voice in self.voices if voice not in self._keys]
        voice = next(iter(free or self._keys))
        self._held_by_pedal.discard(voice)
        self._keys.pop(voice, None)
        self._keys[voice] = key
        voice.strike(key, velocity)

    def _let_go(self, key: int) -> None:
        for voice in self.voices:
            if self._keys.get(voice) == key and voice not in self._held_by_pedal:
                self._held_by_pedal.add(voice)
                break
        self._release_unless_held()

    def _release_unless_held(self) -> None:
        if not self._pedal_is_down:
            for voice in filter(self._held_by_pedal.__contains__, self.voices):
                del self._keys[voice]
                voice.release()
            self._held_by_pedal.clear()


def _set(voice: Voice, kind: int, first: int, second: int) -> None:
    if kind == midi.PROGRAM:
        voice.set_program(first)
        voice.set_bend(0)
    elif kind == midi.BEND:
        voice.set_bend((second << 7 | first) - midi.BEND_CENTRE)
    elif kind == midi.CONTROL and first == midi.VOLUME:
        voice.set_volume(second)
    elif kind == midi.CONTROL and first == midi.PAN:
        voice.set_pan(second)
