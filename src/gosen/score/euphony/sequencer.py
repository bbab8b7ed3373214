"""Plays packets into a Score, as the FM TOWNS driver plays them into its ports.

The score has a first track called "tempo", whose end is the end marker, and then a track for each
EUP track in use, named by its number. A change of port becomes a port event, and a change of
channel a channel prefix, so that the EUP writer can give back the packets that went in.
"""

from gosen.score import midi
from gosen.score.arithmetic import divide_rounding
from gosen.score.euphony import header, packets
from gosen.score.euphony.header import Header
from gosen.score.euphony.recording import Recording
from gosen.score.score import Score
from gosen.score.track import HIGH, LOW_BITS
from gosen.source.origins import NOWHERE
from gosen.system.column import Snapshot
from gosen.system.native import i64
from gosen.system.typing import Final, final

CONDUCTOR: Final = "tempo"


@final
class Sequencer:
    def __init__(self, score: Score, wiring: Header) -> None:
        self.conductor = score.add_track(CONDUCTOR)
        self._score = score
        self._wiring = wiring
        self._channels = wiring.channels()
        self._tracks = [self.conductor] * header.TRACKS  # each is replaced if it is in use

    def play(self, recording: Recording, schedule: Snapshot, end: int) -> None:
        """Play the whole song, without bar and end markers, in the order of its schedule."""
        for number in _tracks_in_use(recording):
            self._add_track(number)
        tick = 0
        for at in range(i64(len(schedule))):
            packet: int = schedule[at] & LOW_BITS
            if recording.statuses[packet] != packets.FILLER:
                tick = schedule[at] >> HIGH
                self._play(recording, packet, tick)
        for track in self._score.tracks:
            track.extend_to(max(end, tick), NOWHERE)
        self._score.headers[header.FORMAT] = bytes(self._wiring.data)

    def _add_track(self, number: int) -> None:
        track = self._tracks[number] = self._score.add_track(str(number))
        track.port = self._wiring.data[header.PORTS + number]
        if name := self._wiring.text(header.track_name(number)).strip():
            track.meta(0, midi.TRACK_NAME, name.encode(), NOWHERE)

    def _play(self, recording: Recording, packet: int, tick: int) -> None:
        status: int = recording.statuses[packet]
        number: int = recording.tracks[packet]
        first = recording.firsts[packet]
        second: int = recording.seconds[packet]
        origin: int = recording.origins[packet]
        if status < midi.SYSEX:
            track, wired = self._tracks[number], self._channels[number]
            channel = wired if wired < 16 else status & 0x0F
            if status & 0xF0 != midi.NOTE_ON:
                track.message(tick, status & 0xF0 | channel, first, second, origin)
            elif second:  # a velocity of 0 strikes nothing
                release = recording.releases.get(packet, 0) if recording.releases else 0
                track.note(tick, channel, first, second, recording.lengths[packet], origin, release)
        elif status == packets.TEMPO:
            self.conductor.tempo(tick, divide_rounding(midi.MICROSECONDS_A_MINUTE, first), origin)
        elif status == midi.SYSEX:
            self._tracks[number].sysex(tick, recording.data[packet], origin)
        elif first == packets.SET_PORT:
            self._tracks[number].meta(tick, midi.PORT, bytes([second]), origin)
        elif first == packets.SET_CHANNEL:
            self._channels[number] = second
            if second < 16:
                self._tracks[number].meta(tick, midi.CHANNEL_PREFIX, bytes([second]), origin)


def _tracks_in_use(recording: Recording) -> list[int]:
    is_used = [False] * header.TRACKS
    for packet in range(recording.count):
        status: int = recording.statuses[packet]
        if status != packets.TEMPO and status != packets.FILLER:
            number: int = recording.tracks[packet]
            is_used[number] = True
    return [number for number in range(header.TRACKS) if is_used[number]]
