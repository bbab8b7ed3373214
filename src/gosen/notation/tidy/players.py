"""Sorting a score into players and texts, and leaving out what only raw bytes could say."""

import re
from collections import Counter

from gosen.notation.parts import Part, routed_events
from gosen.notation.tidy.draft import Note, Player, by_wire, struck_together
from gosen.score import midi
from gosen.score.events import Event
from gosen.score.general_midi import GM_ON, GS_RESET, XG_ON
from gosen.score.score import Score
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE

# Roland's "use for rhythm part". The address counts parts as 10, 1 to 9, 11 to 16.
_RHYTHM_PART = re.compile(rb"\x41.\x42\x12\x40([\x10-\x1f])\x15[\x01\x02]", re.DOTALL)
_CHANNELS_OF_PARTS = (9, *range(9), *range(10, 16))
_RESETS = (GM_ON, GS_RESET, XG_ON)  # no loss worth a warning


class Ensemble:
    """Every player has notes, and all the drums of a port are one player."""

    def __init__(self, score: Score) -> None:
        self.texts: list[list[Event]] = []  # by track
        self.note_count = 0
        self._score = score
        self._timeline = score.timeline()
        self._players: dict[tuple[int, int | None, int], Player] = {}
        self._notes: dict[Player, list[Note]] = {}
        self._left_out: Counter[int] = Counter()
        tracks = [list(routed_events(track)) for track in score.tracks]
        self._rhythm_parts = {
            (port or 0, _CHANNELS_OF_PARTS[found[1][0] & 0x0F])
            for events in tracks
            for port, event in events
            if event.status == midi.SYSEX and (found := _RHYTHM_PART.match(event.data))
        }
        for number, events in enumerate(tracks):
            self._sort_track(number, events)
        self.players = self._sounding_players()
        self._warn()

    def _sort_track(self, number: int, events: list[tuple[int | None, Event]]) -> None:
        self.texts.append([])
        players: dict[tuple[int | None, int], Player] = {}
        for port, event in events:
            kind = event.kind
            if kind == midi.META:
                if midi.TEXT <= event.first <= midi.CUE:
                    self.texts[-1].append(event)
            elif kind in (midi.SYSEX, midi.ESCAPE, midi.KEY_PRESSURE):
                self._left_out[kind] += event.data not in _RESETS
            elif kind != midi.NOTE_OFF:
                wire = port, event.channel
                if wire not in players:
                    players[wire] = self._player(number, *wire)
                player = players[wire]
                if kind == midi.NOTE_ON:
                    self._notes[player].append(Note(event, self._timeline))
                    self.note_count += 1
                elif event.channel == player.channel:  # a second kit leaves its settings behind
                    player.controls.append(event)

    def _player(self, number: int, port: int | None, channel: int) -> Player:
        if (port or 0, channel) in self._rhythm_parts:
            channel = midi.DRUM_CHANNEL
        drums = Part(channel, port).drums
        place = (-1 if drums else number, port or 0, channel)
        if place not in self._players:
            name = self._score.tracks[number].name
            player = self._players[place] = Player(name, set(), port or 0, channel, drums)
            self._notes[player] = []
        self._players[place].tracks.add(number)
        return self._players[place]

    def _sounding_players(self) -> list[Player]:
        """A player with no notes hands its controls to the first of its channel that has some."""
        everyone = sorted(self._players.values(), key=lambda each: (min(each.tracks), each.channel))
        for player in everyone:
            player.chords = struck_together(self._notes[player], runs=not player.drums)
        for sharers in by_wire(everyone):
            heir = next((player for player in sharers if player.chords), sharers[0])
            for player in sharers:
                if player is not heir and not player.chords:
                    heir.controls += player.controls
        players = [player for player in everyone if player.chords]
        ports_matter = len(by_wire(players)) > len({player.channel for player in players})
        if not ports_matter and all(Part(each.channel, each.port).general_midi for each in players):
            for player in players:
                player.port = None
        return players

    def _warn(self) -> None:
        warn = self._score.report.warn
        if count := self._left_out[midi.SYSEX] + self._left_out[midi.ESCAPE]:
            message = Message("tidying leaves out exclusive messages ({count:,} here)", count=count)
            warn("not-kept", NOWHERE, message)
        if count := self._left_out[midi.KEY_PRESSURE]:
            message = Message("tidying leaves out key pressure ({count:,} here)", count=count)
            warn("not-kept", NOWHERE, message)
