import pytest

import gosen
from gosen.score import midi, wire


def sent_at(tick, source, dialect="mugene"):
    """What goes down the cable in one tick."""
    names = {midi.NOTE_ON: "on", midi.NOTE_OFF: "off", midi.CONTROL: "control"}
    return [
        (
            "off" if event.kind == midi.NOTE_ON and not event.second else names[event.kind],
            event.first,
        )
        for event in wire.messages(gosen.compile(source, dialect).tracks)
        if event.tick == tick and event.kind in names
    ]


def test_a_release_written_after_going_back_does_not_cut_off_the_new_note():
    assert sent_at(24, "1 l8 ce r-4 eg") == [("off", 48), ("off", 52), ("on", 52), ("on", 55)]


@pytest.mark.parametrize(
    ("dialect", "tick", "source"),
    [
        ("mugene", 48, "1 o5 r c\n2 o5 c"),
        ("smml", 960, "r c ||| (ch:0) (on:c) r (off:c)"),
        ("mml2mid", 48, "A C1 r c\nB C1 Kc r Kc,0"),
    ],
)
def test_nor_does_one_of_a_pressed_key_or_of_a_merged_track(dialect, tick, source):
    assert sent_at(tick, source, dialect) == [("off", 60), ("on", 60)]


def test_notes_that_end_together_are_released_in_the_order_of_their_striking():
    assert sent_at(96, "A C1 q0 r c\nB C1 q0 e2", "mml2mid") == [("off", 64), ("off", 60)]


def test_a_note_of_no_length_is_still_released_after_it_is_struck():
    source = "1 r NON60,90 NOFF60,0 r-4 c"
    assert sent_at(48, source) == [("off", 48), ("on", 60), ("off", 60)]


def test_a_release_stays_behind_the_pedal_that_should_catch_it():
    assert sent_at(48, "1 r H127 d r-2 c") == [("control", 64), ("off", 48), ("on", 50)]
