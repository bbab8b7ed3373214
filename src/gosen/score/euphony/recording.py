"""A whole song's packets, kept in parallel columns: a quarter of the memory that objects take."""

from gosen.score.euphony.packets import Packet
from gosen.score.track import HIGH
from gosen.source.limits import check_tick
from gosen.system.column import Snapshot, in_order, new_column
from gosen.system.native import BytesWriter
from gosen.system.typing import final


@final
class Recording:
    """Packets are numbered from 0 as they are added. Their fields are those of a `Packet`."""

    def __init__(self) -> None:
        self.count = 0
        self.statuses = BytesWriter()
        self.tracks = BytesWriter()
        self.firsts: list[int] = []
        self.seconds = BytesWriter()
        self.lengths: list[int] = []
        self.origins = new_column()
        self.releases: dict[int, int] = {}  # by number, for the few packets that have one
        self.data: dict[int, bytes] = {}  # likewise
        self._slots = new_column()

    def add(
        self, tick: int, status: int, track: int, first: int, second: int, length: int, origin: int
    ) -> int:
        """Returns the packet's number."""
        number = self.count
        self.count = number + 1
        self._slots.append(tick << HIGH | number)
        self.statuses.append(status)
        self.tracks.append(track)
        self.firsts.append(first)
        self.seconds.append(second)
        self.lengths.append(length)
        self.origins.append(origin)
        return number

    def add_packet(self, packet: Packet) -> None:
        tick, first, second, origin = packet.tick, packet.first, packet.second, packet.origin
        check_tick(tick, origin)
        number = self.add(tick, packet.status, packet.track, first, second, packet.length, origin)
        if packet.release:
            self.releases[number] = packet.release
        if packet.data:
            self.data[number] = packet.data

    def schedule(self) -> Snapshot:
        """Each packet's tick above its number, in time order."""
        return in_order(self._slots)
