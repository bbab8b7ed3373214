"""Which of the 32 tracks each part plays on, and the control lines that wire them so.

The parts of one channel share a track, unless they came from different tracks of an EUP file.
"""

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from gosen.notation.sheet import Sheet, Staff, Voice
from gosen.notation.spelling.staves import steps_of
from gosen.score import midi
from gosen.score.euphony import header
from gosen.score.euphony.header import Header
from gosen.source.characters import printable
from gosen.source.messages import Message

_TRACKS = range(header.TRACKS)
_MIDI_CHANNELS = 16
_BANK = (midi.BANK, midi.BANK_LSB)
_NEVER_IN_BANKS = frozenset("$().*\ufffd")
_PORT_NAMES = {**dict(enumerate("ABCDEFGH")), 16: "RS", header.INTERNAL: "INT"}


class _Wire(NamedTuple):
    port: int
    channel: int
    track: int | None  # in the EUP file


class Wiring:
    """`tracks` is by part."""

    def __init__(self, sheet: Sheet, staff: Staff) -> None:
        self._is_midi = not any(voice.port == header.INTERNAL for voice in staff.voices)
        self._is_midi &= header.FORMAT not in sheet.headers or _has_midi_ports(sheet)
        self._start = Header()
        if self._is_midi:
            self._start.put(header.PORTS, bytes([header.MIDI_A] * _MIDI_CHANNELS))
        self._header = Header(sheet.headers.get(header.FORMAT, bytes(self._start.data)))
        self._header.put(header.CHANNELS, bytes(self._header.channels()))

        wires = self._wires(staff, keeps_tracks=header.FORMAT in sheet.headers)
        self._tracks: dict[_Wire, int] = {}
        for wire in sorted(dict.fromkeys(wires.values()), key=self._needs_rewiring):
            self._connect(wire)
        self.tracks = [
            self._tracks[wires[part]] if part in wires else self._track_to(voice.port or 0)
            for part, voice in enumerate(staff.voices)
        ]

    def is_omni(self, part: int) -> bool:
        return self._header.data[header.CHANNELS + self.tracks[part]] == header.OMNI

    def control_lines(self, warn: Callable[[Message], None]) -> Iterator[str]:
        for name, field in (("fm", header.FM_BANK), ("pcm", header.PCM_BANK)):
            bank = self._header.text(field).strip()
            if not bank.isprintable() or not _NEVER_IN_BANKS.isdisjoint(bank):
                warn(Message('HE386 cannot name the bank "{bank}"', bank=printable(bank)))
            elif bank:
                yield f".{name} {bank}"
        if self._is_midi:
            yield ".mmltype MIDI"
        for at in range(header.FM_CHANNELS, header.PCM_CHANNELS + header.PCM_VOICES):
            if self._header.data[at] >= _MIDI_CHANNELS:
                self._header.data[at] = self._start.data[at]
                warn(Message("HE386 cannot take a built-in voice off all channels"))
        yield from self._pairs("trkport", header.PORTS, header.TRACKS, _PORT_NAMES)
        yield from self._pairs("trkch", header.CHANNELS, header.TRACKS, {})
        yield from self._pairs("fmch", header.FM_CHANNELS, header.FM_VOICES, {})
        yield from self._pairs("pcmch", header.PCM_CHANNELS, header.PCM_VOICES, {})

    def _wires(self, staff: Staff, keeps_tracks: bool) -> dict[int, _Wire]:
        """By part. If there are too many, each port makes do with one omni track."""
        wires = {
            part: _Wire(voice.port or 0, voice.channel, _number(voice) if keeps_tracks else None)
            for part, voice in enumerate(staff.voices)
            if voice.channel is not None
        }
        wires = {part: self._as_wired(wire) for part, wire in wires.items()}
        if len(set(wires.values())) > header.TRACKS:
            return {part: _Wire(wire.port, header.OMNI, None) for part, wire in wires.items()}
        omni = set(_wires_that_restate(staff, wires))
        return {
            part: wire._replace(channel=header.OMNI) if wire in omni else wire
            for part, wire in wires.items()
        }

    def _as_wired(self, wire: _Wire) -> _Wire:
        """All the channels of an omni track stay on it."""
        omni = wire._replace(channel=header.OMNI)
        return omni if wire.track is not None and self._is_wired(wire.track, omni) else wire

    def _is_wired(self, track: int, wire: _Wire) -> bool:
        data = self._header.data
        return (data[header.PORTS + track], data[header.CHANNELS + track]) == wire[:2]

    def _needs_rewiring(self, wire: _Wire) -> tuple[bool, bool]:
        is_own = wire.track is not None and self._is_wired(wire.track, wire)
        return not is_own, not any(self._is_wired(track, wire) for track in _TRACKS)

    def _connect(self, wire: _Wire) -> int:
        """Its own track is best, and then one that is wired so already."""
        taken = set(self._tracks.values())
        track = self._tracks[wire] = min(
            _TRACKS,
            key=lambda each: (each in taken, not self._is_wired(each, wire), each != wire.track),
        )
        if track not in taken:
            self._header.data[header.PORTS + track] = wire.port
            self._header.data[header.CHANNELS + track] = wire.channel
        return track

    def _track_to(self, port: int) -> int:
        """For a part without a channel, which may send exclusive messages."""
        tracks = [track for wire, track in self._tracks.items() if wire.port == port]
        return min(tracks) if tracks else self._connect(_Wire(port, 0, None))

    def _pairs(self, name: str, offset: int, count: int, names: dict[int, str]) -> Iterator[str]:
        """The line that sets what differs from the start, if anything does."""
        now, before = (each.data[offset : offset + count] for each in (self._header, self._start))
        pairs = []
        for value, run in groupby(range(count), lambda at: now[at]):
            changed = [at for at in run if now[at] != before[at]]
            if changed:
                span = f"{changed[0]}-{changed[-1]}" if changed[1:] else changed[0]
                pairs.append(f"{span}:{names.get(value, value)}")
        if pairs:
            yield f".{name} {' '.join(pairs)}"


def _has_midi_ports(sheet: Sheet) -> bool:
    ports = sheet.headers[header.FORMAT][header.PORTS : header.PORTS + _MIDI_CHANNELS]
    return header.INTERNAL not in ports


def _number(voice: Voice) -> int | None:
    return next((track for track in _TRACKS if str(track) == voice.track), None)


def _wires_that_restate(staff: Staff, wires: dict[int, _Wire]) -> Iterator[_Wire]:
    """HE386 drops a value that is in force already, except on an omni track.

    That does harm to a program after a change of bank, and to anything after an exclusive message.
    """
    parts = range(len(staff.voices))
    sent = [[each for step in steps_of(staff, part) for each in step.messages] for part in parts]
    exclusives = [each for messages in sent for each in messages if each.kind == midi.SYSEX]
    opening = [each for part in parts for each in next(steps_of(staff, part)).messages]
    may_be_reset = len(exclusives) > sum(each.kind == midi.SYSEX for each in opening)
    for wire in set(wires.values()):
        own = [sent[part] for part in wires if wires[part] == wire]
        programs = [{each.first for each in part if each.kind == midi.PROGRAM} for part in own]
        is_shared = sum(map(len, programs)) > len(set().union(*programs))
        messages = [each for part in own for each in part]
        has_banks = any(each.kind == midi.CONTROL and each.first in _BANK for each in messages)
        restated = {each.kind for each in messages if each.restated}
        if (restated and may_be_reset) or (has_banks and (is_shared or midi.PROGRAM in restated)):
            yield wire
