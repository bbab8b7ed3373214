import pytest

import gosen
from gosen.score import general_midi, midi
from gosen.score.excerpt import excerpt
from gosen.source.messages import Fault
from tests.hearing import BAR, BEAT, GS_DRUMS_ON_11, tracks, tune
from tests.support import events, read_back


def notes(score):
    return [(note.tick, note.key, note.length) for note in score.notes()]


def sent(score):
    """What a player sends, in hexadecimal."""
    return [message.hex() for message in read_back(score) if not message.is_meta]


def refusal(score, **wishes):
    with pytest.raises(Fault) as raised:
        excerpt(score, **wishes)
    return str(raised.value.message)


def test_both_bars_are_included():
    part = excerpt(tune(60, 61, 62, 63, 64, 65, 66), 2, 3)
    assert notes(part) == [(0, 62, 24), (96, 63, 24), (192, 64, 24), (288, 65, 24)]
    assert part.end == 2 * BAR


def test_bars_follow_the_time_signature():
    score = tune(60, 61, 62, 63)
    score.tracks[0].meter(0, 2, 4, 0)
    part = excerpt(score, 3, 3)
    assert notes(part) == [(0, 62, 24)]
    assert part.timeline().meter(0) == (2, 4)


def test_the_original_is_untouched():
    score = tune(60, 61, 62, 63)
    before = gosen.dumps(score)
    excerpt(score, 2, 2, semitones=3)
    assert gosen.dumps(score) == before == gosen.dumps(excerpt(score, 1, 99))


def test_a_bar_after_the_end_is_refused():
    assert refusal(tune(60, 61, 62), first_bar=3) == "there is no bar 3; the song ends in bar 2"


def test_only_the_settings_in_force_are_sent_first():
    score, track = tracks("A")
    for tick in (0, 1):
        track.tempo(tick, 400_000 + tick, 0)
        track.program(tick, 0, 5 + tick, 0)
        track.control(tick, 0, midi.VOLUME, 0x50 + tick, 0)
        track.bend(tick, 0, tick, 0)
        track.meta(tick, midi.LYRIC, b"la", 0)
    track.note(BAR, 0, 60, 100, BEAT, 0)
    part = excerpt(score, 2)
    assert sent(part) == ["C0 06", "B0 07 51", "E0 01 00", "90 3C 64", "90 3C 00"]
    assert [(meta.first, meta.data) for meta in events(part, midi.META)] == [
        (midi.TEMPO, (400_001).to_bytes(3, "big"))
    ]


def test_a_program_keeps_its_bank_and_each_parameter_its_value():
    score, track = tracks("A")
    track.control(0, 0, midi.BANK, 8, 0)
    track.program(0, 0, 4, 0)
    track.control(1, 0, midi.BANK, 0, 0)
    for registered, value in ((True, 2), (True, 12), (False, 70)):
        track.select_parameter(2, 0, registered, 0, 0, 0)
        track.control(2, 0, midi.DATA_ENTRY, value, 0)
    track.extend_to(2 * BAR, 0)
    assert sent(excerpt(score, 2)) == [
        *("B0 00 08", "C0 04", "B0 00 00"),
        *("B0 65 00", "B0 64 00", "B0 06 0C"),
        *("B0 63 00", "B0 62 00", "B0 06 46"),
    ]


def test_settings_keep_their_order_across_tracks():
    score, first, second = tracks("A", "B")
    first.control(0, 0, midi.PAN, 0, 0)
    second.sysex(1, general_midi.GM_ON, 0)
    second.program(2, 0, 7, 0)
    second.tempo(2, 400_000, 0)
    first.tempo(BAR, 300_000, 0)
    first.note(BAR, 0, 60, 100, BEAT, 0)
    part = excerpt(score, 2)
    assert sent(part) == ["F0 7E 7F 09 01 F7", "C0 07", "90 3C 64", "90 3C 00"]
    assert part.timeline().tempo(0) == 300_000


def test_a_held_note_is_struck_again_but_no_drum_or_overlap():
    score, track = tracks("A")
    track.note(0, 0, 60, 100, BAR + BEAT, 0)
    track.note(0, 0, 62, 100, BAR + 1, 0)
    track.note(0, midi.DRUM_CHANNEL, 49, 100, 2 * BAR, 0)
    assert notes(excerpt(score, 2)) == [(0, 60, BEAT)]


def test_notes_and_pedal_are_released_at_the_end():
    score, track = tracks("A")
    track.control(0, 0, midi.DAMPER, 127, 0)
    track.message(BEAT, midi.NOTE_ON, 60, 100, 0)
    track.message(3 * BAR, midi.NOTE_OFF, 60, 0, 0)
    part = excerpt(score, last_bar=1)
    assert notes(part) == [(BEAT, 60, BAR - BEAT)]
    assert sent(part) == ["B0 40 7F", "90 3C 64", "90 3C 00", "B0 40 00"]


@pytest.fixture
def trio():
    score, *parts = tracks("A", "a", "B")
    for number, track in enumerate(parts):
        track.note(0, number, 60 + number, 100, BEAT, 0)
    parts[0].tempo(0, 250_000, 0)
    parts[2].meta(0, midi.TRACK_NAME, b"Bass", 0)
    return score


@pytest.mark.parametrize(
    ("wishes", "keys"),
    [
        ({"solo": ["a"]}, [61]),
        ({"solo": ["b"]}, [62]),
        ({"solo": ["bass"]}, [62]),
        ({"solo": ["A", "B"]}, [60, 62]),
        ({"mute": ["A,B"]}, [61]),
        ({"solo": ["A,a"], "mute": ["A"]}, [61]),
    ],
)
def test_solo_and_mute_choose_notes_and_keep_the_tempo(trio, wishes, keys):
    part = excerpt(trio, **wishes)
    assert [note.key for note in part.notes()] == keys
    assert part.seconds == trio.seconds == 0.25


def test_an_unknown_track_is_refused(trio):
    assert refusal(trio, mute=["A,Z"]) == 'there is no track "Z"; choose from A, a, B'


def test_transposing_spares_drums_and_moves_the_key_signature():
    score, track = tracks("A")
    track.meta(0, midi.KEY_SIGNATURE, bytes([1, 0]), 0)
    track.note(0, 10, 60, 100, BAR, 0)
    track.sysex(1, GS_DRUMS_ON_11, 0)
    track.note(2, 10, 38, 100, 1, 0)
    track.note(3, midi.DRUM_CHANNEL, 36, 100, 1, 0)
    part = excerpt(score, semitones=-2)
    assert [note.key for note in part.notes()] == [58, 38, 36]
    assert read_back(part).tracks[0][0].key == "F"


def test_transposing_beyond_the_keys_is_refused():
    message = "C9 transposed by +12 is beyond MIDI's keys (C-1 to G9)"
    assert refusal(tune(120), semitones=12) == message
