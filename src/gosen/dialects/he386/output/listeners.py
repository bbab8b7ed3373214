"""Finds notes that go to the built-in voices on a channel to which none of them listens."""

from gosen.score import midi
from gosen.score.euphony import header, packets
from gosen.score.euphony.recording import Recording
from gosen.score.track import LOW_BITS
from gosen.source.messages import Message
from gosen.source.report import Reporter
from gosen.system.column import Snapshot
from gosen.system.native import i64


def warn_of_unheard_notes(
    recording: Recording, schedule: Snapshot, wiring: header.Header, report: Reporter
) -> None:
    """Each track is reported at its first such note."""
    voices = wiring.data[header.FM_CHANNELS : header.PCM_CHANNELS + header.PCM_VOICES]
    is_heard = [channel in voices for channel in range(16)]
    ports = list(wiring.data[header.PORTS : header.PORTS + header.TRACKS])
    channels = wiring.channels()
    reported: set[int] = set()
    for at in range(i64(len(schedule))):
        packet: int = schedule[at] & LOW_BITS
        status: int = recording.statuses[packet]
        track: int = recording.tracks[packet]
        if status == packets.TRACK_COMMAND:
            if recording.firsts[packet] == packets.SET_PORT:
                ports[track] = recording.seconds[packet]
            elif recording.firsts[packet] == packets.SET_CHANNEL:
                channels[track] = recording.seconds[packet]
        elif status & 0xF0 == midi.NOTE_ON and ports[track] == header.INTERNAL:
            channel = channels[track] if channels[track] < 16 else status & 0x0F
            if not is_heard[channel] and track not in reported:
                reported.add(track)
                message = Message(
                    "no built-in voice listens to channel {channel}, so track {track} is silent"
                    " on an FM TOWNS; give it one with .fmch or .pcmch, or write .mmltype MIDI",
                    channel=channel,
                    track=track,
                )
                report.warn("wrong-channel", recording.origins[packet], message)
