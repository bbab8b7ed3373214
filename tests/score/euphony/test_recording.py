import pytest

from gosen.score.euphony.packets import Packet
from gosen.score.euphony.recording import Recording
from gosen.source.messages import LimitReached


def test_packets_of_one_step_keep_the_order_they_were_added_in():
    recording = Recording()
    for tick in (96, 0, 96, 48, 0):
        recording.add(tick, 0x90, 0, 60, 64, 10, 0)
    schedule = recording.schedule()
    played = [divmod(schedule[at], 1 << 32) for at in range(len(schedule))]
    assert played == [(0, 1), (0, 4), (48, 3), (96, 0), (96, 2)]


def test_a_time_too_late_to_be_packed_is_refused():
    with pytest.raises(LimitReached):
        Recording().add_packet(Packet(1 << 40, 0xB0, 0, 7, 100, 0))
