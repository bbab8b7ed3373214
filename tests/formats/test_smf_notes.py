import gosen
from tests.formats.midi_files import END, notes, read, slips, smf
from tests.support import read_back

ONE_MISSING = "00 903c40 60 3c40 60 3c00 60 3c40 60 3c00" + END


def test_a_missing_note_off_lengthens_no_later_note():
    assert notes(smf(ONE_MISSING)) == [(0, 60, 96), (96, 60, 96), (288, 60, 96)]
    assert slips(smf(ONE_MISSING)) == [
        "at offset 22: a note has no note-off, so it ends when its key is next played"
    ]


def test_the_new_note_off_comes_before_the_next_strike():
    (track,) = read_back(read(smf(ONE_MISSING))).tracks
    assert [message.velocity for message in track[:4]] == [64, 0, 64, 0]


def test_a_key_struck_twice_at_once_is_released_once():
    assert notes(smf("00 903c40 00 3c40 60 3c00 60 ff2f00")) == [(0, 60, 96), (0, 60, 96)]


def test_notes_of_one_key_may_overlap():
    data = smf("00 903c40 30 3c40 30 3c00 30 3c00" + END)
    assert (notes(data), slips(data)) == ([(0, 60, 96), (48, 60, 96)], [])


def test_a_note_off_in_another_track_ends_its_note():
    data = smf("60 803c20 60 3c00" + END, "00 903c40 70 3c40" + END)
    assert notes(data) == [(0, 60, 96), (112, 60, 80)]
    assert [event.release for event in read(data).tracks[1].events()] == [32, 0]
    assert read(data).tracks[0].events() == []
    assert slips(data) == ["at offset 22: a note-off is moved to the track that has its note"]


def test_but_not_from_another_channel_or_port():
    data = smf("00 903c40 60 ff2f00", "10 813c00" + END, "00 ff2101 01 20 803c00" + END)
    assert (notes(data), slips(data)) == ([(0, 60, 96)], [])


def test_nor_from_beyond_later_notes_of_its_key():
    data = smf(ONE_MISSING, "8400 803c00" + END)
    assert notes(data) == [(0, 60, 96), (96, 60, 96), (288, 60, 96)]


def test_a_track_that_a_song_loads_is_copied_as_it_stands(tmp_path):
    (tmp_path / "part.mid").write_bytes(smf(ONE_MISSING, division="01e0"))
    (tmp_path / "song.smml").write_text("(loadf:part.mid,1)")
    assert [note.length for note in gosen.load(tmp_path / "song.smml").notes()] == [192, 288, 96]
