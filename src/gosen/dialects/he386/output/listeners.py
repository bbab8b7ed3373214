"""Finds notes that go to the built-in voices on a channel to which none of them listens."""

from gosen.score import midi
from gosen.score.euphony import header, packets
from gosen.score.euphony.packets import Packet
from gosen.source.messages import Message
from gosen.source.report import Reporter


def warn_of_unheard_notes(played: list[Packet], wiring: header.Header, report: Reporter) -> None:
    """`played` is in time order. Each track is reported at its first such note."""
    voices = wiring.data[header.FM_CHANNELS : header.PCM_CHANNELS + header.PCM_VOICES]
    is_heard = [channel in voices for channel in range(16)]
    ports = list(wiring.data[header.PORTS : header.PORTS + header.TRACKS])
    channels = wiring.channels()
    reported: set[int] = set()
    for packet in played:
        track = packet.track
        if packet.status == packets.TRACK_COMMAND:
            if packet.first == packets.SET_PORT:
                ports[track] = packet.second
            elif packet.first == packets.SET_CHANNEL:
                channels[track] = packet.second
        elif packet.status & 0xF0 == midi.NOTE_ON and ports[track] == header.INTERNAL:
            channel = channels[track] if channels[track] < 16 else packet.status & 0x0F
            if not is_heard[channel] and track not in reported:
                reported.add(track)
                message = Message(
                    "no built-in voice listens to channel {channel}, so track {track} is silent"
                    " on an FM TOWNS; give it one with .fmch or .pcmch, or write .mmltype MIDI",
                    channel=channel,
                    track=track,
                )
                report.warn("wrong-channel", packet.origin, message)
