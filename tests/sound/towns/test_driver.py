import pytest

import gosen
from gosen.score import midi
from tests.hearing import each_second, keys_heard, render

SECOND = 96


def test_a_channels_voices_are_a_pool_and_the_oldest_note_is_stolen(song):
    score = song("l1 n60", ".fm test\n.pcm test\n.pcmch 0:0")
    score.tracks[1].note(SECOND, 0, 64, 127, 4 * SECOND, 0)
    score.tracks[1].note(2 * SECOND, 0, 67, 127, 4 * SECOND, 0)
    heard = [keys_heard(second) for second in each_second(render(score), 7)]
    assert heard == [[60], [60, 64], [64, 67], [64, 67], [64, 67], [67], []]


def test_the_pedal_holds_and_all_notes_off_is_ignored(song):
    sound = render(song("@c64/127 n60 @c123/0 r @c64/0 r"))
    assert [keys_heard(second) for second in each_second(sound, 3)] == [[60], [60], []]


def test_a_note_of_no_length_lasts_a_tick(song):
    score = song("r n60")
    score.tracks[1].note(0, 0, 69, 127, 0, 0)
    heard = abs(render(score)[:24_000]) > 0.01
    assert heard.nonzero()[0][-1] / 48_000 == pytest.approx(1 / SECOND, abs=0.006)


def test_loose_notes_and_an_eup_file_sound_the_same(song, folder):
    whole, loose = song("n60 r"), song("@c7/127 r r")
    loose.tracks[1].message(0, midi.NOTE_ON, 60, 127, 0)
    loose.tracks[1].message(whole.notes()[0].length, midi.NOTE_OFF, 60, 0, 0)
    gosen.save(whole, folder / "song.eup")
    expected = gosen.dumps(whole, "wav")
    assert gosen.dumps(loose, "wav") == gosen.dumps(gosen.load(folder / "song.eup"), "wav")
    assert gosen.dumps(loose, "wav") == expected
