"""Fits a score onto EUP's 32 tracks, and says what does not fit.

A score that brought an EUP header keeps its tracks and their wiring. Any other is wired afresh.
Not every player follows omni tracks or changes of channel, so each channel of each track gets an
EUP track of its own if there are enough; failing that each channel of each port does, and only
then does each port become one omni track.
"""

from gosen.score import midi
from gosen.score.arithmetic import clamp, divide_rounding
from gosen.score.euphony import header, packets
from gosen.score.euphony.header import Header
from gosen.score.euphony.packets import Packet, in_time_order
from gosen.score.euphony.sequencer import CONDUCTOR
from gosen.score.events import Event
from gosen.score.score import Score
from gosen.score.track import Track
from gosen.source.messages import Message
from gosen.source.origins import NOWHERE
from gosen.system.typing import Final

Route = tuple[int, int, int]
"""Where an event comes from and goes to: its track's index in the score, a port and a channel."""

_ANY_TRACK: Final = -1
_NUMBERS: Final = {str(number): number for number in range(header.TRACKS)}
_META_NAMES: Final = {
    midi.TEXT: Message("text events"),
    midi.COPYRIGHT: Message("copyright notices"),
    midi.INSTRUMENT: Message("instrument names"),
    midi.LYRIC: Message("lyrics"),
    midi.MARKER: Message("markers"),
    midi.CUE: Message("cue points"),
    midi.KEY_SIGNATURE: Message("key signatures"),
}
_KEPT_ELSEWHERE: Final = (midi.TRACK_NAME, midi.METER, midi.PORT, midi.CHANNEL_PREFIX)


def arrange(score: Score) -> tuple[Header, list[Packet], int]:
    """The header, the packets in time order, and the time of the end marker."""
    numbered = all(track.name in _NUMBERS or track.name == CONDUCTOR for track in score.tracks)
    arranger = _Arranger(score, Header(score.headers.get(header.FORMAT, b"")))
    end = score.end
    if header.FORMAT in score.headers and numbered:
        arranger.keep_wiring()
        # The last notes may sound on past the marker.
        end = max([track.end for track in score.tracks if track.name == CONDUCTOR], default=end)
    else:
        arranger.wire_afresh()
    played = in_time_order(arranger.played)
    return arranger.wiring, played, max(end, played[-1].tick) if played else end


