from hypothesis import given
from hypothesis import strategies as st

from gosen.score import midi, wire
from tests.support import empty_score


@given(st.lists(st.integers(0, 12), max_size=100))
def test_events_come_by_time_and_then_as_they_were_added(ticks):
    track = empty_score().add_track("A")
    for number, tick in enumerate(ticks):
        track.control(tick, 0, midi.VOLUME, number, 0)
    sent = [(event.tick, event.second) for event in wire.messages([track])]
    assert sent == sorted(zip(ticks, range(len(ticks)), strict=True))
