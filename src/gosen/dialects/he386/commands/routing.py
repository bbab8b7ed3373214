"""Where a track's events go, by port and channel, and the data that is sent as it stands."""

from gosen.dialects.he386.song import Line
from gosen.dialects.he386.syntax.arguments import TRACK
from gosen.dialects.he386.table import TABLE
from gosen.dialects.table import Argument, Number
from gosen.score import midi
from gosen.score.euphony import header, packets
from gosen.score.euphony.packets import PacketReader
from gosen.source.messages import Message
from gosen.system.typing import Final

command: Final = TABLE.topic("routing")

_PORT: Final = Number("port", 0, 255)
_PORT_NAMES: Final = {
    **{letter: number for number, letter in enumerate("abcdefgh")},
    "rs": 16,
    "int": header.INTERNAL,
}
_CHANNEL: Final = Number("channel", 0, 15)
_CHANNEL_FROM_ONE: Final = Number("channel", 1, 16)
_FIRST_CHANNEL: Final = Number("first channel", 0, 1)
_FM_VOICE: Final = Number("FM voice", 0, header.FM_VOICES - 1)
_PCM_VOICE: Final = Number("PCM voice", 0, header.PCM_VOICES - 1)
_DATA: Final = Number("data byte", 0, 127)
_BYTE: Final = Number("byte", 0, 255)


@command(
    ".trkport",
    TRACK,
    Argument("port"),
    help="Set tracks' ports: `INT` (255, built in), `A` to `H` (0 to 7) or `RS` (16, RS-232C).",
    example=".trkport 0-5:INT 6:A",
)
def set_track_ports(line: Line) -> None:
    for track, port in line.pairs(TRACK, lambda: _port(line)):
        _wire(line, header.PORTS + track, port)


def _wire(line: Line, place: int, value: int) -> None:
    song = line.song
    made = song.recording.count
    if song.wired_at.get(place, made) < made and song.header.data[place] != value:
        message = Message(
            "this holds for the whole song, and so changes the music above it too;"
            " to change a track's channel or port from here on, write h or %o in it"
        )
        song.context.report.warn("redefined", line.name_origin, message)
    song.wired_at[place] = made
    song.header.data[place] = value


def _port(line: Line) -> int:
    line.begin()
    if line.cursor.sees_digit():
        return line.number(_PORT)
    return _PORT_NAMES[line.choice(_PORT_NAMES)]


@command(
    ".trkch",
    TRACK,
    _CHANNEL,
    help="Set tracks' channels. 255 makes a track omni: each part's `%h` then counts.",
    example=".trkch 0:1 6-11:9",
)
def set_track_channels(line: Line) -> None:
    for track, channel in line.pairs(TRACK, lambda: _channel_or_omni(line)):
        _wire(line, header.CHANNELS + track, channel)


def _channel_or_omni(line: Line) -> int:
    line.begin()
    channel = line.integer(_CHANNEL.name)
    return channel if channel == header.OMNI else _CHANNEL.check(channel, line.origin())


@command(
    ".fmch",
    _FM_VOICE,
    _CHANNEL,
    help="Set the channels that the built-in FM voices listen to.",
    example=".fmch 0-2:0 3:1",
)
def set_fm_channels(line: Line) -> None:
    for voice, channel in line.numbered_pairs(_FM_VOICE, _CHANNEL):
        _wire(line, header.FM_CHANNELS + voice, channel)


@command(
    ".pcmch", _PCM_VOICE, _CHANNEL, help="The same for the PCM voices.", example=".pcmch 4-7:9"
)
def set_pcm_channels(line: Line) -> None:
    for voice, channel in line.numbered_pairs(_PCM_VOICE, _CHANNEL):
        _wire(line, header.PCM_CHANNELS + voice, channel)


@command(
    ".chbase",
    _FIRST_CHANNEL,
    help="With 1, `h` and `%h` count channels from 1 to 16.",
    example=".chbase 1\nh16 c",
)
def set_first_channel(line: Line) -> None:
    line.song.first_channel = line.argument(_FIRST_CHANNEL)


@command("h", _CHANNEL, help="Change the whole track's channel from here on.", example="c h9 d")
def change_channel(line: Line) -> None:
    song = line.song
    song.send(packets.TRACK_COMMAND, packets.SET_CHANNEL, _channel(line), line.origin())
    song.pinned_tracks.add(song.voice.track)


@command(
    "%h", _CHANNEL, help="Make the track omni, and set this part's channel.", example="%h2 c %h3 d"
)
def set_part_channel(line: Line) -> None:
    song = line.song
    voice = song.voice
    voice.channel = _channel(line)
    song.header.data[header.CHANNELS + voice.track] = header.OMNI
    if voice.track in song.pinned_tracks:
        song.pinned_tracks.remove(voice.track)
        song.send(packets.TRACK_COMMAND, packets.SET_CHANNEL, header.OMNI, line.origin())


def _channel(line: Line) -> int:
    return line.number(_CHANNEL_FROM_ONE) - 1 if line.song.first_channel else line.number(_CHANNEL)


@command("%o", _PORT, help="Change the track's port from here on.", example="c %o0 d")
def change_port(line: Line) -> None:
    line.song.send(packets.TRACK_COMMAND, packets.SET_PORT, line.number(_PORT), line.origin())


@command(
    "%e",
    _DATA,
    Argument("...", optional=True),
    help="Send an exclusive message. F0 and F7 are added.",
    example="%e$7E,$7F,9,1",
)
def exclusive(line: Line) -> None:
    data = bytes([*line.numbers(_DATA), midi.ESCAPE])
    packet = line.song.send(midi.SYSEX, 0, 0, line.origin())
    line.song.recording.data[packet] = data


@command(".z_cmd", Argument("on or off"), help="Let `z` work; it starts off.", example=".z_cmd on")
def allow_packets(line: Line) -> None:
    line.song.takes_packets = line.choice(("on", "off")) == "on"


@command(
    "z",
    _BYTE,
    Argument("...", optional=True),
    help="Insert whole EUP packets at this time. They name their own track.",
    example=".z_cmd on\nz$D0,0,0,0,77,255 c",
)
def insert_packets(line: Line) -> None:
    song = line.song
    reader = PacketReader(bytes(line.numbers(_BYTE)), 0, line.origin())
    if not song.takes_packets:
        line.warn("ignored", Message("'z' does nothing until a line says .z_cmd on"))
        return
    while not reader.at_end():
        packet = reader.read()
        if packet.status in (packets.BAR, packets.PAUSE, packets.END):
            raise line.fault(Message("z cannot insert a bar marker, a pause or an end marker"))
        if packet.status != packets.FILLER:
            packet.tick = song.voice.tick + song.voice.delay
            song.recording.add_packet(packet)
            song.budget.foresee(song.recording.count, 0, packet.origin)
