"""The FM TOWNS's six FM and eight PCM voices, played on the song's own banks.

    banks       reads .FMB and .PMB files
    driver      gives each note a voice, and tells the voices what their channels are told
    fm, pcm     the two chips, and what the machine's sound BIOS makes of a message for each
    resampler   from the chips' rates to ours
    capacitor   centres the sound on zero

The rules are those of ScummVM's driver and FreeTOWNSOS's BIOS; docs/listening.md lists them.
"""

from collections.abc import Container, Generator

from gosen.score import midi
from gosen.score.euphony import header
from gosen.score.euphony.header import Header
from gosen.score.events import Event, pair_notes
from gosen.score.score import Score
from gosen.sound import Samples, cables, packages
from gosen.sound.towns.banks import Banks
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE


class Chips:
    """What the FM and PCM voices play of a score. `stream.of_chips` renders it."""

    def __init__(self, score: Score, wiring: Header, banks: Banks) -> None:
        self.score = score
        self.events: list[tuple[int, Event]] = []  # each with the index of its track
        self._wiring = wiring
        self._banks = banks

    def chunks(self, silent: Container[int] = ()) -> Generator[Samples, None, None]:
        """The sound, and then silence without end. Raises Fault without the audio extra."""
        packages.load("numpy")
        if self._banks.fm:
            packages.load("ymfm")
        from gosen.sound.towns import driver

        heard = [event for track, event in self.events if event.length < 0 or track not in silent]
        return driver.chunks(heard, self.score.timeline(), self._wiring, self._banks)


def split(score: Score) -> tuple[Chips | None, Score]:
    """What the chips play, if anything, and a score of the rest, which is for the SoundFont.

    The rest has the same tracks, tempos and length; with no chips, it is `score` itself. Notes for
    a chip whose bank is not named or not found stay in it. Warnings join the score's own, and a
    damaged bank raises Fault. This is quick, and needs no extra.
    """
    if header.FORMAT not in score.headers:
        return None, score
    wiring = Header(score.headers[header.FORMAT])
    if not cables.have_notes(cables.tracks_by_port(score).get(header.INTERNAL, [])):
        return None, score
    banks = Banks.named_in(wiring, score.report)
    if not (banks.fm or banks.pcm):
        return None, score

    fm, pcm = set(wiring.fm_channels()), set(wiring.pcm_channels())
    voiced = (fm if banks.fm else set()) | (pcm if banks.pcm else set())
    bankless = (fm | pcm) - voiced
    chips, rest = Chips(score, wiring, banks), score.blank_copy()
    for number, track in enumerate(score.tracks):
        copy = rest.add_track(track.name)
        copy.port = track.port
        copy.extend_to(track.end, NOWHERE)
        own = []
        for port, event in cables.routed(track):
            if port != header.INTERNAL or event.status >= midi.SYSEX or event.channel in bankless:
                copy.add(event)
            else:
                own.append(event)
        chips.events += [(number, event) for event in pair_notes(own, track.end)]
    _warn_of_voiceless(score, [event for _, event in chips.events if event.channel not in voiced])
    return chips, rest


def _warn_of_voiceless(score: Score, events: list[Event]) -> None:
    first_notes = {event.channel: event for event in reversed(events) if event.length >= 0}
    for channel, note in sorted(first_notes.items()):
        if note.origin != NOWHERE and score.report.has_warned_at(note.origin):
            continue  # HE386 has said so itself
        message = Message(
            "channel {channel} has no FM or PCM voice, so its notes are silent", channel=channel
        )
        score.report.warn("wrong-channel", note.origin, message)
