"""EUP (EUPHONY) files of the FM TOWNS: a header, then one stream of packets for 32 tracks.

The header and the packets are described in score/euphony. `eup_tracks` decides which packets a
score becomes, and `eup_bars` where the bar markers fall among them.
"""

from gosen.formats import eup_bars, eup_tracks
from gosen.formats.options import WriteOptions
from gosen.score import midi
from gosen.score.arithmetic import clamp
from gosen.score.euphony import header, packets
from gosen.score.euphony.header import Header
from gosen.score.euphony.packets import Packet, PacketReader
from gosen.score.euphony.recording import Recording
from gosen.score.euphony.sequencer import Sequencer
from gosen.score.rescale import rescale
from gosen.score.score import Score
from gosen.source.limits import Budget
from gosen.source.messages import Fault, Message
from gosen.source.origins import NOWHERE
from gosen.source.report import Reporter
from gosen.system.typing import Final

_UNUSED: Final = 0xFF
_BATCH: Final = 8192


def write(score: Score, options: WriteOptions) -> bytes:
    score = rescale(score, header.RESOLUTION)
    wiring, played, end = eup_tracks.arrange(score)
    bars = eup_bars.Bars(score)
    wiring.put(header.CHANNELS, bytes(wiring.channels()))
    wiring.data[header.SIGNATURE] = bars.signature
    stream = _Stream()
    for packet in played:
        stream.reach(packet.tick, bars)
        stream.add(packet, packet.tick - bars.start)
    stream.reach(end, bars)
    stream.put(packets.END, bars.signature, end - bars.start, _UNUSED, _UNUSED)
    data = stream.finish()
    wiring.put(header.DATA_SIZE, len(data).to_bytes(4, "little"))
    return bytes(wiring.data) + data


class _Stream:
    """Gathers bytes in a list, which compiled code fills much faster than a bytearray."""

    def __init__(self) -> None:
        self._parts: list[bytes] = []
        self._batch: list[int] = []

    def reach(self, tick: int, bars: eup_bars.Bars) -> None:
        """Mark each bar line up to `tick`, and one that falls on it."""
        while tick >= bars.start + bars.length:
            length = bars.length
            bars.advance()
            self.put(packets.BAR, bars.signature, length, _UNUSED, _UNUSED)

    def add(self, packet: Packet, time: int) -> None:
        status, track, first, second = packet.status, packet.track, packet.first, packet.second
        if status & 0xF0 == midi.NOTE_ON:
            self.put(status, track, time, first, second)
            self._batch.append(midi.NOTE_OFF | status & 0x0F)
            for shift in range(0, 16, 4):
                self._batch.append(packet.length >> shift & 15)
            self._batch.append(packet.release)
        elif status == packets.TEMPO:
            stored = first - header.SLOWEST
            self.put(status, _UNUSED, time, stored & 0x7F, stored >> 7)
        elif status == midi.SYSEX:
            self.put(status, track, time, _UNUSED, _UNUSED)
            self._batch.extend(packet.data + b"\xff" * (-len(packet.data) % packets.SIZE))
        else:
            self.put(status, track, time, first, second if midi.data_size(status) == 2 else _UNUSED)

    def put(self, status: int, track: int, time: int, first: int, second: int) -> None:
        if len(self._batch) > _BATCH:
            self._parts.append(bytes(self._batch))
            self._batch = []
        self._batch += [status, track, time & 0x7F, time >> 7, first, second]

    def finish(self) -> bytes:
        return b"".join([*self._parts, bytes(self._batch)])


def read(data: bytes, report: Reporter, budget: Budget) -> Score:
    if len(data) < header.SIZE:
        raise Fault(
            NOWHERE,
            Message("this is no EUP file: its header alone takes {size} bytes", size=header.SIZE),
        )
    wiring = Header(data[: header.SIZE])
    score = Score(header.RESOLUTION, report, budget)
    score.text_encoding = "utf-8"
    sequencer = Sequencer(score, wiring)
    if title := wiring.text(header.TITLE):
        sequencer.conductor.meta(0, midi.TRACK_NAME, title.encode(), NOWHERE)
    meters = eup_bars.Meters(sequencer.conductor, report)
    meters.begin_bar(0, wiring.data[header.SIGNATURE])
    played, end = _read_stream(data, meters)
    recording = _apply_header(wiring, played, report)
    sequencer.play(recording, recording.schedule(), end)
    return score


def _read_stream(data: bytes, meters: eup_bars.Meters) -> tuple[list[Packet], int]:
    """The events, timed from the start of the song, and the time of the end marker."""
    reader = PacketReader(data, header.SIZE, NOWHERE)
    played: list[Packet] = []
    bar = 0
    while not reader.at_end():
        packet = reader.read()
        packet.tick += bar
        if packet.status == packets.END:
            return played, packet.tick
        if packet.status == packets.BAR:
            bar = packet.tick
            meters.begin_bar(bar, packet.track)
        elif packet.status not in (packets.PAUSE, packets.FILLER):
            played.append(packet)
    raise Fault(NOWHERE, Message("this EUP file is cut short: it has no end marker"))


def _apply_header(wiring: Header, played: list[Packet], report: Reporter) -> Recording:
    """Move the starting tempo, mutes, velocity biases and transpositions into the packets.

    They are then cleared in the header, so that writing the score does not apply them twice.
    """
    heard = Recording()
    tempo = header.SLOWEST + wiring.data[header.TEMPO]
    if tempo != header.START_TEMPO:
        heard.add_packet(Packet(0, packets.TEMPO, 0, tempo, 0, NOWHERE))
    muted = set()
    for packet in played:
        if packet.status != packets.TEMPO and not wiring.data[header.PLAYS + packet.track]:
            muted.add(packet.track)
            continue
        if packet.status < midi.CONTROL:
            key = packet.first + wiring.signed(header.TRANSPOSITIONS + packet.track)
            packet.first = _into_range(key)
        if packet.status < midi.KEY_PRESSURE and packet.second:
            velocity = packet.second + wiring.signed(header.VELOCITY_BIASES + packet.track)
            packet.second = clamp(velocity, 1, 127)
        heard.add_packet(packet)
    for track in sorted(muted):
        report.warn(
            "never-played",
            NOWHERE,
            Message("track {track} is muted in the EUP header, so it is left out", track=track),
        )
    wiring.data[header.TEMPO] = header.START_TEMPO - header.SLOWEST
    wiring.put(header.VELOCITY_BIASES, bytes(header.TRACKS))
    wiring.put(header.TRANSPOSITIONS, bytes(header.TRACKS))
    return heard


def _into_range(key: int) -> int:
    """The nearest octave of a key that MIDI has."""
    return key % 12 if key < 0 else 116 + (key - 116) % 12 if key > 127 else key
