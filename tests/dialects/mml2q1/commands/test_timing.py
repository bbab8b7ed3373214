import gosen
from tests.support import Dialect

mml = Dialect("mml2q1")


def starts(source):
    return {key: tick for tick, key, _ in mml.notes(source)}


def test_a_mark_belongs_to_its_voice():
    assert starts("$0={ R ^ C (R * D) * E } $1={ R * F }") == {60: 480, 62: 960, 64: 480, 65: 0}


def test_a_named_mark_is_shared_and_can_be_replaced():
    assert starts("$0={ ^#サビ; R ^#サビ; } $1={ *#サビ; C }") == {60: 480}


def test_bar_jumps_share_the_bar_length():
    assert starts("$0={ /3 C /1440,2 D | E |960 F /2 G }") == {
        60: 3840,
        62: 1440,
        64: 2880,
        65: 3840,
        67: 960,
    }


def test_the_offset_moves_events_but_not_before_the_start():
    assert mml.notes("$0={ Z100 J-30 C D J E }") == [(0, 60, 450), (450, 62, 480), (960, 64, 480)]


def test_an_interrupt_takes_over_time_and_channel_only():
    assert mml.score("$3={ O5 V99 R8 (E H4) C }").notes() == [
        (240, 3, 64, 64, 384, 0),
        (240, 3, 84, 99, 192, 0),
    ]


def test_a_track_ends_where_it_finishes_or_with_its_last_event():
    assert [track.end for track in mml.score("$0={ C R1 } $0={ R1 * (R1) C4 }").tracks] == [
        2400,
        480,
    ]


def test_a_bar_of_the_wrong_length_draws_a_warning():
    assert mml.warnings("$0={ C1 ? C2. ? /1440,3 C2. ? }") == [
        (1, 15, "this bar has 1440 ticks, but the bar length is 1920")
    ]


def test_the_last_tempo_on_a_tick_counts():
    source = "@m={ M75 } $0={ M2 M100 C M60 R1 } $1={ R @m; }"
    assert mml.tempos(source) == [(0, 600_000), (480, 800_000)]
    assert mml.metas(source, 0x7F) == []
    assert mml.notes(source) == [(0, 60, 384)]
    assert mml.score(source).end == 2400


def test_a_tempo_too_slow_for_midi_is_exact_in_q1():
    score = mml.score("$0={ M3 M1 }")
    assert gosen.dumps(score, "q1").hex(" ") == "00 f1 64 00 00 ff 00 00"
    assert "MIDI stops at 3.58 BPM" in score.warnings[0].message