class _Arranger:
    def __init__(self, score: Score, wiring: Header) -> None:
        self.wiring = wiring
        self.played: list[Packet] = []
        self._score = score
        self._channels: list[int] = []
        self._as_made = False  # whether a step's events keep the order of the source, or of tracks
        self._warned: set[Message] = set()
        if score.tracks:
            self._name(header.TITLE, Message("the title"), score.tracks[0])

    def keep_wiring(self) -> None:
        self._channels = self.wiring.channels()
        self._as_made = True
        for track in self._score.tracks:
            number = _NUMBERS.get(track.name, 0)
            for event in track.events():
                if event.is_meta(midi.PORT):
                    self._command(event, number, packets.SET_PORT, event.data[0])
                elif event.is_meta(midi.CHANNEL_PREFIX):
                    self._command(event, number, packets.SET_CHANNEL, event.data[0])
                else:
                    self._add(event, number)

    def wire_afresh(self) -> None:
        routed = [
            entry
            for index, track in enumerate(self._score.tracks)
            for entry in _route(index, track)
        ]
        numbers = self._share_out({route for event, route in routed if event.status != midi.META})
        self._channels = self.wiring.channels()
        self.wiring.set_text(header.MAKER, "Gosen")
        for event, route in routed:
            if event.length == 0:  # some players would never end it
                self._warn(
                    "rounded",
                    event.origin,
                    Message("an EUP note lasts at least one step, so shorter ones grow"),
                )
                event.length = 1
            self._add(event, numbers.get(route, 0))

    def _share_out(self, routes: set[Route]) -> dict[Route, int]:
        """Give every route an EUP track, and wire those tracks."""
        shared = {route: route for route in routes}
        if len(routes) > header.TRACKS:
            self._warn(
                "merged",
                NOWHERE,
                Message("EUP has 32 tracks, so tracks on the same channel are merged"),
            )
            shared = {route: (_ANY_TRACK, route[1], route[2]) for route in routes}
        if len(set(shared.values())) > header.TRACKS:
            shared = {route: (_ANY_TRACK, route[1], header.OMNI) for route in routes}
        wires = sorted(set(shared.values()))
        if len(wires) > header.TRACKS:
            self._warn(
                "merged",
                NOWHERE,
                Message("EUP has 32 tracks, so all ports after the 32nd play on that one"),
            )
        for number, (index, port, channel) in enumerate(wires[: header.TRACKS]):
            self.wiring.data[header.PORTS + number] = port
            self.wiring.data[header.CHANNELS + number] = channel
            if index > 0:  # the first track's name is the title
                self._name(
                    header.track_name(number), Message("a track's name"), self._score.tracks[index]
                )
        numbers = {wire: min(number, header.TRACKS - 1) for number, wire in enumerate(wires)}
        return {route: numbers[wire] for route, wire in shared.items()}

    def _name(self, field: tuple[int, int], what: Message, track: Track) -> None:
        names = [event for event in track.metas() if event.first == midi.TRACK_NAME]
        if names and not self.wiring.set_text(field, self._score.text(names[0].data)):
            room = Message(
                "EUP has {field} bytes of Shift_JIS for {what}", field=field[1], what=what
            )
            self._warn(
                "format-limit",
                names[0].origin,
                Message('{room}, so it becomes "{text}"', room=room, text=self.wiring.text(field)),
            )

    def _add(self, event: Event, number: int) -> None:
        if event.status == midi.META:
            self._add_meta(event)
        elif event.status >= midi.SYSEX:
            self._add_exclusive(event, number)
        elif event.kind != midi.NOTE_OFF:  # one that is left over ends nothing
            self._add_message(event, number)

    def _add_message(self, event: Event, number: int) -> None:
        if self._channels[number] < 16 and self._channels[number] != event.channel:
            self._command(event, number, packets.SET_CHANNEL, header.OMNI)
        status = event.kind if self._channels[number] < 16 else event.status
        packet = self._put(event, status, number, event.first, event.second)
        if event.length > packets.LONGEST_NOTE:
            message = Message(
                "an EUP note lasts at most 65,535 steps (170 bars), so longer ones end early"
            )
            self._warn("format-limit", event.origin, message)
        packet.length = min(event.length, packets.LONGEST_NOTE)
        packet.release = event.release

    def _add_exclusive(self, event: Event, number: int) -> None:
        data = event.data
        if event.status == midi.ESCAPE:
            data = data[1:] if data.startswith(b"\xf0") else b""
        if data.endswith(b"\xf7") and data[:-1].isascii():
            self._put(event, midi.SYSEX, number, 0, 0).data = data
        else:
            self._leave_out(event, Message("raw bytes that are no whole exclusive message"))

    def _add_meta(self, event: Event) -> None:
        if event.first == midi.TEMPO:
            tempo = self._tempo(max(1, int.from_bytes(event.data, "big")), event.origin)
            self._put(event, packets.TEMPO, 0, tempo, 0)
        elif event.data and event.first not in _KEPT_ELSEWHERE:
            self._leave_out(event, _META_NAMES.get(event.first, Message("other meta events")))

    def _tempo(self, microseconds: int, origin: int) -> int:
        tempo = divide_rounding(midi.MICROSECONDS_A_MINUTE, microseconds)
        if not header.SLOWEST <= tempo <= header.FASTEST:
            self._warn(
                "format-limit",
                origin,
                Message("EUP tempos run from 30 to 280, so others are held to that range"),
            )
        elif abs(tempo * microseconds - midi.MICROSECONDS_A_MINUTE) > tempo:
            self._warn(
                "rounded",
                origin,
                Message("EUP tempos are whole beats a minute, so others are rounded"),
            )
        return clamp(tempo, header.SLOWEST, header.FASTEST)

    def _command(self, event: Event, number: int, command: int, value: int) -> None:
        if command == packets.SET_CHANNEL:
            self._channels[number] = value
        self._put(event, packets.TRACK_COMMAND, number, command, value)

    def _put(self, event: Event, status: int, number: int, first: int, second: int) -> Packet:
        packet = Packet(event.tick, status, number, first, second, event.origin)
        packet.order = event.order if self._as_made else 0
        self.played.append(packet)
        return packet

    def _leave_out(self, event: Event, what: Message) -> None:
        self._warn(
            "left-out",
            event.origin,
            Message("EUP cannot hold {what}, so they are left out", what=what),
        )

    def _warn(self, name: str, origin: int, message: Message) -> None:
        """Warn at the first place only."""
        if message not in self._warned:
            self._warned.add(message)
            self._score.report.warn(name, origin, message)


def _route(index: int, track: Track) -> list[tuple[Event, Route]]:
    """An event without a channel travels with the track's notes."""
    port = header.MIDI_A if track.port is None else track.port
    usual_channel = min(track.channels(), default=0)
    routed = []
    for event in track.events():
        if event.is_meta(midi.PORT):
            port = event.data[0]
        channel = event.channel if event.status < midi.SYSEX else usual_channel
        routed.append((event, (index, port, channel)))
    return routed
