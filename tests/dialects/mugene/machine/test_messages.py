import pytest

from gosen.score import midi
from tests.support import Dialect

mugene = Dialect("mugene")


def sent(music):
    """(tick, bytes in hexadecimal) in the order of the track"""
    found = []
    for event in mugene.score(f"1 {music}").tracks[0].events_as_added():
        head = [event.status, event.first, event.second]
        size = {midi.SYSEX: 1, midi.ESCAPE: 1, midi.META: 2}.get(event.status)
        size = size or 1 + midi.data_size(event.status)
        found.append((event.tick, (bytes(head[:size]) + event.data).hex()))
    return found


def warnings(music):
    return [message for _, _, message in mugene.warnings(f"1 {music} c")]


@pytest.mark.parametrize(
    ("music", "expected"),
    [
        ('__MIDI #F0,#7D,"id",0,#F7', [(0, "f07d696400f7")]),
        ("__MIDI #F7,#F8", [(0, "f7f8")]),
        ('__MIDI #FF,6,"é"', [(0, "ff06c3a9")]),
        ("__MIDI #F0,1,#F7,#F0,2,#F7", [(0, "f001f7f002f7")]),
        ("__MIDI #F0,1 r __MIDI #F7,2,#F7", [(0, "f001"), (48, "f702f7")]),
        ("r __MIDI #F7,2,#F7 r-4 __MIDI #F0,1", [(0, "f001"), (48, "f702f7")]),
        (
            "__MIDI #C0,5,#B0,7,1,#D0,2,0,#E0,0,64",
            [(0, m) for m in ("c005", "b00701", "d002", "e00040")],
        ),
    ],
)
def test_raw_messages(music, expected):
    assert (sent(music), warnings(music)) == (expected, [])


@pytest.mark.parametrize(
    ("music", "expected", "warning"),
    [
        ("__MIDI #F0,1", ["f001f7"], "does not end with #F7"),
        ("__MIDI #F0,1 __MIDI #F0,2,#F7", ["f001f7", "f002f7"], "does not end with #F7"),
        ("__MIDI #F0,300,#F7", ["f02cf7"], "300 does not fit in a byte"),
        ('__MIDI #F0,"é",#F7', ["f0c3a9f7"], "not ASCII"),
        ("__MIDI #C0,5,#90", ["c005"], "needs two data bytes"),
        ("__MIDI #B0,7,1,10,64", ["b00701"], "ignored"),
    ],
)
def test_faulty_ones(music, expected, warning):
    assert [data for _, data in sent(music)] == expected
    (message,) = warnings(music)
    assert warning in message


def test_early_events_move_to_the_start_in_their_order():
    music = "V100 r-8 V20 r-8 V10 r4"
    assert sent(music) == [(0, "b0070a"), (0, "b00714"), (0, "b00764")]
    assert "before the song starts" in warnings(music)[0]


def test_an_early_note_ends_on_time():
    assert mugene.notes("1 r-8 c d") == [(0, 48, 24), (24, 50, 48)]
    assert [column for _, column, _ in mugene.warnings("1 r-8 c d")] == [7]


def test_a_mistake_while_an_open_exclusive_waits_is_only_that_mistake():
    assert mugene.errors("1 c0 __MIDI #F0,1 h") == [(1, 19, 'there is no command or macro "h"')]
