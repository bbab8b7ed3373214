import pytest

from tests.formats.midi_files import END, MIDDLE_C, chunk, notes, slips, smf

SONG = smf(MIDDLE_C + END, "00 913e40 30 3e00" + END)
NOTES = [(0, 60, 96), (0, 62, 48)]


def with_number(at, size, value):
    return SONG[:at] + value.to_bytes(size, "big") + SONG[at + size :]


@pytest.mark.parametrize("length", [0, 4, 11, 13, 15, 31, 0xFFFF_FFFF])
def test_a_wrong_track_length_costs_no_note(length):
    data = with_number(18, 4, length)
    assert notes(data) == NOTES
    assert slips(data) == ["at offset 18: the length of track 1 is stated wrongly"]


@pytest.mark.parametrize("length", [0, 3, 10, 500])
def test_nor_does_it_in_the_last_track(length):
    data = with_number(38, 4, length)
    assert notes(data) == NOTES
    assert slips(data) == ["at offset 38: the length of track 2 is stated wrongly"]


@pytest.mark.parametrize(
    ("data", "slip"),
    [
        (with_number(10, 2, 1), "34: there are more tracks than the header counts"),
        (with_number(10, 2, 3), "53: the file ends before track 3 of 3"),
        (with_number(4, 4, 0), "4: the header has 6 bytes, but claims 0"),
        (with_number(4, 4, 7), "4: the header has 6 bytes, but claims 7"),
        (b"\r\n" + SONG, "0: what comes before the header is passed over"),
        (SONG[14:], "0: the header is missing, so the speed is a guess"),
        (SONG[:34] + b"\0\0" + SONG[34:], "34: bytes that belong to no track are passed over"),
        (SONG + SONG, "53: a second song begins here, and is left out"),
    ],
)
def test_the_tracks_are_found_whatever_the_file_says(data, slip):
    assert notes(data) == NOTES
    assert slips(data) == [f"at offset {slip}"]


def test_a_longer_header_and_padding_are_no_slips():
    data = chunk(b"MThd", SONG[8:14] + b"\0\0") + SONG[14:] + b"\x1a" * 20
    assert (notes(data), slips(data)) == (NOTES, [])
