"""A score as the synthesizer needs it: in layers of 16 channels, timed in blocks.

The synthesizer has one port, plays drums on channel 10 alone and ignores exclusive messages. So
each part (a channel of a port, as drums or not) is given a channel that suits it, in as many layers
as that takes, and a reset is spelt out in controllers.
"""

from collections.abc import Iterator

from gosen.score import midi
from gosen.score.cues import Cue, cues, is_reset
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.sound import blocks
from gosen.sound.layer import Layer, Note, Packet

_MELODIC_CHANNELS = [channel for channel in range(16) if channel != midi.DRUM_CHANNEL]
_NO_PARAMETER = 127
_REVERB, _CHORUS = 91, 93
_AFTER_RESET = (
    (midi.BANK, 0), (midi.VOLUME, 100), (midi.PAN, 64), (_REVERB, 40), (_CHORUS, 0),
    (midi.RPN_MSB, 0),
    (midi.RPN_LSB, 0), (midi.DATA_ENTRY, 2),  # bend range
    (midi.RPN_LSB, 1), (midi.DATA_ENTRY, 64),  # fine tuning
    (midi.RPN_LSB, 2), (midi.DATA_ENTRY, 64),  # coarse tuning
    (midi.RESET_CONTROLLERS, 0),
)  # fmt: skip

_Seats = dict[tuple[int, int, bool], tuple[Layer, int]]
"""The layer and channel of each part, by its port, its own channel and whether it is drums."""


def arrange(score: Score) -> list[Layer]:
    song = cues(score)
    timeline = score.timeline()
    layers, seats = _seat(song)
    for rank, cue in enumerate(song):
        event = cue.event
        block = blocks(timeline.seconds(event.tick))
        if event.length >= 0:
            layer, channel = seats[cue.port, event.channel, cue.drums]
            on = bytes([midi.NOTE_ON | channel, event.first, event.second])
            off = bytes([midi.NOTE_OFF | channel, event.first, 0])
            end = event.tick + event.length
            strike = Packet(block, event.tick, 2 * rank, on)
            off_rank = -1 if event.length else 2 * rank + 1
            release = Packet(blocks(timeline.seconds(end)), end, off_rank, off)
            layer.notes.append(Note(strike, release, cue.track, cue.drums))
        else:
            for layer, data in _controls(cue, seats):
                layer.controls.append(Packet(block, event.tick, 2 * rank, data))
    for layer in layers:
        layer.finish()
    return layers


def _seat(song: list[Cue]) -> tuple[list[Layer], _Seats]:
    parts = {(cue.port, cue.event.channel, cue.drums) for cue in song if cue.event.length >= 0}
    layers: list[Layer] = []
    seats: _Seats = {}
    for drums, channels in ((False, _MELODIC_CHANNELS), (True, [midi.DRUM_CHANNEL])):
        for number, part in enumerate(sorted(part for part in parts if part[2] == drums)):
            depth, place = divmod(number, len(channels))
            if depth == len(layers):
                layers.append(Layer())
            seats[part] = layers[depth], channels[place]
    return layers, seats


def _controls(cue: Cue, seats: _Seats) -> Iterator[tuple[Layer, bytes]]:
    """What an event other than a note becomes, and in which layers."""
    for channel, kind, first, second in _understood(cue.event):
        selects_bank = kind == midi.CONTROL and first == midi.BANK
        # SoundFonts keep all their drum kits in one bank.
        for drums in (False,) if selects_bank else (False, True):
            if seat := seats.get((cue.port, channel, drums)):
                yield seat[0], bytes([kind | seat[1], first, second][: 1 + midi.data_size(kind)])


def _understood(event: Event) -> Iterator[tuple[int, int, int, int]]:
    """The channel, kind and data of each message that tells the synthesizer of this event."""
    if is_reset(event):
        for channel in range(16):
            yield from ((channel, midi.CONTROL, *control) for control in _AFTER_RESET)
            yield channel, midi.PROGRAM, 0, 0
    elif event.kind == midi.CONTROL and event.first in (midi.NRPN_MSB, midi.NRPN_LSB):
        # It knows no NRPNs, and would give their data to the last RPN, such as the bend range.
        yield event.channel, midi.CONTROL, midi.RPN_MSB, _NO_PARAMETER
    elif event.kind in (midi.CONTROL, midi.PROGRAM, midi.BEND):
        yield event.channel, event.kind, event.first, event.second
