import pytest

from gosen.score import midi
from tests.support import Dialect, events

mml = Dialect("mml2q1")


def sent(source, kind):
    return [(e.tick, e.first, e.second) for e in events(mml.score(f"$0={{ {source} }}"), kind)]


def test_banks_come_before_their_program():
    track = mml.score("$0={ S1,2,3 S4,5 }").tracks[0]
    assert [(e.status, e.first, e.second) for e in track.events()] == [
        *[(0xB0, 0, 1), (0xB0, 32, 2), (0xC0, 3, 0)],
        *[(0xB0, 0, 4), (0xC0, 5, 0)],
    ]


def test_q_and_its_ramp_share_the_controller():
    assert sent("Q7,1 Q#2,3,10 Q#,4,5,10,1,20 Q#9,6,7,1 Q8", midi.CONTROL) == [
        *[(0, 7, 1), (0, 7, 2), (0, 9, 6), (0, 9, 8), (1, 9, 7)],
        *[(10, 7, 3), (20, 7, 4), (30, 7, 5)],
    ]


def test_a_ramp_rounds_toward_its_start():
    assert sent("T#100,0,100,3,-10", midi.PRESSURE) == [
        (0, 100, 0),
        (23, 67, 0),
        (56, 34, 0),
        (90, 0, 0),
    ]


@pytest.mark.parametrize("steps", [",2", " 2", ""])
def test_a_bend_ramp_takes_its_steps_with_or_without_a_comma(steps):
    assert mml.bends(f"$0={{ P#-8192,8191,60{steps} }}") == [(0, -8192), (30, -1), (60, 8191)]


def test_key_pressure_is_not_transposed():
    assert sent("N5 K60,1 KEb-1,2 K#Bb3,3,4,9", midi.KEY_PRESSURE) == [
        (0, 60, 1),
        (0, 15, 2),
        (0, 70, 3),
        (9, 70, 4),
    ]


@pytest.mark.parametrize(
    ("message", "body"),
    [
        ("=7e &127\n&$10;", "7e 7f 10 f7"),
        ("=F0 01 Y F7;", "01 01 f7"),
        ("=41 / 40 00 7F 00 R;", "41 40 00 7f 00 41 f7"),
        ("=01 02 Y K R / 05 Y;", "01 02 03 28 7d 05 05 f7"),
        ('=(BIN($F0, "Hi")) R;', "48 69 4f f7"),
        ("=!F0 43;", "43"),
    ],
)
def test_exclusive_messages(message, body):
    assert mml.exclusives(f"$0={{ {message} }}") == [body]


def test_a_later_part_is_sent_as_it_stands():
    (part,) = events(mml.score("$0={ R =#F8 7E F7; }"), midi.ESCAPE)
    assert (part.tick, part.data) == (480, b"\xf8\x7e\xf7")
