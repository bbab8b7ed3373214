import pytest

from gosen.source.messages import Fault
from tests.support import empty_score


@pytest.fixture
def track():
    return empty_score().add_track("A")


def test_events_come_in_time_order_with_ties_as_added(track):
    for tick, value in [(10, 1), (0, 2), (10, 3), (0, 4)]:
        track.control(tick, 0, 7, value, 0)
    assert [(e.tick, e.second) for e in track.events()] == [(0, 2), (0, 4), (10, 1), (10, 3)]


def test_loose_notes_are_paired_oldest_first(track):
    for tick, velocity in [(0, 90), (5, 80), (20, 0)]:
        track.message(tick, 0x90, 60, velocity, 0)
    track.extend_to(50, 0)
    assert [(e.tick, e.second, e.length) for e in track.events()] == [(0, 90, 20), (5, 80, 45)]


def test_a_loose_note_is_two_messages(track):
    track.loose_note(4, 52, 2, 60, 100, 7, 0)
    messages = [(e.tick, e.status, e.first, e.second) for e in track.events_as_added()]
    assert messages == [(4, 0x92, 60, 100), (52, 0x82, 60, 7)]
    assert (track.note_count, track.lasting_notes, track.end) == (1, 1, 52)
    with pytest.raises(Fault, match="no note with key 128"):
        track.loose_note(4, 52, 2, 128, 100, 7, 0)


def test_a_length_can_be_settled_later(track):
    track.set_length(track.note(4, 0, 60, 100, 0, 0), 96)
    assert (track.events()[0].length, track.end) == (96, 100)


@pytest.mark.parametrize(
    "add",
    [
        lambda track: track.note(0, 0, 128, 100, 1, 0),
        lambda track: track.note(-1, 0, 60, 100, 1, 0),
        lambda track: track.control(0, 0, 7, -1, 0),
        lambda track: track.tempo(0, 1 << 24, 0),
        lambda track: track.meta(0, 0x2F, b"", 0),
        lambda track: track.meta(0, 0x51, b"\1", 0),
    ],
)
def test_what_midi_cannot_hold_is_refused(track, add):
    with pytest.raises(Fault):
        add(track)
